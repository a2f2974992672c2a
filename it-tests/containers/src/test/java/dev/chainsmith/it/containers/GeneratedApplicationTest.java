package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainConfig;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.annotations.RequireFilter;
import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An application that is annotated, compiled and registered as the README says. */
class GeneratedApplicationTest {
  @AutoClose private static Server server;

  @ChainConfig(denyUnmatched = true)
  @Chain(name = "assets", pattern = "/css/**", unfiltered = true)
  @Chain(name = "admin", pattern = "/api/admin/**")
  @RequireFilter(filter = Token.class, pattern = "/api/**")
  static final class Members {
    private Members() {}

    @ChainMember(
        chain = "*",
        order = 1,
        dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
    static Filter log() {
      return Trail.filter("log");
    }

    @ChainMember(chain = "admin", after = Token.class, methods = "POST")
    static Filter audit() {
      return Trail.filter("audit");
    }
  }

  @ChainMember(
      chain = {"api", "admin"},
      order = 10,
      pattern = "/api/**",
      initParams = @WebInitParam(name = "header", value = "X-Token"))
  static final class Token implements Filter {
    private final String secret;
    private String header;

    Token(String secret) {
      this.secret = secret;
    }

    @Override
    public void init(FilterConfig config) {
      header = config.getInitParameter("header");
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      if (secret.equals(((HttpServletRequest) request).getHeader(header))) {
        Trail.sign(request, "token");
        chain.doFilter(request, response);
      } else {
        ((HttpServletResponse) response).sendError(401);
      }
    }
  }

  @BeforeAll
  static void start() throws Exception {
    server = Container.serve(Application.at("/shop", GeneratedApplicationTest::install));
  }

  private static void install(ServletContext context) {
    FilterChainConfiguration.create(new Token("secret")).register(context);
    Pages.echo(context, "page", "/");
    Pages.add(
        context,
        "old",
        (request, response) -> request.getRequestDispatcher("/view").forward(request, response),
        "/api/old");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /api/orders, 200 log token [page]",
    "GET, /api/admin/users, 200 log token [page]",
    "POST, /api/admin/users, 200 log token audit [page]",
    "GET, /api/old, 200 log token log@FORWARD [page]",
    "GET, /css/shop.css, 200 [page]"
  })
  void eachRequestGetsItsFilters(String method, String path, String expected) {
    assertThat(server.send(method, "/shop" + path, "X-Token: secret").summary())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"/api/orders, 401", "/%61pi/admin/, 401", "/other, 403", "/css/..;/api/orders, 400"})
  void othersAreRefused(String path, int status) {
    assertThat(server.get("/shop" + path).status()).isEqualTo(status);
  }
}
