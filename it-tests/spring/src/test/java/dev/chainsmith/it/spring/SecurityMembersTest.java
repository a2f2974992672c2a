package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.servlet.Filter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;

/** Spring Security's filters as members, with no chain of Spring Security's around them. */
class SecurityMembersTest {
  private static final String ADA = Client.basic("ada", "secret");
  private static BootApp shop;

  static class Watched {
    @Bean
    ContextWatcher watcher() {
      return new ContextWatcher();
    }

    /** Signs a user in where no member would sign them out. */
    @Bean
    Filter careless() {
      return (request, response, chain) -> {
        if (request.getParameter("careless") != null) {
          SecurityContextHolder.getContext()
              .setAuthentication(new TestingAuthenticationToken("eve", ""));
        }
        chain.doFilter(request, response);
      };
    }
  }

  @BeforeAll
  static void start() {
    shop = BootApp.shopWith(Watched.class);
  }

  @AfterAll
  static void stop() {
    shop.close();
  }

  @Test
  void authenticationAndAuthorizationDecideTheStatus() throws Exception {
    assertThat(shop.get("/account").status()).isEqualTo(401);
    assertThat(shop.get("/account", "Authorization", Client.basic("ada", "wrong")).status())
        .isEqualTo(401);
    assertThat(shop.get("/account", "Authorization", Client.basic("bob", "secret")).status())
        .isEqualTo(403);
    assertThat(shop.get("/account", "Authorization", ADA).status()).isEqualTo(200);
  }

  @Test
  void aPostNeedsItsCsrfToken() throws Exception {
    assertThat(shop.send("POST", "/account", "Authorization", ADA).status()).isEqualTo(403);
    assertThat(
            shop.send(
                    "POST",
                    "/account",
                    "Authorization",
                    ADA,
                    "Cookie",
                    "XSRF-TOKEN=t",
                    "X-XSRF-TOKEN",
                    "t")
                .status())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource({
    "/account?watch, 200",
    "/account/broken?watch, 500",
    "/shelf?watch&careless, 200",
    "/shelf/broken?watch&careless, 500"
  })
  void noUserStaysOnTheThread(String url, int status) throws Exception {
    assertThat(shop.get(url, "Authorization", ADA).status()).isEqualTo(status);
    assertThat(shop.bean(ContextWatcher.class).next()).isEqualTo("nobody, then nobody");
  }
}
