package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BaselineTest extends CompilerTest {
  private static final String MEMBERS =
      """
      @ChainConfig(denyUnmatched = true) @Chain(name = "api", pattern = "/api/**") static class Routes {}
      @ChainMember(chain = "api", order = 1) static class Token extends Pass {}
      @ChainMember(chain = "api", order = 2) static class Audit extends Pass {}
      """;

  private Path baseline;

  @BeforeEach
  void commitTheBaseline() throws IOException {
    baseline = folder.resolve("chains.routes");
    accept(check(MEMBERS));
  }

  private void accept(Build build) throws IOException {
    Files.copy(
        build.generated(".routes").orElseThrow(), baseline, StandardCopyOption.REPLACE_EXISTING);
  }

  private Build build(String members) throws IOException {
    return toolchain.compile(folder, Build.app(members), "-Achainsmith.baseline=" + baseline);
  }

  @Test
  void theClassOutputHasTheSameRoutes() throws IOException {
    assertThat(build(MEMBERS).classes().resolve("META-INF/chainsmith/routes"))
        .hasSameBinaryContentAs(baseline);
  }

  @Test
  void aLossFailsTheBuildUntilTheNewRoutesAreAccepted() throws Exception {
    String edited = MEMBERS.replace("order = 1", "order = 1, exclude = \"/api/a.png\"");
    Build build = build(edited);
    assertThat(build.summary()).containsExactly("2 error LostFilter");
    assertThat(build.messages())
        .isEqualTo(
            """
            [chainsmith/LostFilter] Requests that run App.Token in the baseline now reach the application without it.
            example: GET /api/a.png loses App.Token: it goes to chain "api", where App.Token excludes /api/a.png.
            Fix: mend the change, or accept it by replacing the baseline with the new routes: copy %s to %s.
            """
                .formatted(build.generated(".routes").orElseThrow(), baseline));
    assertThat(build.generated(".java")).isEmpty();
    assertThat(build.classes().resolve("META-INF/chainsmith/routes")).doesNotExist();

    accept(build);
    assertThat(filters(build(edited).proxy(), "/api/a.png")).containsExactly("Audit");
  }

  @Test
  void aChainThatTakesTheRequestsAwayIsTheValueAtFault() throws IOException {
    Build build =
        build(
            MEMBERS
                + "@Chain(name = \"docs\", pattern = \"/api/docs\", unfiltered = true) static class More {}");
    assertThat(build.summary()).containsExactly("4 error LostFilter");
    assertThat(build.messages())
        .contains("GET /api/docs loses App.Token", "GET /api/docs loses App.Audit");
  }

  @Test
  void whatMayBeLostFailsToo() throws IOException {
    Build optional = build(MEMBERS.replace("order = 2", "order = 2, optional = true"));
    assertThat(optional.summary()).containsExactly("3 error LostFilter");
    assertThat(optional.messages()).contains("may lose App.Audit").doesNotContain("example:");

    Build matched =
        build(
            MEMBERS
                + "@Chain(name = \"lan\", pattern = \"/api/**\", matcher = Agree.class, unfiltered = true) static class More {}");
    assertThat(matched.messages()).contains("LostFilter", "depends on whether Agree agrees");
  }

  @Test
  void gainsRefusalsAndANewOrderPass() throws IOException {
    String edited =
        MEMBERS.replace("order = 1", "order = 3").replace("/api/**", "/api/v2/**")
            + "@ChainMember(chain = \"web\", pattern = \"/web/**\") static class Session extends Pass {}";
    assertThat(build(edited).summary()).isEmpty();
  }

  @Test
  void aMemberThatIsGoneIsLost() throws Exception {
    assertThat(build(MEMBERS.replace("@ChainMember(chain = \"api\", order = 2)", "")).messages())
        .contains("LostFilter", "GET /api loses App.Audit: that is no longer a member");
    assertThat(build("").messages()).contains("LostFilter", "There are no chains here");
    assertRoutesAsBefore();
    assertThat(compile(Build.app("")).summary()).isEmpty();
  }

  @Test
  void anotherErrorIsNotFollowedByThisOne() throws IOException {
    assertThat(build(MEMBERS.replace("order = 2", "order = 1")).summary())
        .containsExactly("2 error AmbiguousOrder");
  }

  @Test
  void aMissingBaselineSaysHowToMakeOne() throws Exception {
    Files.delete(baseline);
    Build build = build(MEMBERS);
    assertThat(build.summary()).singleElement().asString().endsWith("error LostFilter");
    assertThat(build.messages())
        .contains("does not exist", "copy " + build.generated(".routes").orElseThrow());

    accept(build);
    assertRoutesAsBefore();
  }

  @Test
  void aBaselineThatCannotBeReadIsAnError() throws Exception {
    Files.writeString(baseline, Files.readString(baseline).replace("end of routes", ""));
    Build build = build(MEMBERS);
    assertThat(build.messages()).contains("LostFilter", ": the file is cut short");
    assertThat(toolchain.compile(folder, Build.app(MEMBERS), "-Achainsmith.baseline").messages())
        .contains("LostFilter", "is no path");

    accept(build);
    assertRoutesAsBefore();
  }

  private void assertRoutesAsBefore() throws Exception {
    assertThat(filters(build(MEMBERS).proxy(), "/api/x")).containsExactly("Token", "Audit");
  }
}
