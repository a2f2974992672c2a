package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.chainsmith.runtime.spring.AccessTable;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;

/** Spring on Undertow, which Boot 4 no longer offers. */
@Tag("undertow")
class UndertowTest {
  private static final String[] USER = {"Authorization", Client.basic("ada", "secret")};

  private static final String APPLICATION =
      """
      import io.undertow.Undertow;
      import io.undertow.servlet.Servlets;
      import io.undertow.servlet.api.*;
      import io.undertow.servlet.util.ImmediateInstanceFactory;
      import org.springframework.web.bind.annotation.ExceptionHandler;
      import org.springframework.web.context.ContextLoaderListener;
      import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
      import org.springframework.web.servlet.DispatcherServlet;

      @Configuration @EnableWebSecurity @Import({FilterChainConfiguration.class, Web.class})
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = {"GET /css/**", "/free"})
      class Site {
        @Bean @ChainMember(order = 1)
        SecurityFilterChain rules(HttpSecurity http) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.anyRequest().permitAll())
              .csrf(csrf -> csrf.disable()).httpBasic(Customizer.withDefaults()).build();
        }

        @Bean
        UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }

      class Closed extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest in, HttpServletResponse out) throws IOException {
          if (in.getParameter("fail") != null) throw new FileNotFoundException("as thrown");
          out.getOutputStream().print(getServletName());
        }

        static void addTo(ServletContext server) {
          server.addServlet("secret", new Closed()).addMapping("/secret");
          server.addServlet("unmapped", new Closed());
          server.addServlet("free", new Open()).addMapping("/free");
          server.setAttribute("early", server.getNamedDispatcher("secret"));
        }
      }

      @Unguarded("It is for all") class Open extends Closed {}

      @RestController
      class Web {
        @GetMapping("/closed") String closed() { return "closed"; }

        @Unguarded("It is for all") @GetMapping("/open") String open() { return "open"; }

        @Unguarded("It is for all") @GetMapping("/later") Callable<String> later() { return () -> "later"; }

        @Unguarded("It is for all") @PostMapping("/notes") void add() {}

        @DeleteMapping("/notes") void delete() {}

        @ExceptionHandler String failed(FileNotFoundException thrown) { return thrown.getMessage(); }

        @Unguarded("Its target decides") @GetMapping("/go/{how}")
        void go(@PathVariable String how, String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
          ServletContext server = in.getServletContext();
          RequestDispatcher target =
              to.startsWith("/") ? in.getRequestDispatcher(to)
                  : to.equals("early") ? (RequestDispatcher) server.getAttribute(to) : server.getNamedDispatcher(to);
          switch (how) {
            case "forward" -> target.forward(in, out);
            case "include" -> target.include(in, out);
            default -> in.startAsync().dispatch(to);
          }
        }
      }

      @EnableAutoConfiguration @Import(Site.class)
      class App {
        @Bean
        ServletContextInitializer servlets() {
          return Closed::addTo;
        }

        @Bean
        FilterRegistrationBean<Filter> methodAfterTheProxy() {
          return new FilterRegistrationBean<>(new HiddenHttpMethodFilter());
        }
      }

      @EnableWebMvc class Mvc {}

      /** Without Boot. Its servlets are added by a listener that runs after Spring's. */
      class Plain implements java.util.function.IntSupplier, java.util.function.Supplier<AccessTable>, AutoCloseable {
        private final AnnotationConfigWebApplicationContext spring = new AnnotationConfigWebApplicationContext();
        private final DeploymentManager manager;
        private final Undertow server;

        Plain(boolean runsInitializers, boolean hasRootContext) throws Exception {
          spring.register(Site.class, Mvc.class);
          var deployment = Servlets.deployment().setDeploymentName("plain").setContextPath("/")
              .setClassLoader(Plain.class.getClassLoader())
              .addServlet(Servlets.servlet("mvc", DispatcherServlet.class, new ImmediateInstanceFactory<>(new DispatcherServlet(spring)))
                  .addMapping("/").setLoadOnStartup(1).setAsyncSupported(true))
              .addFilter(Servlets.filter("proxy", Filter.class, new ImmediateInstanceFactory<>(
                  new DelegatingFilterProxy(dev.chainsmith.runtime.FilterChainProxy.NAME, spring))).setAsyncSupported(true));
          for (DispatcherType type : DispatcherType.values()) {
            deployment.addFilterUrlMapping("proxy", "/*", type);
          }
          if (hasRootContext) {
            deployment.addListener(Servlets.listener(ContextLoaderListener.class, new ImmediateInstanceFactory<>(new ContextLoaderListener(spring))));
          }
          deployment.addListener(Servlets.listener(ServletContextListener.class, new ImmediateInstanceFactory<>(new ServletContextListener() {
            @Override
            public void contextInitialized(ServletContextEvent event) {
              Closed.addTo(event.getServletContext());
            }
          })));
          if (runsInitializers) {
            for (var each : ServiceLoader.load(ServletContainerInitializer.class)) {
              deployment.addServletContainerInitializer(
                  new ServletContainerInitializerInfo(each.getClass(), new ImmediateInstanceFactory<>(each), Set.of()));
            }
          }
          manager = Servlets.newContainer().addDeployment(deployment);
          manager.deploy();
          server = Undertow.builder().addHttpListener(0, "127.0.0.1").setHandler(manager.start()).build();
          server.start();
        }

        public AccessTable get() {
          return AccessTable.of(spring);
        }

        public int getAsInt() {
          return ((java.net.InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
        }

        public void close() throws Exception {
          server.stop();
          manager.stop();
          manager.undeploy();
        }
      }
      """;

