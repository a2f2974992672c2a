package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.spring.AccessTable;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.web.context.ContextLoaderListener;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.DelegatingFilterProxy;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.servlet.DispatcherServlet;

/** Spring without Boot on Tomcat and Jetty, with contexts and filters that are set up by hand. */
@Tag("deployed")
class EmbeddedServersTest {
  private static final String NAME = FilterChainProxy.NAME;
  private static final String[] USER = {"Authorization", "token"};
  private static final Compiled APP =
      Compiled.of(
          """
          @EnableWebMvc @Import({FilterChainConfiguration.class, Web.class})
          @ChainConfig(guards = Token.class) class App {}
          @Import(FilterChainConfiguration.class) class Root {}
          @Import(App.class) class WithBeans {
            @Bean Token token() { return new Token(); }
            @Bean Filter other() { return (in, out, rest) -> rest.doFilter(in, out); }
          }
          @ChainMember(pattern = {"/secret", "/orders"}) class Token extends HttpFilter {
            @Override
            protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain rest) throws IOException, ServletException {
              if (in.getHeader("Authorization") == null) out.setStatus(401); else rest.doFilter(in, out);
            }
          }
          @RestController class Web {
            @GetMapping("/orders") String orders() { return "orders"; }
            @Unguarded("open") @GetMapping("/go") void go(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
              in.getServletContext().getNamedDispatcher(to).forward(in, out);
            }
          }
          """
              + Embedded.SERVERS);

  @TempDir Path folder;
  private Embedded server;
  private Level levelBefore;
  private final Logger log = Logger.getLogger("dev.chainsmith");
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final List<String> lines = new CopyOnWriteArrayList<>();
  private final Handler listener =
      new StreamHandler() {
        @Override
        public synchronized void publish(LogRecord line) {
          lines.add(line.getMessage());
          if (line.getLevel().intValue() >= Level.WARNING.intValue()) {
            warnings.add(line.getMessage());
          }
        }
      };

  /** The container makes it, so only the running instance tells its target. */
  public static class OwnProxy extends DelegatingFilterProxy {
    public OwnProxy() {
      super(NAME);
    }
  }

  @BeforeEach
  void listen() {
    levelBefore = log.getLevel();
    log.setLevel(Level.INFO);
    log.addHandler(listener);
  }

  @AfterEach
  void stop() throws Exception {
    log.removeHandler(listener);
    log.setLevel(levelBefore);
    server.stop();
  }

  @ParameterizedTest
  @CsvSource({"Tomcat, Root", "Jetty, Root", "Tomcat, App"})
  void theGeneratedClassMayBeInBothContexts(String container, String inRoot) throws Exception {
    var web = spring("App");
    Client client =
        start(
            container,
            context -> {
              context.addListener(new ContextLoaderListener(spring(inRoot)));
              addServlets(context, web);
              map(context, NAME, new DelegatingFilterProxy(), "/*");
            });
    assertIsReadAndGuarded(web, client);
  }

  @Test
  void inBothContextsAMatchOfOpenRequestsIsStillHeldToItsTargetAndReportedOnce() throws Exception {
    Compiled secured =
        Compiled.of(
            """
        @org.springframework.security.config.annotation.web.configuration.EnableWebSecurity
        @Import(FilterChainConfiguration.class) @ChainConfig(guards = Token.class) class Root {
          @Bean SecurityFilterChain site(HttpSecurity http, OpenRequests open) throws Exception {
            return http.csrf(csrf -> csrf.disable()).authorizeHttpRequests(rules -> rules
                .requestMatchers(open).permitAll().anyRequest().denyAll()).build();
          }
        }
        @ChainMember(order = 1) class Token extends HttpFilter {}
        @EnableWebMvc @Import({FilterChainConfiguration.class, Web.class}) class Mvc {}
        @RestController class Web {
          @Unguarded("all") @PostMapping("/notes") String add() { return "added"; }
          @DeleteMapping("/notes") String delete() { return "deleted"; }
            }
            class Files extends HttpServlet {
              @Unguarded("all") protected void doPost(HttpServletRequest in, HttpServletResponse out) {}
              protected void doDelete(HttpServletRequest in, HttpServletResponse out) {}
            }
        """);
    Client client =
        start(
            "Tomcat",
            context -> {
              context.addListener(new ContextLoaderListener(spring(secured, "Root")));
              addServlets(context, spring(secured, "Mvc"));
              context
                  .addServlet("files", (Servlet) BeanUtils.instantiateClass(secured.type("Files")))
                  .addMapping("/files");
              map(context, NAME, new DelegatingFilterProxy(), "/*");
              map(context, "springSecurityFilterChain", new DelegatingFilterProxy(), "/*");
              map(context, "method", new HiddenHttpMethodFilter(), "/*");
            });
    assertThat(client.send("POST", "/notes").body()).isEqualTo("added");
    assertThat(client.send("POST", "/notes?_method=DELETE").status()).isEqualTo(403);
    assertThat(client.send("POST", "/files").status()).isEqualTo(200);
    assertThat(client.send("POST", "/files?_method=DELETE").status()).isEqualTo(403);
    assertThat(lines).filteredOn(line -> line.startsWith("Chainsmith runs")).hasSize(1);
  }

