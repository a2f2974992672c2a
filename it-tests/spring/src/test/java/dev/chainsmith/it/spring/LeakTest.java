package dev.chainsmith.it.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.RequestRejectedHandler;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;

/** However a request ends, the next one on its thread does not meet its user. */
@Chain(name = "leak", pattern = "/**/leak/**", order = 1)
class LeakTest {
  private static final List<String> ENDINGS =
      List.of(
          "/leak/plain?",
          "/leak/throw?",
          "/leak/error?",
          "/leak/flush-and-throw?",
          "/leak/send-error?",
          "/leak;refused?",
          "/leak/read-parameters?a%00b&",
          "/leak/forward?",
          "/leak/include?",
          "/leak/async?",
          "/leak/time-out?",
          "/leak/stream?",
          "/leak/plain?stop&",
          "/leak/plain?fail&");

  @Import({TestFilterChainConfiguration.class, Pages.class})
  static class Leaky {
    @Bean
    @ChainMember(
        chain = "leak",
        optional = true,
        dispatchers = {
          DispatcherType.REQUEST,
          DispatcherType.FORWARD,
          DispatcherType.INCLUDE,
          DispatcherType.ASYNC,
          DispatcherType.ERROR
        })
    Filter careless() {
      return (request, response, chain) -> {
        signIn((HttpServletRequest) request);
        if (request.getDispatcherType() == DispatcherType.REQUEST
            && request.getParameter("fail") != null) {
          throw new ServletException("on purpose");
        }
        if (request.getParameter("stop") == null) {
          chain.doFilter(request, response);
        }
      };
    }

    @Bean
    RequestRejectedHandler forwarding() {
      return (request, response, rejection) -> {
        request.getRequestDispatcher("/leak/plain").forward(request, response);
        signIn(request);
      };
    }

    private static void signIn(HttpServletRequest request) {
      SecurityContextHolder.getContext()
          .setAuthentication(new TestingAuthenticationToken(request.getHeader("X-User"), ""));
    }
  }

  @RestController
  static class Pages {
    @GetMapping("/who")
    String who() {
      return ContextWatcher.user();
    }

    @RequestMapping({"/leak/plain", "/leak/error-page"})
    void plain(HttpServletResponse response) {
      response.setHeader("X-User", ContextWatcher.user());
    }

    @GetMapping("/leak/{how}")
    void end(@PathVariable String how, HttpServletRequest request, HttpServletResponse response)
        throws Exception {
      switch (how) {
        case "flush-and-throw" -> {
          response.flushBuffer();
          throw new IllegalStateException("on purpose");
        }
        case "error" -> throw new StackOverflowError("on purpose");
        case "send-error" -> response.sendError(409);
        case "read-parameters" ->
            response.setIntHeader("X-Count", request.getParameterMap().size());
        case "forward" -> request.getRequestDispatcher("/leak/plain").forward(request, response);
        case "include" -> request.getRequestDispatcher("/leak/plain").include(request, response);
        case "async" -> request.startAsync().dispatch("/leak/plain");
        case "time-out" -> request.startAsync().setTimeout(1);
        case "stream" -> {
          for (int i = 0; i < 1000; i++) {
            response.getOutputStream().write(new byte[65_536]);
          }
        }
        default -> throw new IllegalStateException("on purpose");
      }
    }
  }

  @EnableAutoConfiguration
  @Import(Leaky.class)
  static class Embedded {}

  @EnableWebMvc
  @Import(Leaky.class)
  static class InWar {}

  @Test
  void embedded() throws Exception {
    try (BootApp app =
        BootApp.start(
            List.of(Embedded.class),
            "server.tomcat.threads.max=1",
            "server.tomcat.threads.min-spare=1",
            "server.error.path=/leak/error-page",
            "spring.web.error.path=/leak/error-page",
            "logging.level.root=off")) {
      verify(app, app.port());
    }
  }

  @Test
  void inAWar(@TempDir Path folder) throws Exception {
    try (PlainTomcat server =
        PlainTomcat.withWebXml(
            folder,
            WebXml.dispatcher(InWar.class)
                    .replace("</servlet>", "<async-supported>true</async-supported></servlet>")
                + WebXml.filter(FilterChainProxy.NAME, DelegatingFilterProxy.class.getName(), "")
                + "<error-page><location>/leak/error-page</location></error-page>")) {
      verify(server, server.port());
    }
  }

  @Test
  void inAStrategyBeanThatAnOuterChainLeavesAlone() throws Exception {
    Compiled compiled =
        Compiled.of(
            """
            @SpringBootApplication
            @RestController
            class App {
              static final SecurityContextHolderStrategy OWN = new SecurityContextHolderStrategy() {
                final ThreadLocal<SecurityContext> held = ThreadLocal.withInitial(this::createEmptyContext);
                public void clearContext() { held.remove(); }
                public SecurityContext getContext() { return held.get(); }
                public void setContext(SecurityContext context) { held.set(context); }
                public SecurityContext createEmptyContext() { return new SecurityContextImpl(); }
              };

              @Bean
              SecurityContextHolderStrategy strategy() {
                return OWN;
              }

              @Bean
              SecurityFilterChain site(HttpSecurity http) throws Exception {
                return http.securityMatcher("/site/**").build();
              }

              @ChainMember(pattern = "/**/in")
              static Filter careless() {
                return (in, out, chain) -> {
                  OWN.getContext().setAuthentication(
                      new org.springframework.security.authentication.TestingAuthenticationToken("ada", ""));
                  chain.doFilter(in, out);
                };
              }

              @GetMapping({"/who", "/in", "/site/in"})
              String who() {
                var user = OWN.getContext().getAuthentication();
                return user == null ? "nobody" : user.getName();
              }
            }
            """);
    try (BootApp app =
        compiled.start(
            "spring.autoconfigure.exclude=",
            "server.tomcat.threads.max=1",
            "server.tomcat.threads.min-spare=1")) {
      for (String url : List.of("/in", "/site/in")) {
        assertThat(app.get(url)).isEqualTo(Reply.ok("ada"));
        assertThat(app.get("/who")).isEqualTo(Reply.ok("nobody"));
      }
    }
  }

  private static void verify(Client client, int port) throws Exception {
    assertThat(exchange(port, "/leak/plain?", "ada")).contains("X-User: ada");
    for (String ending : ENDINGS) {
      exchange(port, ending, "ada");
      assertThat(client.get("/who")).as(ending).isEqualTo(Reply.ok("nobody"));
    }
    // The server looks for time-outs once a second, so they are drawn rarely.
    Random random = new Random(11);
    for (int round = 0; round < 60; round++) {
      List<String> sent = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        String ending = ENDINGS.get(random.nextInt(ENDINGS.size()));
        if (!ending.contains("time-out") || random.nextInt(5) == 0) {
          sent.add(ending);
          exchange(port, ending, "user" + round);
        }
      }
      assertThat(client.get("/who")).as("after %s", sent).isEqualTo(Reply.ok("nobody"));
    }
  }

  /** Reads only the start of the answer, so a streaming handler finds its client gone. */
  private static String exchange(int port, String target, String user) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(60_000);
      String head = "GET %s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nX-User: %s\r\n\r\n";
      socket.getOutputStream().write(head.formatted(target, user).getBytes(UTF_8));
      return new String(socket.getInputStream().readNBytes(2000), UTF_8);
    }
  }
}
