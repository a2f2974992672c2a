package dev.chainsmith.it.spring;

import dev.chainsmith.runtime.spring.AccessTable;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * A running application whose handlers have random annotations. Its chains and mappings are
 * exchanged while it runs, since a start for each draw would leave time for few.
 */
final class DrawnApp implements AutoCloseable {
  static final int HANDLERS = 24;

  enum Flavour {
    PLAIN("", "ROLE_"),
    /** Also with a role hierarchy and observations. */
    BELOW_A_SERVLET_PATH("/app", "MY_"),
    /** Two chains and a filter as guards. */
    MEMBERS("", "ROLE_");

    final String servletPath;
    final String prefix;

    Flavour(String servletPath, String prefix) {
      this.servletPath = servletPath;
      this.prefix = prefix;
    }
  }

  private static final String COMMON =
      """
      import jakarta.annotation.security.*;
      import org.springframework.security.access.annotation.Secured;
      import org.springframework.security.access.prepost.PreAuthorize;
      import org.springframework.security.config.annotation.method.configuration.*;
      import org.springframework.web.context.request.*;

      @Component("flag") class Flag {
        public boolean isSet() {
          return ((ServletRequestAttributes) RequestContextHolder.getRequestAttributes()).getRequest().getHeader("X-Flag") != null;
        }
      }
      """;

  private static final String TUNED =
      """
      @Bean static org.springframework.security.access.hierarchicalroles.RoleHierarchy hierarchy() {
        return org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl.fromHierarchy("MY_A > MY_B\\nMY_B > MY_C");
      }
      @Bean static org.springframework.security.config.core.GrantedAuthorityDefaults prefix() {
        return new org.springframework.security.config.core.GrantedAuthorityDefaults("MY_");
      }
      @Bean static io.micrometer.observation.ObservationRegistry observations() {
        var registry = io.micrometer.observation.ObservationRegistry.create();
        registry.observationConfig().observationHandler(context -> true);
        return registry;
      }
      """;

  private static final String AS_MEMBERS =
      """
      @Import(FilterChainConfiguration.class) @Configuration
      @ChainConfig(guards = {SecurityFilterChain.class, Key.class}, unguarded = {"/a/b/**", "GET /b/c/**"})
      @Chain(name = "open", pattern = "/b/c/**", unfiltered = true)
      class Chains {
        @Bean @ChainMember(chain = "a", order = 10, pattern = "/a/**")
        SecurityFilterChain first(HttpSecurity http) throws Exception { return build(http); }
        @Bean @ChainMember(order = 10)
        SecurityFilterChain second(HttpSecurity http) throws Exception { return build(http); }
        @Bean @ChainMember(chain = "a", order = 5, pattern = {"/a/c/*", "POST /a/*.js"})
        Key key() { return new Key(); }
        static SecurityFilterChain build(HttpSecurity http) throws Exception {
          return http.csrf(csrf -> csrf.disable()).requestCache(cache -> cache.disable())
              .addFilterBefore((Filter) System.getProperties().get("drawn.signIn"), org.springframework.security.web.authentication.AnonymousAuthenticationFilter.class)
              .authorizeHttpRequests(rules -> rules.anyRequest().denyAll()).build();
        }
      }
      """;

  private static final String KEY =
      """
      class Key extends HttpFilter {
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain rest) throws IOException, ServletException {
          if (request.getHeader("X-Key") != null) rest.doFilter(request, response); else response.setStatus(401);
        }
      }
      """;

  final BootApp app;
  final Flavour flavour;
  private final RequestMappingHandlerMapping mapping;
  private final List<RequestMappingInfo> registered = new ArrayList<>();

  DrawnApp(Flavour flavour, Random random) {
    this.flavour = flavour;
    StringBuilder source = new StringBuilder(COMMON);
    source.append(
        "@SpringBootApplication @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true) class App {");
    source.append(flavour == Flavour.BELOW_A_SERVLET_PATH ? TUNED : "").append("}\n");
    for (int i = 0; i < HANDLERS; i++) {
      long seed = random.nextLong();
      source
          .append(handler("Handler" + i, new Random(seed), false))
          .append(handler("Renamed" + i, new Random(seed), true));
    }
    Compiled compiled =
        flavour == Flavour.MEMBERS
            ? Compiled.withLibrary(source + KEY, AS_MEMBERS)
            : Compiled.withoutProcessor(source.toString());
    System.getProperties().put("drawn.signIn", DrawnCaller.SIGN_IN);
    try {
      app =
          compiled.start(
              Baselines.SECURED,
              "spring.mvc.servlet.path="
                  + (flavour.servletPath.isEmpty() ? "/" : flavour.servletPath),
              "spring.web.resources.add-mappings=false",
              "logging.level.root=off");
    } finally {
      System.getProperties().remove("drawn.signIn");
    }
    mapping =
        app.context().getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
  }

