package dev.chainsmith.builds;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LombokTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void itsConstructorsAreSeenInEitherOrder(int position, @TempDir Path folder) throws Exception {
    Project project = new Project(folder, Fork.javac(Fork.THIS_JDK));
    project.processorPath.add(position, Jars.LOMBOK);
    project.classPath.add(Jars.LOMBOK);
    project.options.addAll(List.of("-Xlint:all", "-Werror"));
    project.sources.filter("app.Base", "");
    project.sources.write(
        "app.Auth",
        """
        @ChainMember(order = 10)
        @lombok.RequiredArgsConstructor
        public class Auth extends Base { private final String realm; }""");
    project.sources.write(
        "app.Log",
        """
        @ChainMember(order = 20)
        @lombok.NoArgsConstructor
        public class Log extends Base { Log(int level) {} }""");
    project.sources.write(
        "app.Main", "class Main { Object o = FilterChainConfiguration.create(new Auth(\"a\")); }");

    project.compileAll().assertSilent();

    assertThat(project.generatedSource()).contains("create(Auth auth)", "new Log()");
  }
}
