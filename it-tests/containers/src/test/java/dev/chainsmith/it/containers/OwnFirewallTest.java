package dev.chainsmith.it.containers;

import static jakarta.servlet.DispatcherType.ASYNC;
import static jakarta.servlet.DispatcherType.FORWARD;
import static jakarta.servlet.DispatcherType.REQUEST;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.MemberSpec;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Locale;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A user's firewall, whose wrapper shows the filters one thing and the application another. */
class OwnFirewallTest {
  @AutoClose private static Server server;

  /** Folds the path to lower case until it is reset. */
  private static final class Folded extends FirewalledRequest {
    private final String uri;
    private final String servletPath;
    private boolean folding = true;

    Folded(HttpServletRequest request) {
      super(request);
      uri = request.getRequestURI().toLowerCase(Locale.ROOT);
      servletPath = request.getServletPath().toLowerCase(Locale.ROOT);
    }

    @Override
    public String getRequestURI() {
      return folding ? uri : super.getRequestURI();
    }

    @Override
    public String getServletPath() {
      return folding ? servletPath : super.getServletPath();
    }

    @Override
    public void reset() {
      folding = false;
    }
  }

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Application.at("", OwnFirewallTest::install));
  }

  private static void install(ServletContext context) {
    Trail.proxyWith("admin")
        .firewall(Folded::new)
        .filter(
            "show",
            (request, response, chain) -> {
              Trail.sign(request, ((HttpServletRequest) request).getServletPath());
              chain.doFilter(request, response);
            })
        .filter(
            "forward",
            (request, response, chain) ->
                context
                    .getRequestDispatcher("/admin/Page")
                    .forward(new HttpServletRequestWrapper((HttpServletRequest) request), response))
        .filter(
            "dispatch",
            (request, response, chain) ->
                request.startAsync(request, response).dispatch("/admin/Page"))
        .chain(ChainSpec.named("admin").pattern("/admin/**"))
        .member(MemberSpec.of("admin").dispatchers(REQUEST, FORWARD, ASYNC))
        .member("show")
        .chain(ChainSpec.named("detours").pattern("/forward", "/dispatch"))
        .member(MemberSpec.of("forward").pattern("/forward"))
        .member(MemberSpec.of("dispatch").pattern("/dispatch"))
        .build()
        .register(context);
    Pages.add(
        context,
        "path",
        (request, response) -> Pages.write(request, response, request.getServletPath()),
        "/");
  }

  @ParameterizedTest
  @CsvSource({
    "/ADMIN/Page, admin /admin/page [/ADMIN/Page]",
    "/Other, [/Other]",
    "/forward, admin@FORWARD [/admin/Page]",
    "/dispatch, admin@ASYNC [/admin/Page]"
  })
  void itsWrapperIsResetHoweverTheRequestLeavesTheChain(String target, String expected) {
    assertThat(server.get(target).summary()).isEqualTo("200 " + expected);
  }
}
