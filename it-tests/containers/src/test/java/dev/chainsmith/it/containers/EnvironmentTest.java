package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each run has the container and the Servlet API that it claims, and no Spring. */
class EnvironmentTest {
  @Test
  void runsOnTheContainerThatTheBuildNames() throws Exception {
    AtomicReference<String> info = new AtomicReference<>();
    AtomicReference<String> servlet = new AtomicReference<>();
    Container.serve(
            Application.at(
                "",
                context -> {
                  info.set(context.getServerInfo());
                  servlet.set(context.getMajorVersion() + "." + context.getMinorVersion());
                }))
        .close();

    assertThat(info.get())
        .containsIgnoringCase(Container.name())
        .contains(System.getProperty("container.version"));
    assertThat(servlet.get()).isEqualTo(System.getProperty("container.servlet"));
  }

  @Test
  void hasTheServletApiOfThatContainer() {
    long redirects =
        Stream.of(HttpServletResponse.class.getMethods())
            .filter(method -> method.getName().equals("sendRedirect"))
            .count();

    assertThat(redirects).isEqualTo(System.getProperty("container.servlet").equals("6.0") ? 1 : 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org.springframework.core.SpringVersion",
        "org.springframework.web.context.WebApplicationContext",
        "org.springframework.security.core.context.SecurityContextHolder",
        "io.micrometer.observation.Observation"
      })
  void hasNoOptionalIntegration(String className) {
    assertThatThrownBy(() -> Class.forName(className)).isInstanceOf(ClassNotFoundException.class);
  }
}
