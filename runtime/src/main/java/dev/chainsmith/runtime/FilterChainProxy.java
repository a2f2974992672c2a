package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.dispatch.Dispatcher;
import dev.chainsmith.runtime.internal.dispatch.IntegrationPlugs;
import dev.chainsmith.runtime.internal.dispatch.Lifecycle;
import dev.chainsmith.runtime.internal.dispatch.PathReadings;
import dev.chainsmith.runtime.internal.dispatch.Refusals;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.explain.ExampleRequest;
import dev.chainsmith.runtime.internal.explain.ExplainedRouting;
import dev.chainsmith.runtime.internal.jersey.JerseyConfig;
import dev.chainsmith.runtime.internal.jersey.JerseyMounts;
import dev.chainsmith.runtime.internal.jetty.WebSocketOrder;
import dev.chainsmith.runtime.internal.jetty.WelcomeFiles;
import dev.chainsmith.runtime.internal.kotlin.KotlinCheck;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.MemberRule;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.RouterAssembly;
import dev.chainsmith.runtime.internal.routing.RoutingRules;
import dev.chainsmith.runtime.internal.routing.Selection;
import dev.chainsmith.runtime.internal.settings.Placeholders;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one filter that the container sees. It checks each dispatch with the firewall, and runs the
 * members of the first chain that matches. Its chains never change.
 *
 * <p>The generated configuration class builds one, with the same calls that work by hand:
 *
 * <pre>{@code
 * FilterChainProxy.builder()
 *     .filter("token", new TokenFilter(tokens))
 *     .chain(ChainSpec.named("api").pattern("/api/**"))
 *     .member("token")
 *     .build()
 *     .register(servletContext);
 * }</pre>
 */
public final class FilterChainProxy implements Filter {
  /**
   * The request attribute from which a filter or servlet reads the name of the chain that it runs
   * in. The value is {@code "*"} where no chain matched.
   */
  public static final String CHAIN_NAME_ATTRIBUTE = "dev.chainsmith.chain";

  /** The name of the proxy's filter registration, and of its bean in Spring. */
  public static final String NAME = "chainsmithFilterChain";

  private final Router router;
  private final HttpFirewall firewall;
  private final Dispatcher dispatcher;
  private final Lifecycle lifecycle;
  private final List<SecurityFilterChain> chains;

  private FilterChainProxy(Builder builder) {
    RouterAssembly assembly = new RouterAssembly(builder.table);
    router = assembly.router;
    lifecycle =
        new Lifecycle(
            Placeholders.resolve(
                assembly.instances, builder.withPlaceholders, builder.plugs.environment),
            (filter, config) -> JerseyConfig.orPlain(filter, config, assembly.router));
    chains = new ChainViews(router, builder.table.chains);
    firewall = builder.firewall;
    Refusals refusals =
        new Refusals(firewall, builder.rejectedHandler, builder.plugs.noteOnSwitches);
    dispatcher =
        new Dispatcher(
            firewall,
            router,
            refusals,
            builder.table.decorators,
            builder.cleanUps,
            builder.plugs,
            new JerseyMounts(router));
  }

  /** Starts a proxy with no chains and the strict firewall. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Maps the proxy to every path and kind of dispatch, with async support, ahead of the filters in
   * {@code web.xml}. Call it from a {@code ServletContextListener} or an initializer.
   *
   * @throws IllegalStateException if the application already has a proxy
   */
  public FilterRegistration.Dynamic register(ServletContext context) {
    FilterRegistration.Dynamic registration = context.addFilter(NAME, this);
    if (registration == null) {
      throw new IllegalStateException(
          "A filter named " + NAME + " is already registered. Fix: register one proxy, once.");
    }

    registration.setAsyncSupported(true);
    registration.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
    Log.LOGGER.log(System.Logger.Level.INFO, "Registered " + NAME);
    return registration;
  }

  /** Starts each member, unless they are running. If one fails, the others are destroyed again. */
  @Override
  public void init(FilterConfig config) throws ServletException {
    if (!lifecycle.isRunning()) {
      WebSocketOrder.keep(config.getServletContext());
    }
    lifecycle.start(config.getServletContext());
  }

