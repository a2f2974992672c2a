package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** What another processor generates is seen, whichever of the two is listed first. */
@ParameterizedClass
@CsvSource({"JAVAC, true", "JAVAC, false", "ECJ, true", "ECJ, false"})
class OtherProcessorsTest {
  static final String OURS =
      "dev.chainsmith.processor.ChainProcessor,dev.chainsmith.processor.ClaimingProcessor";

  @Parameter(0)
  Tool.InProcess compiler;

  @Parameter(1)
  boolean oursFirst;

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void listBothProcessors() throws IOException {
    project = new Project(folder, compiler);
    String other = ScriptedProcessor.class.getName();
    project.processorPath.add(Jars.holding(ScriptedProcessor.class));
    project.options.addAll(
        List.of(
            "-processor",
            oursFirst ? OURS + "," + other : other + "," + OURS,
            "-Ascript=" + folder.resolve("script")));
    project.options.addAll(
        compiler == Tool.InProcess.JAVAC
            ? List.of("-Xlint:all", "-Werror")
            : List.of("-failOnWarning"));
    project.sources.member("app.Log", 10);
    project.sources.main("app.Main", Project.GENERATED);
  }

  @Test
  void membersOfSeveralRounds() throws Exception {
    generatedInRound("1").member("app.Auth", 20);
    generatedInRound("2").member("app.Csrf", 15);
    project.compileAll().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Csrf", "Auth");
    assertThat(project.generated.files())
        .map(file -> file.getFileName().toString())
        .containsExactly(
            "Auth.java",
            "Csrf.java",
            "FilterChainConfiguration.java",
            "FilterChainConfiguration.md",
            "FilterChainConfiguration.routes");
  }

  @Test
  void theOnlyMember() throws Exception {
    project.sources.filter("app.Log", "");
    generatedInRound("1").member("app.Auth", 20);
    project.compileAll().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Auth");
  }

  @Test
  void supertypesAndConstants() throws Exception {
    generatedInRound("1").filter("app.Base", "");
    generatedInRound("2")
        .write("app.Api", "public interface Api { int ORDER = 5; String PATH = \"/api/**\"; }");
    project.sources.write(
        "app.Auth",
        """
        @ChainMember(order = Api.ORDER, pattern = Api.PATH)
        @RequireFilter(filter = Base.class, pattern = Api.PATH)
        public class Auth extends Base {}""");
    project.compileAll().assertSilent();
    assertThat(project.filtersOn("/api/a")).containsExactly("Auth", "Log");
    assertThat(project.filtersOn("/")).containsExactly("Log");
  }

  @Test
  void aSupertypeThatNeverComesIsAnError() throws IOException {
    project.sources.write("app.Auth", "@ChainMember(order = 5) public class Auth extends Base {}");
    project
        .compileAll()
        .assertFailedWith("[chainsmith/InvalidMember]", "Base, which cannot be found");
  }

  @Test
  void aMemberAfterAQuietRoundIsAnError() throws Exception {
    generatedInRound("2").member("app.Auth", 20);
    project.compileAll().assertFailedWith("[chainsmith/", "app.Auth was generated after");

    assertWorksIfGeneratedAtOnce("2");
  }

  @Test
  void aMemberOfTheLastRoundIsAnError() throws Exception {
    project.options.removeAll(List.of("-Werror", "-failOnWarning"));
    generatedInRound("last").member("app.Auth", 20);
    project.compileAll().assertFailedWith("[chainsmith/", "app.Auth was");

    assertWorksIfGeneratedAtOnce("last");
  }

  @Test
  void aLateControllerIsAnErrorUntilItComesAtOnce() throws Exception {
    project.options.removeAll(List.of("-Werror", "-failOnWarning"));
    project.classPath.addAll(Jars.SPRING);
    project.sources.holder("app.Routes", "@ChainConfig(guards = Log.class)");
    generatedInRound("2").controller("app.Users", "/users");
    project
        .compileAll()
        .assertFailedWith("app.Users has endpoints", "without waiting for a quiet round");

    generateAtOnce("2");
    project.cleanBuild().assertSucceeded();
    assertThat(project.generatedSource()).contains("claims.handlers(\"app.Users\");");
  }

  private void generateAtOnce(String lateRound) throws IOException {
    generatedInRound(lateRound).copyTo(generatedInRound("1").root());
    generatedInRound(lateRound).clear();
  }

  private void assertWorksIfGeneratedAtOnce(String lateRound) throws Exception {
    generateAtOnce(lateRound);
    project.cleanBuild().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  private SourceTree generatedInRound(String round) {
    return new SourceTree(folder.resolve("script").resolve(round));
  }
}
