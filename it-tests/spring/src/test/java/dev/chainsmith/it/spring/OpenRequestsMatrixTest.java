package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The one list of open paths, and the report on it, in each way to deploy. */
@Tag("deployed")
class OpenRequestsMatrixTest {
  private static final String SOURCE =
      """
      class Root {}
      @Configuration @EnableWebSecurity @Import(FilterChainConfiguration.class)
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"GET /css/**", "/ping", "GET /orders"})
      class Filters {
        @Bean @ChainMember
        SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.requestMatchers(open).permitAll().anyRequest().hasRole("ADMIN"))
              .httpBasic(Customizer.withDefaults()).build();
        }
        @Bean UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }
      @Import(Web.Pages.class)
      class Web implements WebMvcConfigurer {
        public void addResourceHandlers(ResourceHandlerRegistry registry) {
          registry.addResourceHandler("/css/**").addResourceLocations("classpath:/assets/");
        }
        @RestController static class Pages {
          @Unguarded("public") @GetMapping("/users/{id}") String one() { return "one"; }
          @GetMapping({"/users/export", "/orders"}) String all() { return "all"; }
        }
      }
      class Servlets implements java.util.function.Consumer<ServletContext> {
        public void accept(ServletContext server) {
          server.addServlet("ping", new GenericServlet() {
            public void service(ServletRequest in, ServletResponse out) {}
          }).addMapping("/ping");
        }
      }
      """;
  private static final Compiled APP =
      Compiled.of(SOURCE + Deployed.GLUE).with("assets/a.css", "css");

  @ParameterizedTest
  @EnumSource
  void itOpensWhatIsDeclaredAndNoMore(Deployed deployed, @TempDir Path folder) throws Exception {
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("dev.chainsmith.runtime");
    logger.setFilter(line -> logged.add(line.getMessage()));
    try (Running app = deployed.start(APP, folder, "spring.autoconfigure.exclude=")) {
      for (String open : new String[] {"/users/7", "/css/a.css", "/ping"}) {
        assertThat(app.status(open)).as(open).isEqualTo(200);
      }
      for (String shut : new String[] {"/users/export", "/orders"}) {
        assertThat(app.status(shut)).as(shut).isEqualTo(401);
        assertThat(app.status(shut, "Authorization", Client.basic("ada", "secret")))
            .as(shut)
            .isEqualTo(403);
      }
    } finally {
      logger.setFilter(null);
    }
    // A WAR logs in a JVM of its own.
    if (deployed != Deployed.BOOT_WAR) {
      assertThat(logged)
          .filteredOn(line -> line.startsWith("Chainsmith found"))
          .singleElement()
          .asString()
          .contains("\"GET /orders\" matches GET /orders")
          .doesNotContain("Not checked");
    }
  }
}