  /** Routes one dispatch. If {@link #init} was never called, the first one starts the members. */
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!(request instanceof HttpServletRequest httpRequest)
        || !(response instanceof HttpServletResponse httpResponse)) {
      throw new ServletException("Only HTTP requests can be routed, so this one does not pass.");
    }
    if (!lifecycle.isRunning()) {
      WebSocketOrder.keep(request.getServletContext());
      lifecycle.startOnFirstUse(request.getServletContext());
    }

    dispatcher.dispatch(httpRequest, httpResponse, chain);
  }

  /** Destroys each member, in the reverse of the order in which they started. */
  @Override
  public void destroy() {
    lifecycle.stop();
  }

  /**
   * The chains, in the order in which they are tried. Each lists all its members, however narrowed.
   */
  public List<SecurityFilterChain> getFilterChains() {
    return chains;
  }

  /**
   * The filters that a client's {@code GET} runs through; none if it is denied.
   *
   * @param url a path below the context path, encoded as a client sends it, with any query
   * @throws RequestRejectedException if the firewall would refuse it
   * @throws IllegalStateException if the answer depends on more than the URL
   */
  public List<Filter> getFilters(String url) {
    Selection selection =
        PathReadings.select(router, firewall.getFirewalledRequest(new ExampleRequest("GET", url)));
    List<Filter> filters = new ArrayList<>();
    for (int i = 0; i < selection.size; i++) {
      filters.add(selection.members[i].filter);
    }
    return List.copyOf(filters);
  }

  /**
   * What would happen to a client's request, and why. No filter runs.
   *
   * @param url a path below the context path, encoded as a client sends it, with any query
   */
  public Explanation explain(String method, String url) {
    return new Explanation(new ExplainedRouting(firewall, router, new ExampleRequest(method, url)));
  }

  /** The routing table, a line for each chain and member. */
  @Override
  public String toString() {
    StringBuilder table = new StringBuilder("FilterChainProxy");
    for (Route route : router.routes) {
      describe(table, route.rule.toString(), route);
    }
    describe(
        table,
        router.denyUnmatched ? "no chain: denied" : "no chain: let through",
        router.unmatched);
    return table.toString();
  }

  private static void describe(StringBuilder table, String heading, Route route) {
    table.append("\n  ").append(Text.escape(heading));
    for (Member member : route.members) {
      table.append("\n    ").append(Text.escape(member.rule.toString()));
    }
  }

  /**
   * Collects named filters and a routing table. Chains are tried, and members run, in the order
   * given; the processor's proofs do not cover a table written by hand.
   */
  public static final class Builder {
    private final RoutingRules table = new RoutingRules();
    private final IntegrationPlugs plugs = new IntegrationPlugs();
    private final List<Runnable> cleanUps = new ArrayList<>();
    private final List<FilterChainValidator> validators = new ArrayList<>();
    private final Set<String> withPlaceholders = new HashSet<>();
    private HttpFirewall firewall = new StrictHttpFirewall();
    private @Nullable RequestRejectedHandler rejectedHandler;

    private Builder() {
      plugs.welcomeForwards.add(WelcomeFiles::isForwardToOne);
    }

    /** Gives a filter the name that members refer to it by, replacing any that had it. */
    public Builder filter(String name, Filter filter) {
      table.filters.put(name, given(name, filter));
      return this;
    }

    /** Whether {@link #filter} has been called with this name. */
    public boolean hasFilter(String name) {
      return table.filters.containsKey(name);
    }

    /** Lets members that refer to this name be skipped if no filter has it. */
    public Builder optional(String filterName) {
      table.optional.add(filterName);
      return this;
    }

    /** Adds a parameter to a filter's {@code FilterConfig}. */
    public Builder initParameter(String filterName, String name, String value) {
      table.initParameters.putIfAbsent(filterName, new LinkedHashMap<>());
      Objects.requireNonNull(table.initParameters.get(filterName)).put(name, given(name, value));
      return this;
    }

    /**
     * Has Spring resolve the placeholders in a filter's init parameters. Outside Spring, {@link
     * #build} fails if there is one.
     */
    public Builder placeholders(String filterName) {
      table.initParameters.putIfAbsent(filterName, new LinkedHashMap<>());
      withPlaceholders.add(filterName);
      return this;
    }

    /**
     * Has {@link #build} look among the application's classes for filters and handlers that kapt
     * hid from the processor. A class that was generated under kapt calls it with itself.
     */
    public Builder checkWhatKaptHid(Class<?> generated) {
      return validator(
          proxy ->
              new KotlinCheck(
                      generated, proxy, proxy.router, table.ignoreCase, table.strictTrailingSlash)
                  .run());
    }

    /** Gives a matcher the name that chains refer to it by, replacing any that had it. */
    public Builder matcher(String name, RequestMatcher matcher) {
      table.matchers.put(name, given(name, matcher));
      return this;
    }

    /** Whether {@link #matcher} has been called with this name. */
    public boolean hasMatcher(String name) {
      return table.matchers.containsKey(name);
    }

    /** Adds a chain. Its members follow. */
    public Builder chain(ChainSpec chain) {
      table.chains.add(new RoutingRules.Declared(given("chain", chain).rule, new ArrayList<>()));
      return this;
    }

    /** Adds a chain that brings its own test and filters. */
    public Builder chain(SecurityFilterChain chain) {
      table.chains.add(new RoutingRules.HandMade(given("chain", chain)));
      return this;
    }

    /** Adds a member to the latest chain, for all of that chain's requests from clients. */
    public Builder member(String filterName) {
      return member(MemberSpec.of(filterName));
    }

    /** Adds a member to the latest chain. */
    public Builder member(MemberSpec member) {
      MemberRule rule = given("member", member).rule;
      if (table.chains.isEmpty()
          || !(table.chains.get(table.chains.size() - 1) instanceof RoutingRules.Declared latest)) {
        throw new IllegalStateException(
            "Member "
                + Text.quote(rule.filterName())
                + " has no chain. Fix: call chain(ChainSpec) first.");
      }
      latest.members().add(rule);
      return this;
    }

    /** Adds a member for dispatches that match no chain and are let through. */
    public Builder unmatchedMember(MemberSpec member) {
      table.unmatchedMembers.add(given("member", member).rule);
      return this;
    }

    /** Answers 403 to a client's request that matches no chain. By default it passes. */
    public Builder denyUnmatched(boolean deny) {
      table.denyUnmatched = deny;
      return this;
    }

    /** Lets the patterns of chain and member specs match in any letter case. */
    public Builder ignoreCase(boolean ignore) {
      table.ignoreCase = ignore;
      return this;
    }

    /** Makes a trailing slash matter to the patterns of chain and member specs. */
    public Builder strictTrailingSlash(boolean strict) {
      table.strictTrailingSlash = strict;
      return this;
    }

    /** Replaces the default {@link StrictHttpFirewall}. */
    public Builder firewall(HttpFirewall firewall) {
      this.firewall = given("firewall", firewall);
      return this;
    }

    /** Replaces the default answer to a refused request, {@code sendError(400)}. */
    public Builder requestRejectedHandler(RequestRejectedHandler handler) {
      rejectedHandler = given("handler", handler);
      return this;
    }

    /** Adds a decorator, inside those added before. */
    public Builder decorator(FilterChainDecorator decorator) {
      if (decorator instanceof IntegrationPlugs more) {
        plugs.addAll(more);
      } else {
        table.decorators.add(given("decorator", decorator));
      }
      return this;
    }

    /** Adds a check that {@link #build} runs on the proxy. */
    public Builder validator(FilterChainValidator validator) {
      validators.add(given("validator", validator));
      return this;
    }

    /**
     * Adds a hook that runs on the request's thread when the outermost dispatch leaves the proxy,
     * however it ends. Clear thread-local state here.
     */
    public Builder cleanUp(Runnable hook) {
      cleanUps.add(given("hook", hook));
      return this;
    }

    /**
     * Builds the proxy and runs the validators.
     *
     * @throws IllegalArgumentException if a pattern is bad
     * @throws IllegalStateException if a name has no instance, a filter or matcher is in no chain,
     *     a chain is left empty, or a chain follows one that takes every request
     */
    public FilterChainProxy build() {
      FilterChainProxy proxy = new FilterChainProxy(this);
      for (FilterChainValidator validator : validators) {
        validator.validate(proxy);
      }
      return proxy;
    }

    private static <T> T given(String name, @Nullable T value) {
      if (value == null) {
        throw new NullPointerException(Text.quote(name) + " is null. Fix: pass an instance.");
      }
      return value;
    }
  }
}