  private static final Compiled APP =
      Compiled.of(APPLICATION).with("static/css/a.css", "css").with("static/a.txt", "text");

  @Test
  void withBoot() throws Exception {
    try (BootApp app = APP.start("spring.autoconfigure.exclude=")) {
      assertThat(app.context().containsBean("undertowServletWebServerFactory")).isTrue();
      assertJudgesEveryDispatch(app);
      assertThat(app.get("/css/a.css")).isEqualTo(Reply.ok("css"));
      assertThat(app.get("/css/none.css").status()).isEqualTo(404);
      assertThat(app.get("/a.txt").status()).isEqualTo(401);
      assertThat(app.get("/a.txt", USER)).isEqualTo(Reply.ok("text"));
      assertThat(app.send("POST", "/notes").status()).isEqualTo(200);
      assertThat(app.send("POST", "/notes?_method=DELETE").status()).isEqualTo(401);
    }
  }

  @Test
  void asAWarIsDeployed() throws Exception {
    try (Running app = plain(true, true)) {
      assertJudgesEveryDispatch(app);
    }
  }

  @Test
  void aProxyUnderAnotherNameIsRead() {
    try (Running app = plain(true, true)) {
      AccessTable table = (AccessTable) ((Supplier<?>) app.server()).get();
      assertThat(table.who("GET", "/closed")).isEqualTo("signed in");
      assertThat(table.toString()).doesNotContain("the target of the filter");
    }
  }

  @Test
  void withoutInitializersARootContextIsEarlyEnough() throws Exception {
    try (Running app = plain(false, true)) {
      assertJudgesEveryDispatch(app);
    }
  }

  @Test
  void aDispatchersContextNeedsTheInitializers() throws Exception {
    assertThatException()
        .isThrownBy(() -> plain(false, false).close())
        .withStackTraceContaining("A named dispatcher could reach the servlet \"secret\" unjudged")
        .withStackTraceContaining("The check is made for Undertow 2.3.")
        .withStackTraceContaining("by DeploymentInfo.addServletContainerInitializer.");

    try (Running app = plain(true, false)) {
      assertJudgesEveryDispatch(app);
    }
  }

  private static void assertJudgesEveryDispatch(Client app) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    for (String target : List.of("/closed", "/secret", "secret", "unmapped", "early")) {
      Reply served = Reply.ok(target.replace("/", "").replace("early", "secret"));
      for (String url : waysTo(target)) {
        Reply refused = app.get(url);
        softly.assertThat(refused.body()).as(url).isNotEqualTo(served.body());
        // The chain that runs on an included path answers the refusal, and cannot set a status.
        softly
            .assertThat(refused.status())
            .as(url)
            .isEqualTo(url.contains("include?to=/") ? 200 : 401);
        softly.assertThat(app.get(url, USER)).as(url).isEqualTo(served);
      }
    }
    for (String target : List.of("/open", "/free", "free")) {
      for (String url : waysTo(target)) {
        softly.assertThat(app.get(url)).as(url).isEqualTo(Reply.ok(target.replace("/", "")));
      }
    }
    softly.assertThat(app.get("/later")).isEqualTo(Reply.ok("later"));
    for (String target : List.of("/free", "free")) {
      softly.assertThat(app.get("/go/forward?fail&to=" + target)).isEqualTo(Reply.ok("as thrown"));
    }
    softly.assertAll();
  }

  private static List<String> waysTo(String target) {
    String forward = "/go/forward?to=" + target;
    String include = "/go/include?to=" + target;
    return target.startsWith("/")
        ? List.of(target, forward, include, "/go/async?to=" + target)
        : List.of(forward, include);
  }

  private static Running plain(boolean runsInitializers, boolean hasRootContext) {
    Object server =
        APP.inLoader(
            () ->
                BeanUtils.instantiateClass(
                    APP.type("Plain").getDeclaredConstructor(boolean.class, boolean.class),
                    runsInitializers,
                    hasRootContext));
    return new Running(((IntSupplier) server).getAsInt(), (AutoCloseable) server);
  }
}
