package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

/** What the sample must answer, however it was started. */
final class ShopRoutes {
  private ShopRoutes() {}

  /** Checks each chain. The marks of the proxied member depend on whether advice is applied. */
  static void verify(Client shop, String auditMarks) throws Exception {
    String api = "REQUEST token first second bound " + auditMarks + " ordinary";
    assertThat(shop.get("/")).isEqualTo(Reply.ok("REQUEST session ordinary"));
    assertThat(shop.get("/css/site.css")).isEqualTo(Reply.ok("ordinary"));
    assertThat(shop.get("/api/orders")).isEqualTo(new Reply(401, ""));
    assertThat(shop.get("/%61pi/orders")).isEqualTo(new Reply(401, ""));
    assertThat(shop.get("/api;x/orders").status()).isEqualTo(400);
    assertThat(shop.get("/api/orders", "X-Token", "sesame")).isEqualTo(Reply.ok(api));
    assertThat(shop.get("/api/later", "X-Token", "sesame")).isEqualTo(Reply.ok(api + " ASYNC"));
    assertThat(shop.get("/api/orders", "X-Token", "sesame", "X-Partner", "sesame"))
        .isEqualTo(Reply.ok("REQUEST token quota-100 ordinary"));
    assertThat(shop.get("/account").status()).isEqualTo(401);
    assertThat(shop.get("/account", "Authorization", Client.basic("bob", "secret")).status())
        .isEqualTo(403);
    assertThat(shop.get("/account", "Authorization", Client.basic("ada", "secret")))
        .isEqualTo(Reply.ok("REQUEST ordinary"));
  }

  static void verify(Client shop) throws Exception {
    verify(shop, "advice audit");
  }

  /** Only a real server dispatches to the error page. */
  static void verifyErrorPage(Client shop) throws Exception {
    assertThat(shop.get("/shelf/broken", "Accept", "text/html"))
        .isEqualTo(new Reply(500, "error page: REQUEST session ordinary ERROR"));
    assertThat(shop.get("/api;x/orders", "Accept", "text/html"))
        .isEqualTo(new Reply(400, "error page: ERROR"));
    assertThat(shop.get("/account", "Accept", "text/html"))
        .isEqualTo(new Reply(401, "error page: REQUEST ERROR"));
  }
}
