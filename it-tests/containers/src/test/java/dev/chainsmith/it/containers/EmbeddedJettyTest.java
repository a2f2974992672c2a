package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.LoopbackJetty;
import dev.chainsmith.it.containers.harness.Server;
import org.eclipse.jetty.ee11.servlet.ServletContextHandler;
import org.eclipse.jetty.ee11.websocket.server.JettyWebSocketServerContainer;
import org.eclipse.jetty.ee11.websocket.server.config.JettyWebSocketServletContainerInitializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jetty adds its WebSocket filter with the first mapping, which may come at any time. */
@Tag("jetty")
class EmbeddedJettyTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWebSocketThatIsMappedAfterRegisterIsGuarded(boolean afterStart) throws Exception {
    Logs.quieten();
    Server server = Embedding.start(afterStart);
    try (server) {
      assertThat(server.openWebSocket("/ws/chat").status()).isEqualTo(401);
      assertThat(server.openWebSocket("/ws/chat", "X-Token: a").summary()).isEqualTo("101 hello");
    }
  }

  /** Apart from the test, whose class is loaded where Jetty is absent too. */
  private static final class Embedding {
    static Server start(boolean mapAfterStart) throws Exception {
      ServletContextHandler context = new ServletContextHandler("/");
      context.addServletContainerInitializer(
          (classes, servlets) -> WebSocketTest.proxy().register(servlets));
      JettyWebSocketServletContainerInitializer.configure(
          context,
          (servlets, sockets) -> {
            if (!mapAfterStart) {
              map(sockets);
            }
          });
      Server server = LoopbackJetty.serve(context);
      if (mapAfterStart) {
        map(JettyWebSocketServerContainer.getContainer(context.getServletContext()));
      }
      return server;
    }

    private static void map(JettyWebSocketServerContainer sockets) {
      sockets.addMapping("/ws/chat", (request, response) -> new Greeter());
    }
  }

  public static final class Greeter
      implements org.eclipse.jetty.websocket.api.Session.Listener.AutoDemanding {
    @Override
    public void onWebSocketOpen(org.eclipse.jetty.websocket.api.Session session) {
      session.sendText("hello", org.eclipse.jetty.websocket.api.Callback.NOOP);
    }
  }
}
