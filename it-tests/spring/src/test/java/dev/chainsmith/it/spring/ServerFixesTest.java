package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.sample.Trail;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;

/** The fixes that only a real server shows, and how Boot reports a start. */
@ExtendWith(OutputCaptureExtension.class)
class ServerFixesTest {
  private static final String SECURED = "spring.autoconfigure.exclude=";

  private static final Mended MOUNTED =
      Mended.of(
"""
@SpringBootApplication
-@ChainConfig(guards = SecurityFilterChain.class)
+@ChainConfig(guards = SecurityFilterChain.class, mountedAt = "/v2")
class App {
-  @Bean @ChainMember(chain = "api", pattern = "/api/**")
+  @Bean @ChainMember(chain = "api", pattern = "/v2/api/**", dispatchers = DispatcherType.REQUEST)
  SecurityFilterChain api(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
        .httpBasic(Customizer.withDefaults()).build();
  }
  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}pw").build());
  }
  @Component @ChainMember(chain = "*", order = -1)
  static class Both extends HttpServlet implements Filter {
    public void doFilter(ServletRequest in, ServletResponse out, FilterChain rest) throws IOException, ServletException {
      Trail.add(in, "both");
      rest.doFilter(in, out);
    }
  }
  @RestController
  static class Orders {
    @GetMapping({"/api/orders", "/api/invoices"})
    String all(HttpServletRequest request) {
      return Trail.of(request);
    }
  }
}
""");

  private static final Mended PREFIXED =
      Mended.of(
"""
@EnableWebMvc
@ComponentScan
-@ChainConfig(guards = Filter.class)
+@ChainConfig(guards = Filter.class, unguarded = "GET /status")
class App implements WebMvcConfigurer {
  @Value("${prefix:}") String prefix;
  public void configurePathMatch(PathMatchConfigurer paths) {
    paths.addPathPrefix(prefix, Orders.class::equals);
  }
-  @Bean @ChainMember(chain = "api", pattern = "/orders")
+  @Bean @ChainMember(chain = "api", pattern = "/v1/orders")
  Filter token() {
    return new TrailFilter("token");
  }
+  @MountedAt("/v1")
  @RestController
  static class Orders {
    @GetMapping("/orders")
    String all(HttpServletRequest request) {
      return Trail.of(request);
    }
  }
  public void addViewControllers(ViewControllerRegistry views) {
    views.addStatusController("/status", org.springframework.http.HttpStatus.NO_CONTENT);
  }
}
""");

  private static final Compiled SET_UP =
      Compiled.of(
"""
@ChainMember(dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
class Token extends TrailFilter {
  Token() {
    super("token");
  }
}
@RestController
class Page {
  @GetMapping("/")
  String page(HttpServletRequest request) {
    return Trail.of(request);
  }
}
@EnableAutoConfiguration
@Import(Page.class)
class App {}
class ByHand {
  @Bean
  Filter own() {
    return FilterChainConfiguration.create();
  }
}
class EveryDispatch {
  @Bean
  FilterRegistrationBean<Filter> registration(@Qualifier("own") Filter own) {
    var registration = new FilterRegistrationBean<>(own);
    registration.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
    return registration;
  }
}
@ChainConfig(include = dev.chainsmith.sample.SessionFilter.class)
class Including {}
          @Import({FilterChainConfiguration.class, dev.chainsmith.sample.FilterChainConfiguration.class})
          class Both {}
          class Reactive {
            @Bean
            org.springframework.http.server.reactive.HttpHandler handler() {
              return (request, response) -> response.setComplete();
            }
          }
""");

  @Test
  void theServletsPathIsNamedAndMended(CapturedOutput log) throws Exception {
    String path = "spring.mvc.servlet.path=/v2";
    assertThat(MOUNTED.before().refusal(SECURED, path))
        .contains(
            "It matches no chain, and gets only [both].",
            "spring.mvc.servlet.path",
            "@ChainConfig(mountedAt = \"/v2\")")
        .doesNotContain("\"*\"");
    assertThat(log.getAll().replace("\r", ""))
        .contains(
            "Description:\n\nEndpoints can be reached",
            "must include that. [2]\n\nAction:\n\n[1] Have that filter run on \"/v2/api/invoices\"")
        .doesNotContain("\tat ");

    try (BootApp app =
        MOUNTED.after().start(SECURED, path, "logging.level.org.springframework.boot.web=info")) {
      assertThat(app.get("/v2/api/orders").status()).isEqualTo(401);
      assertThat(app.get("/v2/api/orders", "Authorization", Client.basic("ann", "pw")))
          .isEqualTo(Reply.ok("both"));
      assertThat(app.bean(ServletContext.class).getFilterRegistrations())
          .doesNotContainKeys("springSecurityFilterChain", "app.Both");
    }
    assertThat(log)
        .contains("Root WebApplicationContext")
        .doesNotContain("was not registered", "leaves out");
  }

