package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class PlaceholdersTest {
  private static final String SECRET = "hunter2";

  private static final Compiled APP =
      Compiled.of(
          """
          import jakarta.servlet.annotation.WebInitParam;

          @SpringBootApplication
          @Import(FilterChainConfiguration.class)
          @RestController
          class App {
            @GetMapping("/") String page(HttpServletRequest request) { return Trail.of(request); }

            @Bean @ConditionalOnProperty("never")
            @ChainMember(order = 4, optional = true, placeholders = true,
                initParams = @WebInitParam(name = "key", value = "${not.set}"))
            Filter absent() { return new TrailFilter("absent"); }
          }

          @ChainMember(order = 1, placeholders = true, initParams = {
              @WebInitParam(name = "key", value = "key=${shop.key}"),
              @WebInitParam(name = "limit", value = "${shop.limit:10}")})
          class Keyed extends HttpFilter {
            @Override public void init() { Integer.parseInt(getInitParameter("limit")); }

            @Override protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
                throws IOException, ServletException {
              Trail.add(in, getInitParameter("key") + " limit=" + getInitParameter("limit"));
              chain.doFilter(in, out);
            }
          }

          @Component
          @ChainMember(order = 2, placeholders = true, initParams = @WebInitParam(name = "realm", value = "${shop.realm:main}"))
          class Bound extends GenericFilterBean {
            private String realm;

            public void setRealm(String realm) { this.realm = realm; }

            @Override public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
                throws IOException, ServletException {
              Trail.add(in, "realm=" + realm);
              chain.doFilter(in, out);
            }
          }

          @ChainMember(order = 3, initParams = @WebInitParam(name = "template", value = "${shop.key}"))
          class Templated extends HttpFilter {
            @Override protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain)
                throws IOException, ServletException {
              Trail.add(in, getInitParameter("template"));
              chain.doFilter(in, out);
            }
          }
          """);

  @Test
  void onlyTheFilterThatAsksGetsTheValues(CapturedOutput log) throws Exception {
    try (BootApp app =
        APP.start(
            "shop.key=" + SECRET,
            "shop.realm=${shop.key}s",
            "logging.level.dev.chainsmith=trace")) {
      assertThat(app.get("/"))
          .isEqualTo(Reply.ok("key=hunter2 limit=10 realm=hunter2s ${shop.key}"));
    }
    assertThat(log.getAll()).contains("key = \"key=${shop.key}\"").doesNotContain(SECRET);
    Path generated = APP.classes().resolveSibling(APP.packageName());
    for (String extension : new String[] {"md", "routes"}) {
      assertThat(Files.readString(generated.resolve("FilterChainConfiguration." + extension)))
          .contains("key=${shop.key}", "${shop.limit:10}");
    }
  }

  @Test
  void oneThatCannotBeResolvedStopsTheStartUntilItIsSetOrHasADefault() throws Exception {
    assertThat(APP.refusal())
        .startsWith(
            "Member \"keyed\" has the init parameter key = \"key=${shop.key}\", which cannot be resolved.");
    assertThat(traceOfFailure("shop.key=${vault.key}"))
        .contains("Fix: set that property and any that its value refers to, or give it a default");

    assertStartsWithKey("set", "shop.key=${vault.key}", "vault.key=set");
    assertStartsWithKey("default", "shop.key=${vault.key:default}");
  }

  @Test
  void aValueThatTheFilterRefusesIsCorrected(CapturedOutput log) throws Exception {
    APP.refusal("shop.key=a", "shop.limit=ten");
    assertThat(log).contains("Fix: check the values for");

    assertStartsWithKey("a", "shop.key=a", "shop.limit=10");
  }

  private static void assertStartsWithKey(String key, String... properties) throws Exception {
    try (BootApp app = APP.start(properties)) {
      assertThat(app.get("/").body()).startsWith("key=" + key + " limit=10");
    }
  }

  @Test
  void noFailureQuotesAValue(CapturedOutput log) {
    assertThat(traceOfFailure("shop.key=" + SECRET + "${not.set}"))
        .contains("cannot be resolved")
        .doesNotContain(SECRET);
    assertThat(traceOfFailure("shop.key=a", "shop.limit=" + SECRET)).doesNotContain(SECRET);
    assertThat(log.getAll())
        .contains("NumberFormatException", "${shop.limit:10}", "Keyed.init")
        .doesNotContain(SECRET);
  }

  private static String traceOfFailure(String... properties) {
    StringWriter trace = new StringWriter();
    catchThrowable(() -> APP.start(properties).close()).printStackTrace(new PrintWriter(trace));
    return trace.toString();
  }
}
