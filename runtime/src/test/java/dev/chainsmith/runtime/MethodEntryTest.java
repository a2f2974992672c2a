package dev.chainsmith.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.Filter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An entry that starts with a method narrows that entry alone. */
class MethodEntryTest {
  private static final Filter PASS =
      (request, response, chain) -> chain.doFilter(request, response);

  private final FilterChainProxy proxy =
      FilterChainProxy.builder()
          .filter("token", PASS)
          .filter("audit", PASS)
          .chain(ChainSpec.named("open").pattern("GET /docs/**", "/health").unfiltered())
          .chain(ChainSpec.named("api").pattern("/api/**").exclude("PUT /api/old"))
          .member(MemberSpec.of("token").exclude("POST /api/register", "/api/ping"))
          .member(MemberSpec.of("audit").pattern("DELETE /**"))
          .chain(ChainSpec.named("rest"))
          .member("audit")
          .build();

  @ParameterizedTest
  @CsvSource({
    "GET, /docs/a, open []",
    "HEAD, /docs/a, open []",
    "POST, /docs/a, rest [audit]",
    "POST, /health, open []",
    "POST, /api/register, api []",
    "GET, /api/register, api [token]",
    "DELETE, /api/register, 'api [token, audit]'",
    "DELETE, /api/ping, api [audit]",
    "PUT, /api/old, rest [audit]",
    "GET, /api/old, api [token]"
  })
  void routes(String method, String path, String expected) {
    Explanation explanation = proxy.explain(method, path);
    assertThat(explanation.chain().orElseThrow() + " " + explanation.members()).isEqualTo(expected);
  }

  @Test
  void aMisspeltMethodIsRefused() {
    FilterChainProxy.Builder builder =
        FilterChainProxy.builder().chain(ChainSpec.named("a").pattern("post /a").unfiltered());
    assertThatThrownBy(builder::build).hasMessageContaining("\"POST /a\"");
  }
}
