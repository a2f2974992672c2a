package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.NestedExceptionUtils;

/** An application without claims starts however it is deployed, and a faulty one never does. */
@Tag("deployed")
class DeploymentTest {
  private static final String WITHOUT_SECURITY = Compiled.EXTENDED_WITHOUT_SECURITY;

  private static final String LIBRARY =
      """
      @Behind(member = "token")
      class Export extends HttpServlet {
        @Override
        protected void doGet(HttpServletRequest in, HttpServletResponse out) {}
      }
      """;

  private static final String SOURCE =
      """
      class Root {}
      @Import(FilterChainConfiguration.class)
      class Filters {}
      @ChainMember(pattern = "/api/**")
      class Token extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest in, HttpServletResponse out, FilterChain chain) {
          out.setStatus(401);
        }
      }
      @RestController
      class Web {
        @GetMapping({"/api/orders", "/open"})
        String page() {
          return "page";
        }
      }
      class Servlets implements java.util.function.Consumer<ServletContext> {
        public void accept(ServletContext server) {
          if (server.getInitParameter("export") != null || Boolean.getBoolean("export")) {
            server.addServlet("export", new Export()).addMapping("/export");
          }
        }
      }
      """
          + Deployed.GLUE;

  private static final Compiled APP = Compiled.withLibrary(LIBRARY, SOURCE);

  @TempDir private Path folder;

  @ParameterizedTest
  @EnumSource
  void oneMemberAndNoClaims(Deployed deployed) throws Exception {
    try (Running app = deployed.start(APP, folder, WITHOUT_SECURITY)) {
      assertThat(app.status("/api/orders")).isEqualTo(401);
      assertThat(app.get("/open")).isEqualTo(Reply.ok("page"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBehindOnAnotherModulesServletStopsTheStart(Deployed deployed) {
    String[] export = {
      WITHOUT_SECURITY, "export=true", "server.servlet.context-parameters.export=true"
    };
    assertThatThrownBy(() -> deployed.start(APP, folder, export).close())
        .satisfies(
            thrown ->
                assertThat(NestedExceptionUtils.getMostSpecificCause(thrown).getMessage())
                    .contains("Export.doGet() on /export needs member \"token\""));
  }

  @Test
  void aWarWhoseProcessorNeverRanDoesNotStart() {
    Compiled unprocessed =
        Compiled.withoutProcessor(
            SOURCE.replace("FilterChainConfiguration", "Token").replace("new Export()", "\"x\""));
    assertThatThrownBy(() -> Deployed.BOOT_WAR.start(unprocessed, folder, WITHOUT_SECURITY).close())
        .hasMessageContaining("Token declares filter chains, but no filter would run");
  }
}
