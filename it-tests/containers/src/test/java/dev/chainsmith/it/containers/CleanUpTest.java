package dev.chainsmith.it.containers;

import static jakarta.servlet.DispatcherType.ASYNC;
import static jakarta.servlet.DispatcherType.INCLUDE;
import static jakarta.servlet.DispatcherType.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Events;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumSet;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The hook runs once, on the request's thread, when the outermost dispatch leaves. */
class CleanUpTest {
  private static final ThreadLocal<String> USER = new ThreadLocal<>();
  private static final Events events = new Events();

  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Application.at("", CleanUpTest::install));
  }

  private static void install(ServletContext context) {
    Filter outside =
        (request, response, chain) -> {
          try {
            chain.doFilter(request, response);
          } finally {
            events.add("left");
          }
        };
    FilterRegistration.Dynamic registration = context.addFilter("outside", outside);
    registration.setAsyncSupported(true);
    registration.addMappingForUrlPatterns(EnumSet.of(REQUEST, ASYNC), false, "/*");
    FilterChainProxy.builder()
        .filter(
            "login",
            (request, response, chain) -> {
              USER.set("ann");
              chain.doFilter(request, response);
            })
        .chain(ChainSpec.named("web").pattern("/web/**"))
        .member(MemberSpec.of("login").dispatchers(REQUEST, ASYNC))
        .denyUnmatched(true)
        .cleanUp(
            () -> {
              throw new IllegalStateException("a hook that fails does not stop the next");
            })
        .cleanUp(
            () -> {
              events.add("cleared " + USER.get());
              USER.remove();
            })
        .build()
        .register(context);
    Pages.add(context, "web", CleanUpTest::serve, "/web/*");
  }

  private static void serve(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    switch (request.getDispatcherType() == INCLUDE ? "/page" : request.getPathInfo()) {
      case "/include" -> {
        request.getRequestDispatcher("/web/page").include(request, response);
        events.add("still " + USER.get());
      }
      case "/forward" -> {
        request.getRequestDispatcher("/web/page").forward(request, response);
        events.add("still " + USER.get());
      }
      case "/async" -> request.startAsync().dispatch("/web/page");
      case "/checked" -> throw new IOException("asked to fail");
      case "/unchecked" -> throw new IllegalStateException("asked to fail");
      case "/error" -> throw new AssertionError("asked to fail");
      default -> request.getParameterMap();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/web/page, 200, cleared ann",
    "/web/include, 200, still ann + cleared ann",
    "/web/forward, 200, still ann + cleared ann",
    "/web/checked, 500, cleared ann",
    "/web/unchecked, 500, cleared ann",
    "/web/error, 500, cleared ann",
    "/web/page?a%0Ab=1, 400, cleared ann",
    "/web/page;v=1, 400, cleared null",
    "/other, 403, cleared null"
  })
  void runsOnceHoweverTheRequestEnds(String target, int status, String expected) throws Exception {
    assertThat(server.get(target).status()).isEqualTo(status);
    assertThat(String.join(" + ", events.before("left"))).isEqualTo(expected);
  }

  @Test
  void runsAgainForAnAsyncDispatch() throws Exception {
    assertThat(server.get("/web/async").status()).isEqualTo(200);
    assertThat(events.before("left")).containsExactly("cleared ann");
    assertThat(events.before("left")).containsExactly("cleared ann");
  }
}
