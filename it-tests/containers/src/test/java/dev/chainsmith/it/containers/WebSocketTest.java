package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Logs;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpUpgradeHandler;
import jakarta.servlet.http.WebConnection;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jetty.ee11.websocket.servlet.WebSocketUpgradeFilter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A WebSocket handshake is a client's request, and must get past the filters like any other. */
class WebSocketTest {
  private static final String GREETING = "hello";

  static FilterChainProxy proxy() {
    return FilterChainProxy.builder()
        .filter(
            "token",
            (request, response, chain) -> {
              if (((HttpServletRequest) request).getHeader("X-Token") == null) {
                ((HttpServletResponse) response).setStatus(401);
              } else {
                chain.doFilter(request, response);
              }
            })
        .chain(ChainSpec.named("sockets").pattern("/ws/**"))
        .member(MemberSpec.of("token").exclude("OPTIONS /**"))
        .build();
  }

  private static void assertGuarded(Application application) throws Exception {
    try (Server server = Container.serve(application);
        Logs logs = new Logs()) {
      assertThat(server.openWebSocket("/ws/chat").status()).isEqualTo(401);
      assertThat(server.openWebSocket("/ws/chat", "X-Token: a").summary())
          .isEqualTo("101 " + GREETING);
      assertThat(logs.lines()).isEmpty();
      assertThat(server.openWebSocket("/ws;v=1/chat", "X-Token: a").status()).isEqualTo(400);
    }
  }

  @Test
  void aServletsUpgradeIsGuarded() throws Exception {
    assertGuarded(
        Application.at(
            "",
            context -> {
              proxy().register(context);
              Pages.add(context, "upgrade", WebSocketTest::upgrade, "/ws/chat");
            }));
  }

  @Test
  void anEndpointIsGuarded() throws Exception {
    assertGuarded(withEndpoint(context -> proxy().register(context)));
  }

  @Test
  void aHandshakeByAnotherMethodDoesNotSkipTheFiltersOfAGet() throws Exception {
    try (Server server = Container.serve(withEndpoint(context -> proxy().register(context)))) {
      for (String upgrade : new String[] {"Upgrade: websocket", "Upgrade: other"}) {
        String[] handshake = {
          "Connection: Upgrade",
          upgrade,
          "Sec-WebSocket-Version: 13",
          "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA=="
        };
        assertThat(server.send("OPTIONS", "/ws/chat", handshake).status()).isEqualTo(400);
        assertThat(server.send("POST", "/ws/chat", handshake).status()).isEqualTo(401);
      }
      assertThat(server.send("OPTIONS", "/ws/chat").status()).isNotIn(101, 400, 401);
    }
  }

  @Test
  @Tag("jetty")
  void aProxyThatIsRegisteredBeforeJettysFilterStillComesFirst() throws Exception {
    assertGuarded(withEndpoint(context -> proxy().register(context)).initializedEarly());
  }

  @Test
  void aDeclaredProxyGuardsTheEndpoint() throws Exception {
    assertGuarded(declaredProxy());
  }

  @Test
  @Tag("jetty")
  void declaringJettysFilterAfterTheProxyGuardsTheEndpoint() throws Exception {
    assertGuarded(
        declaredProxy()
            .declare(
                WebSocketUpgradeFilter.class.getName(), WebSocketUpgradeFilter.class, Map.of()));
  }

  @Test
  void soDoesOneThatGetsNoInit() throws Exception {
    assertGuarded(withEndpoint(context -> {}).declare("chains", NoInit.class, Map.of()));
  }

  /** As Spring's delegating proxy is by default. */
  public static final class NoInit implements Filter {
    private final Filter proxy = proxy();

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      proxy.doFilter(request, response, chain);
    }
  }

  private static Application declaredProxy() {
    return withEndpoint(context -> context.setAttribute("chains", proxy()))
        .declare("chains", DelegatingFilterProxy.class, Map.of());
  }

  private static Application withEndpoint(Consumer<ServletContext> filters) {
    return Application.at("", filters.andThen(context -> context.addListener(new Deployer())));
  }

  private static void upgrade(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    response.setStatus(101);
    response.setHeader("Connection", "Upgrade");
    response.setHeader("Upgrade", "websocket");
    request.upgrade(RawGreeter.class);
  }

  private static final class Deployer implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent event) {
      Object endpoints = event.getServletContext().getAttribute(ServerContainer.class.getName());
      try {
        ((ServerContainer) endpoints)
            .addEndpoint(ServerEndpointConfig.Builder.create(Greeter.class, "/ws/chat").build());
      } catch (DeploymentException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  public static final class Greeter extends Endpoint {
    @Override
    public void onOpen(Session session, EndpointConfig config) {
      session.getAsyncRemote().sendText(GREETING, result -> {});
    }
  }

  public static final class RawGreeter implements HttpUpgradeHandler {
    private static final int FINAL_TEXT_FRAME = 0x81;

    @Override
    public void init(WebConnection connection) {
      try {
        var out = connection.getOutputStream();
        out.write(FINAL_TEXT_FRAME);
        out.write(GREETING.length());
        out.print(GREETING);
        out.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void destroy() {}
  }
}
