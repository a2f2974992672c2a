package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The handlers that kapt hid count as the build's own. A build of Kotlin is slow, so javac makes
 * kapt's pass here, and is not shown them.
 */
@Tag("extended")
class HiddenByKaptTest {
  private static final String[] USER = {"Authorization", Client.basic("ada", "secret")};

  private static final String SHOWN =
      """
      @SpringBootApplication
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"GET /pages/**", "GET /api/listed/**", "GET /files/**"})
      class App {
        @Bean @ChainMember(order = 1)
        SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.requestMatchers(open).permitAll().anyRequest().authenticated())
              .httpBasic(Customizer.withDefaults()).build();
        }

        @Bean
        UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }
      """;

  private static final String HIDDEN =
      """
      import jakarta.ws.rs.GET;
      import jakarta.ws.rs.Path;
      import org.glassfish.jersey.server.ResourceConfig;

      @Configuration
      class Hidden {
        @jakarta.ws.rs.ApplicationPath("/api") public static class Api extends ResourceConfig {}

        @Path("/")
        public static class Resource {
          @GET @Path("listed/{id}") public String listed() { return "resource"; }

          @Unguarded("It is for all") @GET @Path("status/{id}") public String status() { return "status"; }
        }

        @jakarta.servlet.annotation.WebServlet("/files/*")
        public static class Files extends HttpServlet {
          @Override
          protected void doGet(HttpServletRequest in, HttpServletResponse out) throws IOException {
            out.getWriter().print("servlet");
          }
        }

        @Bean
        ServletRegistrationBean<Servlet> rest() {
          return new ServletRegistrationBean<>(new org.glassfish.jersey.servlet.ServletContainer(new Api().register(Resource.class)), "/api/*");
        }

        @Bean
        ServletRegistrationBean<Servlet> files() {
          return new ServletRegistrationBean<>(new Files(), "/files/*");
        }
      }

      @RestController
      class Pages {
        @GetMapping("/pages/{id}") String page() { return "page"; }
      }
      """;

  @Test
  void noEntryExcusesThemAndTheirOwnWaiverCounts() throws Exception {
    try (BootApp app = Compiled.underKapt(HIDDEN, SHOWN).start("spring.autoconfigure.exclude=")) {
      assertThat(app.get("/pages/1", USER)).isEqualTo(Reply.ok("page"));
      assertThat(app.get("/files/1", USER)).isEqualTo(Reply.ok("servlet"));
      assertThat(app.get("/api/listed/1", USER)).isEqualTo(Reply.ok("resource"));

      assertThat(
              new int[] {
                app.get("/pages/1").status(),
                app.get("/files/1").status(),
                app.get("/api/listed/1").status(),
                app.get("/api/status/1").status()
              })
          .containsExactly(401, 401, 401, 200);
    }
  }
}
