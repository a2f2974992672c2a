package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A request that {@code OpenRequests} matched, and that a later filter turns into a closed one. */
class ChangedRequestTest {
  private static final String[] USER = {"Authorization", Client.basic("ann", "ann")};
  private static final String[] ADMIN = {"Authorization", Client.basic("bob", "bob")};
  private static final String SOURCE =
      """
      @SpringBootApplication @ChainConfig(%s) class App {
        @Bean UserDetailsService users() {
          return new InMemoryUserDetailsManager(
              User.withUsername("ann").password("{noop}ann").roles("USER").build(),
              User.withUsername("bob").password("{noop}bob").roles("ADMIN").build());
        }
        @Bean %s SecurityFilterChain site(HttpSecurity http, OpenRequests open, @Value("${ruled:/none}") String ruled)
            throws Exception {
          return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults())
              .authorizeHttpRequests(rules -> rules.requestMatchers(ruled).hasRole("ADMIN")
                  .requestMatchers(open).permitAll().anyRequest().hasRole("ADMIN")).build();
        }
        @Bean FilterRegistrationBean<Filter> method(@Value("${order:0}") int order) {
          var registration = new FilterRegistrationBean<Filter>(new HiddenHttpMethodFilter());
          registration.setOrder(order);
          return registration;
        }
        @Bean @ChainMember(order = 1) Filter log() { return (in, out, rest) -> rest.doFilter(in, out); }
      }
      @RestController class Web {
        @Unguarded("all") @PostMapping("/notes/{id}") String add() { return "added"; }
        @DeleteMapping("/notes/{id}") String delete() { return "deleted"; }
        @GetMapping("/audit") void audit(HttpServletResponse out) throws IOException { out.getWriter().print("audit "); }
        @Unguarded("all") @GetMapping("/news") void news(HttpServletResponse out) throws IOException { out.getWriter().print("news "); }
        @Unguarded("all") @GetMapping("/page") void page(HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getRequestDispatcher("/news").include(in, out);
          in.getRequestDispatcher("/audit").include(in, out);
          in.getRequestDispatcher("/news").include(in, out);
          in.getServletContext().getNamedDispatcher("footer").include(in, out);
        }
        @Bean ServletRegistrationBean<HttpServlet> footer() {
          return new ServletRegistrationBean<>(new HttpServlet() {
            protected void doGet(HttpServletRequest in, HttpServletResponse out) throws IOException { out.getWriter().print("footer"); }
          }, "/footer");
        }
        @Unguarded("all") @GetMapping("/first") void first(HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getRequestDispatcher("/second").forward(in, out);
        }
        @Unguarded("all") @GetMapping("/second") void second(HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getRequestDispatcher("/audit").forward(in, out);
        }
      }
      """;
  private static final String INCLUDES =
      """
      @RestController class Frame {
        @Unguarded("all") @GetMapping("/frame") void frame(HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getRequestDispatcher("/part").include(in, out);
        }
        @Unguarded("all") @GetMapping("/part") void show(HttpServletResponse out) throws IOException { out.getWriter().print("shown"); }
        @DeleteMapping("/part") void drop(HttpServletResponse out) throws IOException { out.getWriter().print("dropped"); }
        @Bean FilterRegistrationBean<Filter> aside() {
          var registration = new FilterRegistrationBean<Filter>((in, out, rest) -> {
            if (!"/part".equals(in.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI))) { rest.doFilter(in, out); return; }
            in.getRequestDispatcher(in.getParameter("aside")).include(in, out);
            rest.doFilter(new HttpServletRequestWrapper((HttpServletRequest) in) {
              public String getMethod() { return getParameter("as"); }
            }, out);
          });
          registration.setDispatcherTypes(DispatcherType.INCLUDE);
          return registration;
        }
      }
      """;
  private static final String MEMBER = "@ChainMember(order = 2)";
  private static final String DELETE = "/notes/7?_method=DELETE";

  @ParameterizedTest
  @CsvSource({
    "guards = SecurityFilterChain.class, true, false",
    "'', true, false",
    "'', false, false",
    "'', false, true"
  })
  void itIsRefusedWithOrWithoutGuards(String config, boolean isMember, boolean isLazy)
      throws Exception {
    try (BootApp app =
        Compiled.of(SOURCE.formatted(config, isMember ? MEMBER : ""))
            .start(SECURED, "spring.main.lazy-initialization=" + isLazy)) {
      assertThat(app.send("POST", DELETE, USER).status()).isEqualTo(403);
      assertThat(app.send("POST", "/notes/7").body()).isEqualTo("added");
      assertThat(app.send("OPTIONS", "/notes/7", ADMIN).status()).isEqualTo(200);
      assertThat(app.send("DELETE", "/notes/7", ADMIN).body()).isEqualTo("deleted");
    }
  }

  @Test
  @ExtendWith(OutputCaptureExtension.class)
  void eachFixLetsTheRulesDecide(CapturedOutput log) throws Exception {
    Compiled compiled = Compiled.of(SOURCE.formatted("", MEMBER));
    try (BootApp app = compiled.start(SECURED, "logging.level.dev.chainsmith=warn")) {
      assertThat(app.send("POST", DELETE, ADMIN).status()).isEqualTo(403);
      assertThat(log)
          .contains(
              "Web.delete() is not declared open",
              "Fix: give it a rule before OpenRequests, or run the filter that changes the request ahead of Spring Security.");
    }
    for (String fix : List.of("ruled=/notes/*", "order=" + Integer.MIN_VALUE)) {
      try (BootApp app = compiled.start(SECURED, fix)) {
        assertThat(app.send("POST", DELETE, ADMIN).body()).isEqualTo("deleted");
        assertThat(app.send("POST", DELETE, USER).status()).isEqualTo(403);
      }
    }
  }

  @Test
  void aMatchOfOneDispatchIsNotHeldAgainstTheNext() throws Exception {
    try (BootApp app = Compiled.of(SOURCE.formatted("", MEMBER)).start(SECURED, "ruled=/audit")) {
      assertThat(app.get("/page", ADMIN).body()).isEqualTo("news audit news footer");
      assertThat(app.get("/first", ADMIN).body()).isEqualTo("audit ");
      assertThat(app.get("/first", USER).status()).isEqualTo(403);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, -100", "false, -100", "false, -2147483648"})
  void aMatchOutlastsAnIncludeInTheMiddleOfIt(boolean isMember, int order) throws Exception {
    try (BootApp app =
        Compiled.of(SOURCE.formatted("", isMember ? MEMBER : "") + INCLUDES)
            .start(SECURED, "spring.security.filter.order=" + order)) {
      for (String aside : List.of("news", "audit")) {
        String url = "/frame?aside=/" + aside;
        assertThat(app.get(url + "&as=GET", ADMIN).body()).isEqualTo(aside + " shown");
        assertThat(app.get(url + "&as=DELETE", ADMIN).body()).doesNotContain("dropped");
      }
    }
  }
}
