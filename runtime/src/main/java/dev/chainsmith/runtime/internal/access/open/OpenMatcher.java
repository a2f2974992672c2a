package dev.chainsmith.runtime.internal.access.open;

import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.Served;
import dev.chainsmith.runtime.internal.access.rules.PathSettings;
import dev.chainsmith.runtime.internal.access.rules.ReadableMatcher;
import dev.chainsmith.runtime.internal.access.rules.UserSwitches;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Sockets;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.firewall.Handshakes;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import dev.chainsmith.runtime.spring.OpenRequests;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.util.function.SingletonSupplier;

/**
 * The one {@link OpenRequests}. It looks at the endpoints when it is first asked, since it is made
 * before them.
 */
public final class OpenMatcher implements OpenRequests, ReadableMatcher {
  /** How the access table names it. */
  public static final String NAME = "OpenRequests";

  private final Supplier<MemberBeans> members;
  private final Supplier<EndpointChecks> checks;
  private final Supplier<Sockets> sockets;
  private final Supplier<List<RequestMatcher>> userSwitches =
      SingletonSupplier.of(this::findUserSwitches);
  private final Map<ServletContext, ApplicationContext> contexts = new ConcurrentHashMap<>();
  private final Map<ApplicationContext, OpenTargets> targets = new ConcurrentHashMap<>();

  private OpenMatcher(BeanFactory beans) {
    members = SingletonSupplier.of(() -> beans.getBean(MemberBeans.BEAN_NAME, MemberBeans.class));
    checks =
        SingletonSupplier.of(() -> beans.getBean(EndpointChecks.BEAN_NAME, EndpointChecks.class));
    sockets =
        SingletonSupplier.of(
            () -> EndpointChecks.socketsOf(members.get().context(), members.get().declared));
  }

  /** It is no bean, so that it is not among an application's {@code RequestMatcher}s. */
  public static void offerIn(ConfigurableListableBeanFactory beans) {
    OpenMatcher matcher = new OpenMatcher(beans);
    ObjectFactory<OpenRequests> onInjection =
        () -> {
          // A run with no server has no checks, and no requests to match.
          if (beans.containsBean(EndpointChecks.BEAN_NAME)) {
            matcher.checks.get().holdOpenRequests();
          }
          return matcher;
        };
    beans.registerResolvableDependency(OpenRequests.class, onInjection);
    beans.registerSingleton("chainsmithOpenRequestsListener", new Listener(matcher));
  }

  private record Listener(OpenMatcher matcher)
      implements ApplicationListener<ContextRefreshedEvent> {
    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
      matcher.started(event.getApplicationContext());
    }
  }

  private NeedsTable table() {
    return Objects.requireNonNull(
        checks.get().table(), "OpenRequests was asked before the context had started");
  }

  /** A dispatcher's context brings handlers, and management's a server of its own. */
  private void started(ApplicationContext context) {
    ServletContext server = Server.contextOf(context);
    if (server != null && !members.get().server().is(server)) {
      contexts.put(server, context);
    }
    targets.clear();
  }

  @Override
  public boolean matches(HttpServletRequest request) {
    DispatcherType type = typeOf(request);
    if (type == DispatcherType.ERROR) {
      return true;
    }
    boolean isOpen = isOpen(request, type) && !switchesUser(request);
    if (type != null) {
      checks.get().noteOpen(request, isOpen);
    }
    return isOpen;
  }

  private boolean isOpen(HttpServletRequest request, @Nullable DispatcherType type) {
    String path;
    try {
      path =
          type == null ? RequestPath.ofUri(request) : RequestPath.of(request, PathRule.ALL).decoded;
    } catch (RequestRejectedException noPath) {
      return false;
    }
    String method = Objects.requireNonNullElse(request.getMethod(), "GET");
    ServletContext server = type == null ? null : request.getServletContext();
    List<Target> handshake =
        server != null && Handshakes.isOne(request) ? sockets.get().at(server, path) : List.of();
    if (!handshake.isEmpty()) {
      return handshake.stream().allMatch(socket -> table().isDeclaredOpen(socket, method, path));
    }
    ApplicationContext own = server == null || contexts.isEmpty() ? null : contexts.get(server);
    OpenTargets open = targetsOf(own == null ? members.get().context() : own);
    boolean escaped = request.getRequestURI().indexOf('%') >= 0;
    String announced = type == null ? null : announcedBy(request);
    return open.isOpen(method, path, escaped)
        || (announced != null && open.isOpenToPreflight(announced, path, escaped));
  }

  /** The method that a CORS preflight asks about; null for any other request. */
  private static @Nullable String announcedBy(HttpServletRequest request) {
    return "OPTIONS".equals(request.getMethod()) && request.getHeader("Origin") != null
        ? request.getHeader("Access-Control-Request-Method")
        : null;
  }

  private boolean switchesUser(HttpServletRequest request) {
    for (RequestMatcher matcher : userSwitches.get()) {
      if (matcher.matches(request)) {
        return true;
      }
    }
    return false;
  }

  private List<RequestMatcher> findUserSwitches() {
    List<Filter> filters = UserSwitches.candidatesIn(members.get().context());
    members.get().router().members().forEach(member -> filters.add(member.filter));
    if (Libraries.hasBoot()) {
      BootFilters.enabled(members.get().context())
          .keySet()
          .forEach(each -> filters.addAll(each.filters()));
    }
    return filters.stream()
        .flatMap(filter -> DelegatingFilters.Registered.of("", filter, Map.of()).filters().stream())
        .flatMap(filter -> UserSwitches.matchersOf(filter).stream())
        .distinct()
        .toList();
  }

  @Override
  public List<RequestMatcher> exceptions() {
    return userSwitches.get();
  }

  private OpenTargets targetsOf(ApplicationContext context) {
    OpenTargets known = targets.get(context);
    // Creating lazy beans inside the map's lock could end in a deadlock.
    return known != null ? known : learn(context, Targets.in(context, table()));
  }

  private OpenTargets learn(ApplicationContext context, Served served) {
    OpenTargets open = new OpenTargets(served, table(), members.get().router());
    targets.put(context, open);
    return open;
  }

  /** Null for the privilege evaluator's request, which has little more than a method and a URI. */
  private static @Nullable DispatcherType typeOf(HttpServletRequest request) {
    try {
      return request.getDispatcherType();
    } catch (UnsupportedOperationException hypothetical) {
      return null;
    }
  }

  @Override
  public Requests requests(PathSettings site) {
    ApplicationContext server =
        contexts.containsValue(site.context()) ? site.context() : members.get().context();
    OpenTargets open =
        site.context().equals(server) && !targets.containsKey(server)
            ? learn(server, site.served().get())
            : targetsOf(server);
    return new Requests(
        NAME,
        open.telling,
        probe -> {
          Endpoint endpoint = probe.endpoint();
          boolean isShut =
              endpoint != null
                  && Targets.of(endpoint) != null
                  && !open.isOpen(endpoint, probe.method(), probe.path());
          return Condition.of(!isShut && open.isOpen(probe.method(), probe.path(), false));
        });
  }

  @Override
  public String toString() {
    return NAME;
  }
}
