package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.it.containers.harness.Trail;
import dev.chainsmith.runtime.ChainSpec;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.MemberSpec;
import dev.chainsmith.runtime.RequestMatchers;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which chain and which members a client's request gets. */
class RoutingTest {
  @AutoClose private static Server server;

  @BeforeAll
  static void start() throws Exception {
    server =
        Container.serve(
            Application.at("", context -> install(context, shop())),
            Application.at("/closed", context -> install(context, shop().denyUnmatched(true)))
                .errorPage("/error"),
            Application.at("/declared", context -> install(context, shop()))
                .declare("descriptor", DescriptorFilter.class, Map.of()));
  }

  private static FilterChainProxy.Builder shop() {
    return Trail.proxyWith("admin", "limit", "token", "csrf", "audit", "hook", "rest")
        .filter(
            "stop", (request, response, chain) -> ((HttpServletResponse) response).setStatus(401))
        .chain(ChainSpec.named("assets").pattern("/css/**", "/api/docs/*").unfiltered())
        .chain(ChainSpec.named("admin").pattern("/api/admin/**"))
        .member("admin")
        .member("token")
        .chain(ChainSpec.named("api").pattern("/api/**").exclude("/api/legacy/**"))
        .member("limit")
        .member(MemberSpec.of("token").exclude("/api/login"))
        .member(MemberSpec.of("csrf").methods("POST"))
        .member(MemberSpec.of("audit").pattern("/api/orders/{id:[0-9]+}").methods("GET"))
        .chain(ChainSpec.named("locked").pattern("/locked/**"))
        .member("stop")
        .member("admin")
        .matcher("signed", RequestMatchers.header("X-Signed", "yes"))
        .chain(ChainSpec.named("hooks").pattern("/hooks/**").matcher("signed"))
        .member("hook")
        .unmatchedMember(MemberSpec.of("rest"));
  }

  private static void install(ServletContext context, FilterChainProxy.Builder builder) {
    builder.build().register(context);
    Pages.add(
        context,
        "chain",
        (request, response) -> {
          response.setHeader("X-Trail", Trail.of(request));
          Pages.write(
              request,
              response,
              (String) request.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
        },
        "/");
    Pages.echo(context, "error", "/error");
  }

  @ParameterizedTest
  @CsvSource({
    "GET, /api/admin/users, admin token [admin]",
    "GET, /api/admin, admin token [admin]",
    "GET, /api/administrator, limit token [api]",
    "GET, /api/orders, limit token [api]",
    "GET, /api/orders?next=/css/a.css, limit token [api]",
    "POST, /api/orders, limit token csrf [api]",
    "GET, /api/orders/7, limit token audit [api]",
    "GET, /api/orders/7/, limit token audit [api]",
    "GET, /api/orders/x, limit token [api]",
    "GET, /api/login, limit [api]",
    "GET, /api/legacy/x, rest [*]",
    "GET, /css/a.css, [assets]",
    "GET, /api/docs/intro, [assets]",
    "GET, /api/docs, limit token [api]",
    "GET, /API/orders, rest [*]",
    "GET, /, rest [*]"
  })
  void runsTheMembersOfTheFirstChainThatMatches(String method, String target, String expected) {
    assertThat(server.send(method, target).summary()).isEqualTo("200 " + expected);
  }

  @Test
  void headRunsTheMembersForGet() {
    assertThat(server.send("HEAD", "/api/orders/7").header("X-Trail"))
        .isEqualTo("limit token audit");
  }

  @Test
  void aMatcherNarrowsAChain() {
    assertThat(server.get("/hooks/a", "X-Signed: yes").body()).isEqualTo("hook [hooks]");
    assertThat(server.get("/hooks/a").body()).isEqualTo("rest [*]");
  }

  @Test
  void aFilterThatDoesNotContinueEndsTheRequest() {
    assertThat(server.get("/locked/a").summary()).isEqualTo("401");
  }

  @Test
  void denyUnmatchedStillRendersAnErrorPageThatMatchesNoChain() {
    assertThat(server.get("/closed/other").summary()).isEqualTo("403 [error]");
    assertThat(server.get("/closed/api/legacy/x").summary()).isEqualTo("403 [error]");
    assertThat(server.get("/closed/api/orders").summary()).isEqualTo("200 limit token [api]");
    assertThat(server.get("/closed/css/a.css").summary()).isEqualTo("200 [assets]");
  }

  @Test
  void registersAheadOfTheDescriptorsFilters() {
    assertThat(server.get("/declared/api/orders").body()).isEqualTo("limit token descriptor [api]");
  }

  @Test
  void aSecondProxyStopsTheApplication() throws Exception {
    AtomicReference<String> message = new AtomicReference<>();
    Application twice =
        Application.at(
            "",
            context -> {
              shop().build().register(context);
              try {
                shop().build().register(context);
              } catch (IllegalStateException e) {
                message.set(e.getMessage());
                throw e;
              }
            });

    assertThatThrownBy(() -> Container.serve(twice).close()).isInstanceOf(Exception.class);
    assertThat(message.get()).contains("already registered. Fix: register one proxy, once.");

    try (Server once =
        Container.serve(Application.at("", context -> shop().build().register(context)))) {
      assertThat(once.get("/api;v=1").status()).isEqualTo(400);
    }
  }

  public static final class DescriptorFilter implements Filter {
    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
        throws IOException, ServletException {
      Trail.filter("descriptor").doFilter(request, response, chain);
    }
  }
}
