package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Requests that go elsewhere than their method and path suggest, for the table and for {@code
 * OpenRequests}.
 */
@Tag("deployed")
class ForetoldTargetTest {
  private static final String[] ANN = {"Authorization", Client.basic("ann", "ann")};
  private static final String CHAIN =
      """
      @Bean UserDetailsService users() {
        return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}ann").roles("USER").build());
      }
      @Bean %s SecurityFilterChain site(HttpSecurity http%s) throws Exception {
        return http.csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults())
            .authorizeHttpRequests(rules -> rules%s).build();
      }
      """;
  private static final String OPEN_OR_ADMIN =
      CHAIN.formatted(
          "@ChainMember",
          ", OpenRequests open",
          ".requestMatchers(open).permitAll().anyRequest().hasRole(\"ADMIN\")");
  private static final String NO_SERVLETS =
      "class Root {} class Servlets implements java.util.function.Consumer<ServletContext> { public void accept(ServletContext server) {} }";

  @TempDir Path folder;

  private static String plainChain(String rules) {
    return CHAIN.formatted("", "", rules + ".anyRequest().permitAll()");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new HiddenHttpMethodFilter()",
        "UrlHandlerFilter.trailingSlashHandler(\"/**\").wrapRequest().build()"
      })
  void thereIsNoTableUntilARewritingFilterRunsFirst(String filter) {
    String source =
        """
        @SpringBootApplication class App { %s
          @Bean FilterRegistrationBean<Filter> rewrite(@Value("${order}") int order) {
            var registration = new FilterRegistrationBean<Filter>(%s);
            registration.setOrder(order);
            return registration;
          }
          @Bean Filter redirect() {
            return UrlHandlerFilter.trailingSlashHandler("/old/**").redirect(org.springframework.http.HttpStatus.FOUND).build();
          }
        }
        @RestController class Web { @GetMapping("/a") String a() { return "a"; } }
        """;
    Compiled app = Compiled.withoutProcessor(source.formatted(plainChain(""), filter));
    assertThatIllegalStateException()
        .isThrownBy(() -> Baselines.tableOf(app, "order=0"))
        .withMessageContaining("changes requests after Spring Security");
    assertThat(Baselines.tableOf(app, "order=" + Integer.MIN_VALUE).who("GET", "/a"))
        .isEqualTo("anyone");
  }

  @Test
  void conditionsOfOneClassAreToldApartAndHeadGoesWhereItIsNamed() throws Exception {
    String source =
        """
        import org.springframework.security.access.prepost.PreAuthorize;
        import org.springframework.web.servlet.mvc.condition.RequestCondition;
        import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
        import org.springframework.boot.%s.WebMvcRegistrations;
        @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
        @SpringBootApplication class App implements WebMvcRegistrations { %s
          public RequestMappingHandlerMapping getRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
              protected RequestCondition<?> getCustomMethodCondition(java.lang.reflect.Method method) {
                return method.getName().startsWith("v") ? new Version(method.getName().substring(0, 2)) : null;
              }
            };
          }
        }
        record Version(String name) implements RequestCondition<Version> {
          public Version combine(Version other) { return other; }
          public Version getMatchingCondition(HttpServletRequest in) { return name.equals(in.getHeader("V")) ? this : null; }
          public int compareTo(Version other, HttpServletRequest in) { return 0; }
        }
        @RestController class Web {
          @GetMapping("/people") public String v1() { return "v1"; }
          %s @GetMapping("/people") public String v2() { return "v2"; }
          @PreAuthorize("hasRole('ADMIN')") @GetMapping("/orders/all") public String v1All() { return "all"; }
          @GetMapping("/orders/{id}") public String v2One() { return "one"; }
          @RequestMapping(path = "/files/**", method = {RequestMethod.GET, RequestMethod.HEAD}) public String wide() { return ""; }
          @PreAuthorize("hasRole('ADMIN')") @GetMapping("/files/own/**") public String narrow() { return ""; }
        }
        """;
    String boot = Compiled.ON_BOOT_3 ? "autoconfigure.web.servlet" : "webmvc.autoconfigure";
    Path file = folder.resolve("access.md");
    try (BootApp app =
        Compiled.withoutProcessor(
                source.formatted(boot, plainChain(""), "@PreAuthorize(\"hasRole('ADMIN')\")"))
            .start(SECURED)) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(app.get("/orders/all", "V", "v2").status()).isEqualTo(200);
      assertThat(table.who("GET", "/orders/all")).isEqualTo("anyone");
      assertThat(app.send("HEAD", "/files/own/a").status()).isEqualTo(200);
      assertThat(table.who("HEAD", "/files/own/a")).isEqualTo("anyone");
      Baselines.update(table, file);
    }
    AccessTable edited =
        Baselines.tableOf(Compiled.withoutProcessor(source.formatted(boot, plainChain(""), "")));
    assertThat(Baselines.section(Baselines.failure(edited, file), "Opened")).contains("Web.v2()");
  }

  @Test
  void openingAResourceOfJerseysFilterIsADifference() {
    String source =
        """
        @SpringBootApplication public class App { %s
          @Bean org.glassfish.jersey.server.ResourceConfig jersey() { return new org.glassfish.jersey.server.ResourceConfig(Page.class); }
          @jakarta.ws.rs.Path("/a") public static class Page { @jakarta.ws.rs.DELETE public void delete() {} }
        }
        """;
    String[] asFilter = {"spring.jersey.application-path=/api", "spring.jersey.type=filter"};
    Path file = folder.resolve("access.md");
    Baselines.update(
        Baselines.tableOf(
            Compiled.withoutProcessor(
                source.formatted(plainChain(".requestMatchers(\"/api/**\").hasRole(\"ADMIN\")"))),
            asFilter),
        file);
    AccessTable edited =
        Baselines.tableOf(Compiled.withoutProcessor(source.formatted(plainChain(""))), asFilter);
    assertThat(Baselines.section(Baselines.failure(edited, file), "Opened"))
        .contains("/api/**", "was: ROLE_ADMIN");
  }

  @Test
  void aJspAnswersAPost() throws Exception {
    String rules =
        ".requestMatchers(org.springframework.http.HttpMethod.GET, \"/a.jsp\").hasRole(\"ADMIN\")";
    Compiled compiled =
        Compiled.withoutProcessor(
            "class Web {} class Filters {" + plainChain(rules) + "}" + NO_SERVLETS + Deployed.GLUE);
    Files.writeString(folder.resolve("a.jsp"), "page");
    try (BootApp app =
        compiled.inLoader(
            () ->
                BootApp.start(
                    List.of(compiled.type("Boot"), compiled.type("OnTomcat")),
                    "pages=" + folder,
                    SECURED))) {
      assertThat(app.send("POST", "/a.jsp").body()).isEqualTo("page");
      assertThat(AccessTable.of(app.context()).who("POST", "/a.jsp")).isEqualTo("anyone");
    }
  }

  @Test
  void whatOpenRequestsMatchedReachesNothingClosed() throws Exception {
    String library =
        """
        class Library {
          @jakarta.ws.rs.Path("/admin/{what}") public static class Admin { @jakarta.ws.rs.GET public String get() { return "closed"; } }
          public static class Plain extends HttpServlet {
            @Behind(SecurityFilterChain.class) protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
          }
        }
        """;
    String source =
        """
        import org.springframework.web.servlet.handler.*;
        @Import(FilterChainConfiguration.class)
        @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"GET /**/*.js", "/plain"})
        class Filters { %s
          @Bean Filter method() { return new HiddenHttpMethodFilter(); }
          @Bean Filter slash() { return UrlHandlerFilter.trailingSlashHandler("/site/**").wrapRequest().build(); }
          @Bean org.glassfish.jersey.server.ResourceConfig jersey() {
            return new org.glassfish.jersey.server.ResourceConfig(Library.Admin.class, Status.class);
          }
          @Bean SimpleServletHandlerAdapter adapter() { return new SimpleServletHandlerAdapter(); }
          @Bean SimpleUrlHandlerMapping legacy() { return new SimpleUrlHandlerMapping(Map.of("/plain", new Library.Plain()), -5); }
          @Unguarded("all") @jakarta.ws.rs.Path("/status") public static class Status {
            @jakarta.ws.rs.GET public String get() { return "open"; }
            @Unguarded("all") @jakarta.ws.rs.Path("more") public Status more() { return this; }
          }
        }
        @RestController class Web {
          @GetMapping("/mail/{id}") String mail() { return "closed"; }
          @Unguarded("all") @PostMapping("/notes/{id}") String add() { return "open"; }
          @DeleteMapping("/notes/{id}") String delete() { return "closed"; }
          @Unguarded("all") @GetMapping("/site/**") String site() { return "open"; }
          @GetMapping("/site/admin") String admin() { return "closed"; }
        }
        """;
    Compiled compiled =
        Compiled.withLibrary(
            library, source.formatted(OPEN_OR_ADMIN) + NO_SERVLETS + Deployed.GLUE);
    try (Running app =
        Deployed.BOOT_ON_JETTY.start(
            compiled, folder, SECURED, "spring.jersey.application-path=/api")) {
      assertThat(app.send("POST", "/notes/7", ANN).body()).isEqualTo("open");
      assertThat(app.get("/site/a", ANN).body()).isEqualTo("open");
      assertThat(app.get("/api/status" + "/more".repeat(50)).body()).isEqualTo("open");
      assertThat(app.send("POST", "/notes/7?_method=DELETE", ANN).status()).isEqualTo(403);
      assertThat(app.status("/site/admin/", ANN)).isEqualTo(403);
      assertThat(app.status("/api/admin/status", ANN)).isEqualTo(403);
      assertThat(app.handshake("/mail/a@b.js", ANN)).isEqualTo(403);
      assertThat(app.status("/plain")).isEqualTo(401);
    }
  }
}