  /** A controller with an annotation on its method, its class, its interface, or nowhere. */
  private String handler(String name, Random random, boolean respelt) {
    String[] at = {"", "", "", ""};
    for (int count = random.nextInt(3); count > 0; count--) {
      String role = DrawnVerdict.ROLES.get(random.nextInt(3));
      at[random.nextInt(at.length)] =
          switch (random.nextInt(8)) {
            case 0 -> "@Secured({\"" + flavour.prefix + role + "\", \"SCOPE_read\"})";
            case 1 -> "@RolesAllowed(\"" + role + "\")";
            case 2 -> random.nextBoolean() ? "@PermitAll" : "@DenyAll";
            default ->
                "@PreAuthorize(\""
                    + DrawnVerdict.draw(random, 2).expression(flavour.prefix, respelt)
                    + "\")";
          };
    }
    String claim =
        flavour != Flavour.MEMBERS
            ? ""
            : List.of("", "", "@Unguarded(\"drawn\")", "@Behind(Key.class)").get(random.nextInt(4));
    return """
        %s interface %sApi<T> { %s void run(T response); }
        %s @Component("%s") class %2$s implements %2$sApi<HttpServletResponse> {
          %s %s public void run(HttpServletResponse response) { response.setStatus(299); }
        }
        """
        .formatted(at[0], name, at[1], at[2], name, at[3], claim);
  }

  AccessTable install(DrawnSetUp setUp, boolean respelt) throws Exception {
    registered.forEach(mapping::unregisterMapping);
    registered.clear();
    for (DrawnSetUp.Mapping each : setUp.mappings()) {
      RequestMappingInfo info =
          RequestMappingInfo.paths(respelt ? each.pattern().replace("{v", "{id") : each.pattern())
              .methods(each.methods().toArray(RequestMethod[]::new))
              .headers(each.needsHeader() ? new String[] {"X-Version"} : new String[0])
              .options(mapping.getBuilderConfiguration())
              .build();
      String bean = (respelt ? "Renamed" : "Handler") + each.handler();
      mapping.registerMapping(
          info,
          bean,
          ClassUtils.getUserClass(app.context().getBean(bean))
              .getMethod("run", HttpServletResponse.class));
      registered.add(info);
    }
    List<SecurityFilterChain> chains = new ArrayList<>();
    for (DrawnSetUp.Chain chain : setUp.chains()) {
      chains.add(build(chain, respelt));
    }
    FilterChainProxy proxy =
        app.context().getBean("springSecurityFilterChain", FilterChainProxy.class);
    if (flavour == Flavour.MEMBERS) {
      for (int i = 0; i < chains.size(); i++) {
        ReflectionTestUtils.setField(
            authorization(proxy.getFilterChains().get(i)),
            "authorizationManager",
            authorization(chains.get(i)).getAuthorizationManager());
      }
    } else {
      Object inner = proxy;
      while (inner.getClass() != FilterChainProxy.class) {
        inner = ReflectionTestUtils.getField(inner, "springSecurityFilterChain");
      }
      ReflectionTestUtils.setField(inner, "filterChains", chains);
    }
    return AccessTable.of(app.context());
  }

  private static AuthorizationFilter authorization(SecurityFilterChain chain) {
    return (AuthorizationFilter) chain.getFilters().get(chain.getFilters().size() - 1);
  }

  private SecurityFilterChain build(DrawnSetUp.Chain chain, boolean respelt) throws Exception {
    var matcher =
        chain.matcher() == null
            ? AnyRequestMatcher.INSTANCE
            : chain.matcher().matcher(flavour.servletPath, respelt);
    if (chain.kind() == DrawnSetUp.Kind.IGNORING) {
      return new DefaultSecurityFilterChain(matcher);
    }
    HttpSecurity http = app.bean(HttpSecurity.class);
    http.securityMatcher(matcher)
        .csrf(AbstractHttpConfigurer::disable)
        .requestCache(AbstractHttpConfigurer::disable)
        .addFilterBefore(DrawnCaller.SIGN_IN, AnonymousAuthenticationFilter.class);
    switch (chain.kind()) {
      case NO_ANONYMOUS -> http.anonymous(AbstractHttpConfigurer::disable);
      case ANONYMOUS_WITH_A_ROLE ->
          http.anonymous(anonymous -> anonymous.authorities(flavour.prefix + "B"));
      default -> {}
    }
    if (chain.kind() != DrawnSetUp.Kind.NO_AUTHORIZATION) {
      http.authorizeHttpRequests(
          rules -> {
            for (DrawnSetUp.Rule rule : chain.rules()) {
              DrawnMatcher drawn = rule.matcher();
              var url =
                  drawn == null
                      ? rules.anyRequest()
                      : drawn.op() == DrawnMatcher.Op.TEXT && !respelt
                          ? rules.requestMatchers(drawn.method(), drawn.pattern())
                          : rules.requestMatchers(drawn.matcher(flavour.servletPath, respelt));
              rule.verdict().applyTo(url, app.context(), flavour.prefix, respelt);
            }
          });
    }
    return http.build();
  }

  @Override
  public void close() {
    app.close();
  }
}
