package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An annotation that the compiler hides from processors fails the build. */
@ParameterizedClass
@EnumSource(Tool.InProcess.class)
class UnseenAnnotationsTest {
  @Parameter Tool.InProcess compiler;
  private Project project;

  @BeforeEach
  void writeOneMember(@TempDir Path folder) throws IOException {
    project = new Project(folder, compiler);
    project.sources.member("app.Log", 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "void run() { @ChainMember(order = 1) class Auth extends Log {} }",
        "Object o = new Object() { @ChainMember(order = 1) static Log auth() { return null; } };",
        "Runnable r = () -> { class A { @ChainMember @ChainMember static class B extends Log {} } };",
        "enum E { A { @ChainMember(order = 1) static Log auth() { return null; } } }"
      })
  void inALocalOrAnonymousClass(String member) throws IOException {
    project.sources.write("app.Outer", "public class Outer { " + member + " }");
    project.compileAll().assertFailedWith("[chainsmith/InvalidMember]", "local or anonymous class");
  }

  @Test
  void inAFileFoundOnTheSourcePath() throws Exception {
    project.sources.member("app.Auth", 20);
    project.sources.write("app.Main", "public class Main { Object run() { return new Auth(); } }");
    project.options.addAll(List.of("-sourcepath", project.sources.root().toString()));
    project
        .compile("app.Main", "app.Log")
        .assertFailedWith("[chainsmith/IncompleteBuild]", "app.Auth was not shown");

    project.compile("app.Main", "app.Log", "app.Auth").assertSucceeded();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  /** It claims all of the first round, so the processors after it start in the second. */
  @SupportedAnnotationTypes("*")
  public static final class Greedy extends AbstractProcessor {
    private boolean hasRun;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // That is the fault under test.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (hasRun) {
        return false;
      }
      hasRun = true;
      try (Writer out = processingEnv.getFiler().createSourceFile("app.Made").openWriter()) {
        out.write("package app; @dev.chainsmith.annotations.ChainConfig class Made {}");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return true;
    }
  }

  @Test
  void behindAProcessorThatClaimsEveryAnnotation() throws Exception {
    project.processorPath.add(Jars.holding(Greedy.class));
    project.options.addAll(
        List.of("-processor", Greedy.class.getName() + "," + OtherProcessorsTest.OURS));
    project
        .compileAll()
        .assertFailedWith("list Chainsmith's processor before one that claims every annotation");

    project.options.set(1, OtherProcessorsTest.OURS + "," + Greedy.class.getName());
    project.cleanBuild().assertSucceeded();
    assertThat(project.filtersOn("/")).containsExactly("Log");
  }

  @Test
  void aProcessorThatIsListedTwice() throws Exception {
    project.options.addAll(
        List.of(
            "-processor", "dev.chainsmith.processor.ChainProcessor," + OtherProcessorsTest.OURS));
    project.compileAll().assertFailedWith("list the processor once");

    project.options.set(1, OtherProcessorsTest.OURS);
    project.cleanBuild().assertSilent();
    assertThat(project.filtersOn("/")).containsExactly("Log");
  }

  @Test
  void anIncludedFileMayComeFromTheSourcePath() throws Exception {
    project.sources.member("lib.Auth", 20);
    project.sources.holder("app.Routes", "@ChainConfig(include = lib.Auth.class)");
    project.options.addAll(List.of("-sourcepath", project.sources.root().toString()));
    project.compile("app.Routes", "app.Log").assertSucceeded();
    assertThat(project.filtersOn("/")).containsExactly("Log", "Auth");
  }

  @Test
  void aBuildWithoutAnnotationsIsLeftAlone() throws IOException {
    project.sources.filter("app.Log", "");
    project.compileAll().assertSilent();
    assertThat(project.generated.root()).isEmptyDirectory();
    assertThat(new SourceTree(project.classes).files())
        .containsExactly(project.classes.resolve("app/Log.class"));
  }
}
