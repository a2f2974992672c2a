package dev.chainsmith.it.containers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.it.containers.harness.Application;
import dev.chainsmith.it.containers.harness.Container;
import dev.chainsmith.it.containers.harness.Pages;
import dev.chainsmith.it.containers.harness.Server;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.StrictHttpFirewall;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The proxy hands out no URL that it would refuse. */
class SessionIdTest {
  static Stream<Arguments> firewalls() {
    HttpFirewall strict = new StrictHttpFirewall();
    HttpFirewall allowing = StrictHttpFirewall.builder().allowSessionIdParameter(true).build();
    return Stream.of(
        Arguments.of(strict, false),
        Arguments.of(allowing, true),
        Arguments.of(StrictHttpFirewall.lenient(), true),
        Arguments.of(own(strict), false),
        Arguments.of(own(allowing), true));
  }

  private static HttpFirewall own(HttpFirewall inner) {
    return request -> new FirewalledRequest(inner.getFirewalledRequest(request));
  }

  @ParameterizedTest
  @MethodSource("firewalls")
  void aNewSessionsLinksCanBeFollowed(HttpFirewall firewall, boolean withId) throws Exception {
    Application application =
        Application.at(
            "",
            context -> {
              FilterChainProxy.builder().firewall(firewall).build().register(context);
              Pages.add(
                  context,
                  "page",
                  (request, response) -> {
                    request.getSession();
                    response
                        .getWriter()
                        .print(
                            response.encodeRedirectURL("/page?a=1")
                                + " "
                                + response.encodeURL("/page"));
                  },
                  "/page");
            });
    try (Server server = Container.serve(application)) {
      String[] urls = server.get("/page").body().split(" ", -1);
      assertThat(urls[0]).endsWith("?a=1");
      for (String url : urls) {
        assertThat(url.contains(";jsessionid=")).as(url).isEqualTo(withId);
        assertThat(server.get(url).status()).isEqualTo(200);
      }
    }
  }
}
