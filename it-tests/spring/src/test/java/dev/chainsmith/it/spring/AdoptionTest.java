package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** An application whose filters become members behaves as before, or is told what has changed. */
@ExtendWith(OutputCaptureExtension.class)
class AdoptionTest {
  private static final String LOGGED = "logging.level.dev.chainsmith=warn";

  private static final Compiled APP =
      Compiled.of(
          """
          import org.springframework.security.web.firewall.StrictHttpFirewall;

          @SpringBootApplication
          @ChainConfig
          @Chain(name = "api", pattern = "/api/**")
          class App {
            @ChainMember(chain = "api", order = 1)
            static class Token extends TrailFilter {
              Token() {
                super("token");
              }
            }

            @ChainMember(chain = "api", order = 2, methods = "DELETE")
            static class Admin extends TrailFilter {
              Admin() {
                super("admin");
              }
            }

            @Component
            @ConditionalOnWebApplication
            @ChainMember(order = 1)
            static class Session extends TrailFilter {
              Session() {
                super("session");
              }
            }

            @Configuration
            @Profile("lazy")
            static class Unrelated {
              @Bean
              @Lazy
              Filter costly() {
                throw new IllegalStateException("created too early");
              }

              @Bean
              DelegatingFilterProxyRegistrationBean costlyRegistration() {
                var registration = new DelegatingFilterProxyRegistrationBean("costly");
                registration.addUrlPatterns("/costly");
                return registration;
              }
            }

            @Bean
            @Profile("behind")
            HiddenHttpMethodFilter hidden() {
              return new HiddenHttpMethodFilter();
            }

            @Bean
            @Profile("forwarded")
            ForwardedHeaderFilter forwarded() {
              return new ForwardedHeaderFilter();
            }

            @Bean
            @Profile("relaxed")
            StrictHttpFirewall relaxed() {
              var firewall = new StrictHttpFirewall();
              firewall.setAllowSemicolon(true);
              return firewall;
            }

            static class Tenant extends HttpServletRequestWrapper {
              Tenant(ServletRequest request) {
                super((HttpServletRequest) request);
              }

              @Override
              public String getContextPath() {
                return getRequestURI().startsWith("/acme/") ? "/acme" : "";
              }

              @Override
              public String getServletPath() {
                int moved = getHeader("X-Mended") == null ? 0 : getContextPath().length();
                return super.getServletPath().substring(moved);
              }
            }

            @Bean
            FilterRegistrationBean<Filter> tenants() {
              var registration = new FilterRegistrationBean<Filter>(
                  (in, out, chain) -> chain.doFilter(new Tenant(in), out));
              registration.setOrder(-200);
              return registration;
            }

            static final ThreadLocal<String> LEFT = new ThreadLocal<>();

            @Bean
            CleanUpHook forget() {
              return LEFT::remove;
            }

            @RestController
            static class Pages {
              @RequestMapping("/api/trail")
              String trail(HttpServletRequest request) {
                return Trail.of(request);
              }

              @PostMapping("/api/form")
              String form(@RequestParam Map<String, String> all) {
                return all.toString();
              }

              @GetMapping("/api/wrapper")
              String wrapper(Tenant asParameter, HttpServletRequest request) {
                var found = org.springframework.web.util.WebUtils.getNativeRequest(request, Tenant.class);
                return String.valueOf(asParameter == found);
              }

              @GetMapping("/left")
              String left() {
                String earlier = String.valueOf(LEFT.get());
                LEFT.set("something");
                return earlier;
              }

              @ExceptionHandler
              @ResponseStatus(org.springframework.http.HttpStatus.INTERNAL_SERVER_ERROR)
              String anything(Exception e) {
                return "caught";
              }
            }

            @RestController
            static class Particular {
              @PostMapping("/api/own")
              String form(@RequestParam Map<String, String> all) {
                return all.toString();
              }

              @ExceptionHandler
              @ResponseStatus(org.springframework.http.HttpStatus.CONFLICT)
              String refused(dev.chainsmith.runtime.RequestRejectedException e) {
                return "mine";
              }
            }
          }
          """);

  @Test
  void aMovedContextPathIsNamedAsTheCause(CapturedOutput output) throws Exception {
    try (BootApp app = APP.start(LOGGED)) {
      assertThat(app.get("/acme/api/trail").status()).isEqualTo(400);
      assertThat(output)
          .contains("moved /acme into getContextPath(), and must take it off getServletPath()");
      assertThat(app.get("/acme/api/trail", "X-Mended", "yes")).isEqualTo(Reply.ok("token"));
    }
  }

  @Test
  void aRefusalGetsPastACatchAllHandlerButNotOneThatNamesIt(CapturedOutput output)
      throws Exception {
    try (BootApp app =
        APP.start(LOGGED, "server.tomcat.threads.max=1", "server.tomcat.threads.min-spare=1")) {
      Browser browser = new Browser(app.port());
      assertThat(browser.form("POST", "/api/form", "{\n\"a\": 1}=").statusCode()).isEqualTo(400);
      assertThat(output).containsOnlyOnce("Refused REQUEST \"POST /api/form\"");

      HttpResponse<String> own = browser.form("POST", "/api/own", "{\n\"a\": 1}=");
      assertThat(own.statusCode() + own.body()).isEqualTo("409mine");
      // With one thread, this waits for the last request's log line.
      app.get("/left");
      assertThat(output)
          .contains("Refused REQUEST \"POST /api/own\"", "the application caught this");
    }
  }

  @Test
  void theTwoFirewallsAreToldApart(CapturedOutput output) throws Exception {
    try (BootApp app = APP.start(LOGGED, "spring.profiles.active=relaxed")) {
      assertThat(output).contains("There are two firewalls. Spring Security's has been replaced");
      assertThat(app.get("/api/trail;v=1").status()).isEqualTo(400);
      assertThat(output)
          .contains("(switch: allowSemicolon). There are two firewalls, and this is Chainsmith's");
    }
  }

  @Test
  void aLazyFilterStaysLazy() throws Exception {
    try (BootApp app = APP.start("spring.profiles.active=lazy")) {
      assertThat(app.get("/api/trail")).isEqualTo(Reply.ok("token"));
    }
  }

  @Test
  void aRunWithNoServerNeedsNoMembers() {
    try (BootApp app = APP.start("spring.main.web-application-type=none")) {
      assertThat(app.context().getBeanNamesForType(APP.type("App$Session"))).isEmpty();
    }
  }

  @Test
  void aRewritingFilterMustBeAheadOfTheProxy(CapturedOutput output) throws Exception {
    assertThat(APP.refusal("spring.profiles.active=behind"))
        .contains("hidden can change a request's method", "setOrder");
    try (BootApp app = APP.start("spring.mvc.hiddenmethod.filter.enabled=true")) {
      assertThat(app.send("POST", "/api/trail?_method=DELETE")).isEqualTo(Reply.ok("token admin"));
    }
    APP.start(LOGGED, "spring.profiles.active=forwarded").close();
    assertThat(output).contains("forwarded can change a request's path");
  }

  @Test
  void aWrapperFromAheadOfTheProxyIsFoundAsTheManualSays() throws Exception {
    try (BootApp app = APP.start()) {
      assertThat(app.get("/api/wrapper")).isEqualTo(Reply.ok("true"));
    }
  }

  @Test
  void aCleanUpHookIsABean() throws Exception {
    try (BootApp app =
        APP.start("server.tomcat.threads.max=1", "server.tomcat.threads.min-spare=1")) {
      app.get("/left");
      assertThat(app.get("/left")).isEqualTo(Reply.ok("null"));
    }
  }
}
