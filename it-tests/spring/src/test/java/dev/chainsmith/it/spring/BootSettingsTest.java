package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What Boot does by its own rules, and must not disturb. */
class BootSettingsTest {
  @Test
  void onlyThePropertyThatThisBootReadsMovesTheErrorPage() throws Exception {
    Compiled app =
        Compiled.of(
            """
            @SpringBootApplication
            @ChainConfig(guards = Filter.class)
            class App {
              @Bean @ChainMember(pattern = "/api/**")
              Filter token() {
                return new TrailFilter("token");
              }
            }
            """);
    try (BootApp running = app.start("server.error.path=/three", "spring.web.error.path=/four")) {
      assertThat(running.get(Compiled.ON_BOOT_3 ? "/three" : "/four").body()).contains("999");
    }
    String ignored = Compiled.ON_BOOT_3 ? "spring.web.error.path" : "server.error.path";
    try (BootApp running = app.start(ignored + "=/oops")) {
      assertThat(running.get("/missing").body()).contains("\"status\":404");
    }
  }

  @Test
  void aMemberThatIsAServletTooIsOnlyAMember() throws Exception {
    Compiled app =
        Compiled.of(
            """
            @SpringBootApplication
            class App {
              @Bean @ChainMember(order = 1)
              Filter byMethod() {
                return new Both();
              }
            }
            class Both extends HttpServlet implements Filter {
              public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain) {}
            }
            @Component @ChainMember(order = 2)
            class Scanned extends Both {}
            @ChainMember(order = 3)
            class Created extends Both {}
            """);
    try (BootApp running = app.start()) {
      assertThat(running.bean(jakarta.servlet.ServletContext.class).getServletRegistrations())
          .containsOnlyKeys("dispatcherServlet");
    }
  }
}