  @Test
  void aMockMvcBesideTheServerRunsAMemberOnce() throws Exception {
    try (BootApp app = MOUNTED.after().start(SECURED, "spring.mvc.servlet.path=/v2")) {
      MockHttpServletRequest request = new MockHttpServletRequest("GET", "/other");
      for (var registration :
          app.context().getBeansOfType(DelegatingFilterProxyRegistrationBean.class).values()) {
        MockFilterChain rest = new MockFilterChain();
        registration.getFilter().doFilter(request, new MockHttpServletResponse(), rest);
        assertThat(rest.getRequest()).isSameAs(request);
      }
      assertThat(Trail.of(request)).isEmpty();
    }
  }

  @Test
  void theDispatchersAreWrittenOnTheMember(CapturedOutput log) throws Exception {
    Mended.Mocked.start(
            MOUNTED.before(), SECURED, "spring.security.filter.dispatcher-types=request")
        .close();
    assertThat(log).contains("remove the property, and write the kinds that you want");

    try (BootApp app = MOUNTED.after().start(SECURED, "spring.mvc.servlet.path=/v2")) {
      assertThat(app.get("/v2/api/orders").status()).isEqualTo(401);
    }
    assertThat(log).containsOnlyOnce("dispatcher-types leaves out");
  }

  @Test
  void aPrefixAndAnUnseenHandlerAreNamedAndMended() throws Exception {
    assertThatThrownBy(() -> Mended.Mocked.start(PREFIXED.before(), "prefix=/v1"))
        .hasMessageContainingAll(
            "run on \"/v1/orders\" and give its class any prefix from addPathPrefix as @MountedAt",
            "add \"GET /status\" to @ChainConfig(unguarded)");

    try (Mended.Mocked app = Mended.Mocked.start(PREFIXED.after(), "prefix=/v1")) {
      assertThat(app.get("/v1/orders")).isEqualTo(Reply.ok("token"));
      assertThat(app.get("/status").status()).isEqualTo(204);
    }
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
App Token  | add @Import(FilterChainConfiguration.class)       | App FilterChainConfiguration
App Both   | import one, and bring in the other's members       | App FilterChainConfiguration
App ByHand | import the generated class in its place           | App FilterChainConfiguration
App ByHand | FilterRegistrationBean with every dispatcher type | App ByHand EveryDispatch
""")
  void aServerGetsItsProxy(String before, String words, String after) throws Exception {
    assertThat(BootApp.refusal(() -> start(before))).contains(words);

    try (BootApp app = start(after)) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token session"));
    }
  }

  @Test
  void aReactiveServerBecomesAServletOne() throws Exception {
    String classes = "App Reactive FilterChainConfiguration";
    assertThat(BootApp.refusal(() -> start(classes, "spring.main.web-application-type=reactive")))
        .contains("set spring.main.web-application-type=servlet");

    try (BootApp app = start(classes, "spring.main.web-application-type=servlet")) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token session"));
    }
  }

  @Test
  void theContextThatHasTheServerImportsTheGeneratedClass() throws Exception {
    Class<?> generated = SET_UP.type("FilterChainConfiguration");
    assertThat(BootApp.refusal(() -> startBelow(generated, SET_UP.type("App"))))
        .contains("import it in the context that has the server");

    try (BootApp app = startBelow(SET_UP.type("Including"), SET_UP.type("App"), generated)) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token session"));
      ((ConfigurableApplicationContext) app.context().getParent()).close();
    }
  }

  @Test
  void aNewBuildForgetsAMemberThatIsGone() throws Exception {
    Mended renamed =
        Mended.of(
"""
@EnableWebMvc @ComponentScan
class App {
  @ChainMember
-  static Filter token() {
+  static Filter renamed() {
    return new TrailFilter("token");
  }
  @RestController
  static class Page {
    @GetMapping("/")
    String page(HttpServletRequest request) {
      return Trail.of(request);
    }
  }
}
""");
    Compiled stale =
        renamed.before().withUnprocessed("@Import(FilterChainConfiguration.class) class App {}");
    assertThatThrownBy(() -> Mended.Mocked.start(stale))
        .hasStackTraceContaining("is gone. Fix: compile the application again");

    try (Mended.Mocked app = Mended.Mocked.start(renamed.after())) {
      assertThat(app.get("/")).isEqualTo(Reply.ok("token"));
    }
  }

  private static BootApp start(String classes, String... properties) {
    List<Class<?>> sources = Stream.of(classes.split(" ")).<Class<?>>map(SET_UP::type).toList();
    return SET_UP.inLoader(() -> BootApp.start(sources, properties));
  }

  private static BootApp startBelow(Class<?> parent, Class<?>... sources) {
    return SET_UP.inLoader(
        () ->
            new BootApp(
                new SpringApplicationBuilder(parent)
                    .registerShutdownHook(false)
                    .child(sources)
                    .web(WebApplicationType.SERVLET)
                    .registerShutdownHook(false)
                    .run("--server.port=0")));
  }
}
