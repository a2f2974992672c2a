package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.LoopbackJetty;
import dev.chainsmith.it.containers.harness.Server;
import jakarta.servlet.ServletContainerInitializer;
import org.eclipse.jetty.server.Handler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Jetty 11, whose filters the proxy cannot put in order. {@link EmbeddedJettyTest} follows the
 * other fix, with the same proxy on Jetty 12.
 */
@EnabledIfSystemProperty(named = "container", matches = "jetty11")
class OlderJettyTest {
  @Test
  void itStartsOnlyWithoutWebSockets() throws Exception {
    Logs.quieten();
    assertThatThrownBy(() -> Embedding.start(true).close())
        .hasStackTraceContaining("Fix: use Jetty 12, or leave out its WebSocket support.");

    try (Server server = Embedding.start(false)) {
      assertThat(server.get("/ws/chat").status()).isEqualTo(401);
      assertThat(server.get("/ws/chat", "X-Token: a").status()).isEqualTo(404);
    }
  }

  /** The suite compiles against Jetty 12, so what only Jetty 11 has is reached by name. */
  private static final class Embedding {
    static Server start(boolean withWebSockets) throws Exception {
      Object context = create("org.eclipse.jetty.servlet.ServletContextHandler");
      add(context, (classes, servlets) -> WebSocketTest.proxy().register(servlets));
      if (withWebSockets) {
        add(
            context,
            (ServletContainerInitializer)
                create(
                    "org.eclipse.jetty.websocket.server.config.JettyWebSocketServletContainerInitializer"));
      }
      return LoopbackJetty.serve((Handler) context);
    }

    private static Object create(String type) throws ReflectiveOperationException {
      return Class.forName(type).getConstructor().newInstance();
    }

    private static void add(Object context, ServletContainerInitializer initializer)
        throws ReflectiveOperationException {
      context
          .getClass()
          .getMethod("addServletContainerInitializer", ServletContainerInitializer.class)
          .invoke(context, initializer);
    }
  }
}
