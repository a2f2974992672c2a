package dev.chainsmith.it.spring;

import dev.chainsmith.it.spring.DrawnTarget.Claim;
import dev.chainsmith.it.spring.DrawnTarget.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Targets of every kind under one guard, and what the manual says each needs.
 *
 * @param isSecured whether the guard is a Spring Security chain that permits all, or a plain filter
 * @param wide entries that match the paths of many targets
 * @param unfiltered the number of a target in an unfiltered chain, or none's
 */
record DrawnApplication(
    Deployed deployed,
    boolean isSecured,
    List<DrawnTarget> targets,
    List<String> wide,
    int unfiltered) {
  private static final String SCRIPTS = "/**/*.js";
  private static final String TWO_SEGMENTS = "/{a}/{b}";

  static DrawnApplication draw(Random random) {
    List<Deployed> ways = new ArrayList<>(List.of(Deployed.values()));
    Collections.replaceAll(ways, Deployed.BOOT_WAR, Deployed.BOOT_ON_TOMCAT);
    ways.addAll(List.of(Deployed.BOOT_ON_TOMCAT, Deployed.BOOT_ON_JETTY, Deployed.BOOT_ON_JETTY));
    Deployed deployed = ways.get(random.nextInt(ways.size()));
    List<DrawnTarget> targets = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      boolean isOffered = kind != Kind.JSP || deployed == Deployed.BOOT_ON_TOMCAT;
      for (int i = 0; isOffered && i < 2; i++) {
        targets.add(target(10 + targets.size(), kind, random));
      }
    }
    return new DrawnApplication(deployed, random.nextBoolean(), targets, wide(random), 0);
  }

  private static DrawnTarget target(int number, Kind kind, Random random) {
    Claim claim =
        kind.takesAnnotations()
            ? List.of(Claim.values()).get(random.nextInt(Claim.values().length))
            : Claim.NONE;
    return new DrawnTarget(number, kind, claim, random.nextInt(3) == 0, random.nextInt(4) > 0);
  }

  private static List<String> wide(Random random) {
    return Stream.of(SCRIPTS, TWO_SEGMENTS).filter(entry -> random.nextInt(4) == 0).toList();
  }

  /** Changes only what the build sees. */
  DrawnApplication edited(Random random) {
    List<DrawnTarget> next = new ArrayList<>(targets);
    next.replaceAll(
        old -> {
          DrawnTarget drawn = target(old.number(), old.kind(), random);
          return random.nextInt(5) > 0
              ? old
              : new DrawnTarget(
                  old.number(),
                  old.kind(),
                  (old.kind().isSeen() ? drawn : old).claim(),
                  drawn.isListed(),
                  drawn.isExempt());
        });
    List<DrawnTarget> files = targets.stream().filter(target -> target.kind().isFile()).toList();
    return new DrawnApplication(
        deployed,
        isSecured,
        next,
        random.nextInt(3) == 0 ? wide(random) : wide,
        files.get(random.nextInt(files.size())).number());
  }

  /** Whether it needs no guard, by the table in the manual. */
  boolean isOpen(DrawnTarget target) {
    Kind kind = target.kind();
    if (target.claim() == Claim.OPEN
        || target.claim() == Claim.OPEN_BEHIND_GUARD
        || target.number() == unfiltered) {
      return true;
    }
    boolean byRequest = kind != Kind.LIBRARY_CONTROLLER && kind != Kind.FUNCTION;
    boolean byWideEntry =
        (wide.contains(SCRIPTS) && kind != Kind.JSP)
            || (wide.contains(TWO_SEGMENTS) && !kind.isResource());
    return !kind.isSeen() && (target.isListed() || (byRequest && byWideEntry));
  }

  /** Neither the build nor the start lets the guard be kept off what they know to need it. */
  boolean skipsGuard(DrawnTarget target) {
    boolean mayBeExempt =
        !target.kind().takesAnnotations()
            || target.claim() == Claim.OPEN
            || (target.isListed() && !target.kind().isSeen() && target.claim() == Claim.NONE);
    return target.number() == unfiltered || (target.isExempt() && mayBeExempt);
  }

  Compiled compile() {
    String entries = strings(Stream.concat(wide.stream(), folders(DrawnTarget::isListed)));
    String excludes =
        strings(Stream.concat(Stream.of(isSecured ? "/none" : "/go"), folders(this::skipsGuard)));
    String admins =
        strings(
            Stream.concat(Stream.of("/admin"), folders(target -> target.claim() == Claim.ADMIN)));
    String chain =
        unfiltered == 0
            ? ""
            : "@Chain(name = \"bare\", pattern = \"/t%d/**\", unfiltered = true)"
                .formatted(unfiltered);
    return Compiled.withLibrary(
            LIBRARY.formatted(each(target -> target.kind().isSeen() ? "" : target.source())),
            SOURCE.formatted(
                    each(target -> target.kind().isSeen() ? target.source() : ""),
                    isSecured ? "@EnableWebSecurity" : "",
                    chain,
                    isSecured ? "SecurityFilterChain" : "Guard",
                    entries,
                    excludes,
                    isSecured ? SECURITY : "Guard guard() { return new Guard(); }",
                    admins,
                    each(DrawnTarget::inSpring),
                    Compiled.ON_BOOT_3 ? "ee10" : "ee11",
                    each(DrawnTarget::onServer))
                + Deployed.GLUE)
        .with("assets/a.js", "ran");
  }

  private Stream<String> folders(Predicate<DrawnTarget> wanted) {
    return targets.stream().filter(wanted).map(target -> target.folder() + "/**");
  }

  private static String strings(Stream<String> texts) {
    return texts.map(text -> '"' + text + '"').collect(Collectors.joining(", ", "{", "}"));
  }

  private String each(Function<DrawnTarget, String> part) {
    return targets.stream().map(part).collect(Collectors.joining());
  }

  private static final String LIBRARY =
      """
      import org.springframework.web.servlet.*;
      class Unseen {
        static final java.util.concurrent.atomic.AtomicInteger RUNS = new java.util.concurrent.atomic.AtomicInteger();
        %s
      }
      /** A mapping, an adapter and a kind of handler that nobody has heard of. */
      record Strange(String prefix) implements HandlerMapping, HandlerAdapter, org.springframework.core.Ordered {
        public HandlerExecutionChain getHandler(HttpServletRequest in) {
          Object included = in.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH);
          return (included != null ? (String) included : in.getServletPath()).startsWith(prefix) ? new HandlerExecutionChain(this) : null;
        }
        public boolean supports(Object handler) { return handler == this; }
        public ModelAndView handle(HttpServletRequest in, HttpServletResponse out, Object handler) {
          Unseen.RUNS.incrementAndGet();
          return null;
        }
        public long getLastModified(HttpServletRequest in, Object handler) { return -1; }
        public int getOrder() { return -10; }
        static void addSocket(ServletContext server, Class<?> type, String path) {
          try {
            ((jakarta.websocket.server.ServerContainer) server.getAttribute("jakarta.websocket.server.ServerContainer"))
                .addEndpoint(jakarta.websocket.server.ServerEndpointConfig.Builder.create(type, path).build());
          } catch (jakarta.websocket.DeploymentException e) {
            throw new IllegalStateException(e);
          }
        }
      }
      """;

  private static final String SECURITY =
      """
      SecurityFilterChain guard(HttpSecurity http) throws Exception {
        return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll()).httpBasic(Customizer.withDefaults()).build();
      }
      @Bean
      UserDetailsService users() {
        return name -> User.withUsername(name).password("{noop}secret").build();
      }
      """;

  private static final String SOURCE =
      """
      import org.springframework.beans.factory.SmartInitializingSingleton;
      import org.springframework.web.servlet.function.*;
      class Seen { %s }
      class Root {}
      class Guard extends HttpFilter {
        String header = "Authorization";
        protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain) throws IOException, ServletException {
          if (in.getHeader(header) == null) out.setStatus(418);
          else chain.doFilter(in, out);
        }
      }
      @Configuration @Import(FilterChainConfiguration.class) %s %s
      @ChainConfig(guards = %s.class, unguarded = %s)
      class Filters {
        @Bean @ChainMember(order = 1, exclude = %s)
        %s
        @Bean @ChainMember(order = 2, pattern = %s)
        Filter admin() { return new Guard() {{ header = "X-Admin"; }}; }
      }
      @RestController
      class Web {
        %s
        @Unguarded("Its target decides") @GetMapping("/go")
        void go(String to, boolean include, HttpServletRequest in, HttpServletResponse out) throws Exception {
          var dispatcher = to.startsWith("/") ? in.getRequestDispatcher(to) : in.getServletContext().getNamedDispatcher(to);
          if (dispatcher != null && include) dispatcher.include(in, out);
          else if (dispatcher != null) dispatcher.forward(in, out);
        }
      }
      @jakarta.ws.rs.ApplicationPath("/rest")
      class Rest extends org.glassfish.jersey.server.ResourceConfig {}
      class Servlets implements java.util.function.Consumer<ServletContext> {
        public void accept(ServletContext server) {
          Rest rest = new Rest();
          String files = server.getServerInfo().contains("Tomcat")
              ? "org.apache.catalina.servlets.DefaultServlet" : "org.eclipse.jetty.%s.servlet.DefaultServlet";
          %s
          server.addServlet("rest", new org.glassfish.jersey.servlet.ServletContainer(rest)).addMapping("/rest/*");
        }
      }
      """;
}
