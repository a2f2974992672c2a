package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.FilterChainProxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/**
 * Each fix for a target that its filter does not run on is followed, and the request gets through.
 */
@ExtendWith(OutputCaptureExtension.class)
class DenialFixesTest {
  private static final Alternatives DISPATCHED =
      new Alternatives(
          "",
"""
@SpringBootApplication
@ChainConfig(guards = Token.class«¦¦, unguarded = "GET /a.txt"»)
class App {}
@ChainMember(order = 1, pattern = {"/api/**"«¦, "/a.txt"¦»}«¦, dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD}¦»)
class Token extends TrailFilter { Token() { super("token"); } }
@ChainMember(order = 2, pattern = "/admin"«¦, dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD}¦»)
class Admin extends TrailFilter { Admin() { super("admin"); } }
@RestController class Pages {
  «¦¦@Unguarded("why")» @GetMapping("/api/orders") String orders(HttpServletRequest in) { return Trail.of(in); }
  @Unguarded("why") «@Behind(Admin.class)¦=¦» @GetMapping("/admin") String admin(HttpServletRequest in) { return Trail.of(in); }
  @Unguarded("why") @GetMapping("/go") void go(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
    in.getRequestDispatcher(to).forward(in, out);
  }
}
""");

  /** The build proves its handlers without the prefix that they get at start-up. */
  private static final Alternatives PREFIXED =
      new Alternatives(
          "",
"""
@EnableWebMvc @ComponentScan @ChainConfig(guards = Token.class)
class App implements WebMvcConfigurer {
  public void configurePathMatch(PathMatchConfigurer paths) { paths.addPathPrefix("/v1", Pages.class::equals); }
}
@ChainMember(order = 1, pattern = "/orders") class Token extends TrailFilter { Token() { super("token"); } }
@ChainMember(order = 2, pattern = "/admin") class Admin extends TrailFilter { Admin() { super("admin"); } }
@RestController class Pages {
  «¦@Unguarded("why")» @GetMapping("/orders") String orders() { return "orders"; }
  @Unguarded("why") «@Behind(Admin.class)¦» @GetMapping("/admin") String admin() { return "admin"; }
}
""");

  @Test
  void aRefusedRequestIsTold(CapturedOutput log) throws Exception {
    try (BootApp app = DISPATCHED.faulty().with("static/a.txt", "a").start()) {
      for (String path : List.of("/a.txt", "/go?to=/api/orders", "/go?to=/admin")) {
        assertThat(app.get(path).status()).as(path).isEqualTo(403);
      }
    }
    assertThat(log)
        .contains(
            "Fix: have that filter run on this path, or if it is open on purpose, add \"GET /a.txt\" to",
            "with FORWARD among its dispatchers, or if it is open on purpose, put @Unguarded(\"why\") on it.",
            "with FORWARD among its dispatchers, or remove the @Behind.");
  }

  @ParameterizedTest
  @CsvSource({"1, token, admin", "2, '', ''"})
  void theFilterRunsOrIsNoLongerNeeded(
      int fix, String beforeOrders, String beforeAdmin, CapturedOutput log) throws Exception {
    try (BootApp app = DISPATCHED.after(fix).with("static/a.txt", "a").start()) {
      assertThat(app.get("/a.txt")).isEqualTo(Reply.ok("a"));
      assertThat(app.get("/go?to=/api/orders")).isEqualTo(Reply.ok(beforeOrders));
      assertThat(app.get("/go?to=/admin")).isEqualTo(Reply.ok(beforeAdmin));
    }
    assertThat(log).doesNotContain("Fix:");
  }

  /** {@link ServerFixesTest} follows the first fix, and has the filter run there. */
  @Test
  void aStopAtStartUpEndsWhenTheClaimsAreTakenBack() throws Exception {
    assertThatThrownBy(() -> Mended.Mocked.start(PREFIXED.faulty()))
        .hasMessageContainingAll(
            "or if it is open on purpose, put @Unguarded(\"why\") on it.",
            "or remove the @Behind.");

    try (Mended.Mocked app = Mended.Mocked.start(PREFIXED.after(1))) {
      assertThat(app.get("/v1/orders")).isEqualTo(Reply.ok("orders"));
      assertThat(app.get("/v1/admin")).isEqualTo(Reply.ok("admin"));
    }
  }

  @Test
  void aProxyThatIsMappedToSomePathsIsMappedToAll(@TempDir Path folder) throws Exception {
    Compiled app =
        Compiled.of(
"""
@EnableWebMvc @Import({FilterChainConfiguration.class, Pages.class}) @ChainConfig(guards = Token.class) class App {}
@ChainMember class Token extends TrailFilter { Token() { super("token"); } }
@RestController class Pages { @GetMapping("/orders") String orders(HttpServletRequest in) { return Trail.of(in); } }
""");
    String proxy =
        WebXml.filter(FilterChainProxy.NAME, "dev.chainsmith.runtime.DelegatingFilterProxy", "");
    String dispatcher = WebXml.dispatcher(app.type("App"));
    String narrow = dispatcher + proxy.replace("/*", "/api/*");
    try (PlainTomcat server = app.inLoader(() -> PlainTomcat.withWebXml(folder, narrow))) {
      assertThat(warningsOfARefusal(server, "/orders"))
          .singleElement()
          .asString()
          .endsWith("Fix: map the proxy chainsmithFilterChain to /*, for every kind of dispatch.");
    }

    try (PlainTomcat server =
        app.inLoader(() -> PlainTomcat.withWebXml(folder, dispatcher + proxy))) {
      assertThat(server.get("/orders")).isEqualTo(Reply.ok("token"));
    }
  }

  /** Without Boot, nothing leads the log to the captured output. */
  private static List<String> warningsOfARefusal(Client server, String path) throws Exception {
    List<String> warnings = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("dev.chainsmith.runtime");
    Level earlier = logger.getLevel();
    logger.setLevel(Level.WARNING);
    logger.setFilter(line -> warnings.add(line.getMessage()));
    try {
      assertThat(server.get(path).status()).isEqualTo(403);
      return warnings;
    } finally {
      logger.setFilter(null);
      logger.setLevel(earlier);
    }
  }
}
