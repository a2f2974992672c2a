package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockServletContext;

class LoggingTest {
  private final Logger logger = Logger.getLogger("dev.chainsmith.runtime");
  private final List<String> lines = new ArrayList<>();
  private final FilterChainProxy.Builder builder =
      withFilters("token", "audit")
          .denyUnmatched(true)
          .chain(ChainSpec.named("api").pattern("/api/**"))
          .member("token")
          .member("audit");

  @BeforeEach
  void listen() {
    logger.setLevel(Level.FINE);
    logger.setFilter(record -> !lines.add(record.getLevel() + " " + record.getMessage()));
  }

  @AfterEach
  void stopListening() {
    logger.setLevel(null);
    logger.setFilter(null);
  }

  @Test
  void debugShowsEachRequestsChainAndChangesNothing() {
    Traffic.Result result = get(builder.build(), "/api/x");
    assertThat(result.filters()).containsExactly("token", "audit");
    assertThat(result.served()).isTrue();
    assertThat(lines)
        .containsExactly(
            "FINE REQUEST \"GET /api/x\" goes to chain \"api\" [token, audit]",
            "FINE REQUEST \"GET /api/x\" passed its filters");
  }

  @Test
  void debugNamesTheFilterThatEndedOrSuspendedARequest() {
    get(builder.filter("audit", (request, response, chain) -> {}).build(), "/api/x");
    assertThat(lines).hasSize(2).endsWith("FINE REQUEST \"GET /api/x\" was ended by audit");

    MockHttpServletRequest async = request("GET", "/api/x");
    async.setAsyncSupported(true);
    send(
        builder.filter("token", (request, response, chain) -> request.startAsync()).build(), async);
    assertThat(lines).hasSize(4).endsWith("FINE REQUEST \"GET /api/x\" was suspended by token");
  }

  @Test
  void registeringIsLogged() {
    FilterRegistration.Dynamic registration =
        (FilterRegistration.Dynamic)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {FilterRegistration.Dynamic.class},
                (self, method, arguments) -> null);
    builder
        .build()
        .register(
            new MockServletContext() {
              @Override
              public FilterRegistration.Dynamic addFilter(String name, Filter filter) {
                return registration;
              }
            });
    assertThat(lines).containsExactly("INFO Registered chainsmithFilterChain");
  }

  @Test
  void debugShowsADenial() {
    get(builder.build(), "/other");
    assertThat(lines).containsExactly("FINE REQUEST \"GET /other\" matches no chain and is denied");
  }

  @Test
  void withoutDebugOnlyARefusalIsLoggedAndItHidesTheSessionId() {
    logger.setLevel(Level.INFO);
    get(builder.build(), "/api/x");
    get(builder.build(), "/api/x;jsessionid=SECRET");
    assertThat(lines)
        .singleElement()
        .asString()
        .startsWith("WARNING Refused")
        .contains("/api/x", "allowSessionIdParameter")
        .doesNotContain("SECRET");
  }

  @Test
  void aBrokenCleanUpHookIsLogged() {
    logger.setLevel(Level.INFO);
    get(
        builder
            .cleanUp(
                () -> {
                  throw new IllegalStateException();
                })
            .build(),
        "/api/x");
    assertThat(lines).containsExactly("WARNING A clean-up hook failed");
  }

  @Test
  void aClientCannotForgeOrFloodALine() {
    get(builder.build(), "/a\nb" + "c".repeat(10_000));
    assertThat(lines)
        .singleElement()
        .asString()
        .contains("/a\\u000ab")
        .hasLineCount(1)
        .hasSizeLessThan(500);
  }
}