  @Test
  void jettyNeedsNoClassLoaderForTheInitializers() throws Exception {
    var web = spring("App");
    Client client = start("Jetty", context -> addAll(context, web));
    assertThat(server.context().getClassLoader()).isNull();
    assertIsGuarded(client);
  }

  @Test
  void jettyTakesAContextThatIsRefreshedBeforeItStarts() throws Exception {
    create("Jetty");
    addAllAndRefresh(server.context());
    addInitializers();
    assertIsGuarded(new LoopbackClient(server.start()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Tomcat", "Jetty"})
  void anInitializerAheadOfOursMayRefreshTheContext(String container) throws Exception {
    create(container);
    server.add((classes, context) -> addAllAndRefresh(context));
    addInitializers();
    assertIsGuarded(new LoopbackClient(server.start()));
  }

  @ParameterizedTest
  @CsvSource({
    "Tomcat, Spring's",
    "Tomcat, ours",
    "Tomcat, subclass",
    "Tomcat, supplier",
    "Jetty, Spring's",
    "Jetty, ours",
    "Jetty, subclass"
  })
  void aProxyUnderAnotherNameIsRead(String container, String kind) throws Exception {
    var web = spring("App");
    Client client =
        start(
            container,
            context -> {
              addInRoot(context, web);
              switch (kind) {
                case "Spring's" -> map(context, "security", new DelegatingFilterProxy(NAME), "/*");
                case "ours" ->
                    map(
                        context,
                        "security",
                        new dev.chainsmith.runtime.DelegatingFilterProxy(NAME),
                        "/*");
                case "supplier" ->
                    map(
                        context,
                        "security",
                        new dev.chainsmith.runtime.DelegatingFilterProxy(
                            () -> web.getBean(NAME, Filter.class)),
                        "/*");
                default ->
                    context
                        .addFilter("security", OwnProxy.class)
                        .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
              }
            });
    assertIsReadAndGuarded(web, client);
  }

  @Test
  void eachOfTwoRegistrationsCounts() throws Exception {
    var web = spring("App");
    start(
        "Tomcat",
        context -> {
          addInRoot(context, web);
          map(context, "first", new DelegatingFilterProxy(NAME), "/orders");
          map(context, "second", new DelegatingFilterProxy(NAME), "/secret");
        });
    AccessTable table = AccessTable.of(web);
    assertThat(table.who("GET", "/orders")).isEqualTo("filter(Token)");
    assertThat(table.who("GET", "/secret")).isEqualTo("filter(Token)");
  }

  @Test
  void aTargetThatCannotBeToldIsTakenForTheProxy() throws Exception {
    var web = spring("App");
    var late = new AtomicReference<Filter>();
    Client client =
        start(
            "Tomcat",
            context -> {
              addInRoot(context, web);
              map(
                  context,
                  "security",
                  new dev.chainsmith.runtime.DelegatingFilterProxy(late::get),
                  "/*");
            });
    AccessTable table = AccessTable.of(web);
    assertThat(table.who("GET", "/orders")).isEqualTo("filter(Token)");
    assertThat(table.toString()).contains("- Not read: `the target of the filter security");
    assertThat(warnings).noneMatch(line -> line.contains("No guard runs"));
    late.set(web.getBean(NAME, Filter.class));
    assertIsGuarded(client);
  }

  @Test
  void aProxyOfAnotherBeanIsNotTakenForOurs() throws Exception {
    var web = spring("WithBeans");
    Client client =
        start(
            "Tomcat",
            context -> {
              addInRoot(context, web);
              map(context, NAME, new DelegatingFilterProxy("other"), "/*");
            });
    assertThat(AccessTable.of(web).who("GET", "/orders")).isEqualTo("nobody");
    assertThat(warnings).anyMatch(line -> line.contains("No guard runs"));
    assertThat(client.get("/orders", USER).status()).isEqualTo(403);
  }

  @Test
  void aProxyThatOnlyHasAMembersNameIsNoDoubleRun() throws Exception {
    var web = spring("WithBeans");
    Client client =
        start(
            "Tomcat",
            context -> {
              addInRoot(context, web);
              map(context, NAME, new DelegatingFilterProxy(), "/*");
              map(context, "token", new DelegatingFilterProxy("other"), "/*");
            });
    assertIsReadAndGuarded(web, client);
  }

  @Test
  void aDoubleRunThatOnlyTheInstanceShowsGetsAWarning() throws Exception {
    var web = spring("WithBeans");
    Client client =
        start(
            "Tomcat",
            context -> {
              addInRoot(context, web);
              map(context, "security", new DelegatingFilterProxy(NAME), "/*");
              map(context, "again", new DelegatingFilterProxy("token"), "/orders");
            });
    assertThat(warnings)
        .anyMatch(line -> line.startsWith("token would run twice") && line.contains("as again."));
    assertIsGuarded(client);
  }

  private void assertIsReadAndGuarded(WebApplicationContext web, Client client) throws Exception {
    assertThat(warnings).isEmpty();
    AccessTable table = AccessTable.of(web);
    assertThat(table.who("GET", "/orders")).isEqualTo("filter(Token)");
    assertThat(table.who("GET", "/go")).isEqualTo("anyone");
    assertThat(table.toString()).doesNotContain("the target of the filter");
    assertIsGuarded(client);
  }

  private static void assertIsGuarded(Client client) throws Exception {
    for (String name : List.of("orders", "secret")) {
      assertThat(client.get("/" + name, USER)).isEqualTo(Reply.ok(name));
      assertThat(client.get("/" + name).status()).isEqualTo(401);
    }
    assertThat(client.get("/go?to=secret").status()).isEqualTo(403);
  }

  private void create(String container) throws Exception {
    server = Embedded.of(APP.type(container), folder);
  }

  private Client start(String container, Consumer<ServletContext> setUp) throws Exception {
    create(container);
    addInitializers();
    server.add((classes, context) -> setUp.accept(context));
    return new LoopbackClient(server.start());
  }

  /** The others on this class path are for one server or the other. */
  private void addInitializers() {
    ServiceLoader.load(ServletContainerInitializer.class).stream()
        .filter(each -> each.type().getName().startsWith("dev.chainsmith."))
        .forEach(each -> server.add(each.get()));
  }

  private static AnnotationConfigWebApplicationContext spring(String configuration) {
    return spring(APP, configuration);
  }

  private static AnnotationConfigWebApplicationContext spring(Compiled app, String configuration) {
    var context = new AnnotationConfigWebApplicationContext();
    context.setClassLoader(app.type(configuration).getClassLoader());
    context.register(app.type(configuration));
    return context;
  }

  private static void addAllAndRefresh(ServletContext context) {
    var web = spring("App");
    addAll(context, web);
    web.setServletContext(context);
    web.refresh();
  }

  private static void addAll(ServletContext context, WebApplicationContext web) {
    addServlets(context, web);
    map(context, NAME, new dev.chainsmith.runtime.DelegatingFilterProxy(), "/*");
  }

  private static void addInRoot(ServletContext context, WebApplicationContext web) {
    context.addListener(new ContextLoaderListener(web));
    addServlets(context, web);
  }

  private static void addServlets(ServletContext context, WebApplicationContext web) {
    context.addServlet("secret", new BareTomcatTest.Secret()).addMapping("/secret");
    var dispatcher = context.addServlet("dispatcher", new DispatcherServlet(web));
    dispatcher.addMapping("/");
    dispatcher.setLoadOnStartup(1);
  }

  private static void map(ServletContext context, String name, Filter filter, String pattern) {
    context
        .addFilter(name, filter)
        .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, pattern);
  }
}
