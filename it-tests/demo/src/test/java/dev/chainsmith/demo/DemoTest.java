package dev.chainsmith.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @Test
  void theCommittedMapIsTheGeneratedOne() {
    assertThat(Path.of("chains.md"))
        .hasSameBinaryContentAs(
            Path.of(
                "target/generated-sources/annotations/dev/chainsmith/demo/FilterChainConfiguration.md"));
  }

  @Test
  void theCommittedBaselineIsUpToDate() {
    assertThat(Path.of("chains.routes"))
        .hasSameBinaryContentAs(Path.of("target/classes/META-INF/chainsmith/routes"));
  }

  @Test
  void eachRequestGetsItsChainFiltersAndStatus(@TempDir Path folder) throws Exception {
    try (Shop shop = new Shop(0, folder)) {
      assertThat(Demo.tour(shop))
          .map(row -> row.replaceAll(" +", " "))
          .containsExactly(
              "request header status chain filters",
              "GET / 200 web encoding, etag, sessionFilter",
              "GET /css/shop.css 200 assets -",
              "GET /api/orders 401 api encoding, cors, tokenFilter",
              "GET /api/orders X-Token: open-sesame 200 api encoding, cors, tokenFilter",
              "POST /api/orders X-Token: open-sesame 200 api encoding, cors, tokenFilter, rateLimitFilter",
              "POST /api/orders X-Token: open-sesame 429 api encoding, cors, tokenFilter, rateLimitFilter",
              "GET /admin/users 403 admin encoding, sessionFilter, adminFilter",
              "GET /admin/users X-Role: admin 200 admin encoding, sessionFilter, adminFilter",
              "GET /css/..;/admin/users 400 - -");
    }
  }
}
