package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Behind a Spring Security chain that saves whatever context is on the thread at its end. */
@Chain(name = "saved", pattern = "/saved/**")
class SignOutTest {
  private static BootApp app;

  @EnableWebSecurity
  @Import(Pages.class)
  static class Saving {
    @Bean
    @SuppressWarnings("deprecation") // Applications still have it.
    SecurityFilterChain saving(HttpSecurity http) throws Exception {
      return http.securityContext(context -> context.requireExplicitSave(false))
          .anonymous(AbstractHttpConfigurer::disable)
          .build();
    }

    @Bean
    @ChainMember(chain = "saved", order = 1, optional = true)
    Filter signingOut() {
      return (request, response, chain) -> {
        if (request.getParameter("clear") != null) {
          SecurityContextHolder.clearContext();
        }
        if (request.getParameter("guest") != null) {
          SecurityContextHolder.setContext(
              new SecurityContextImpl(
                  new AnonymousAuthenticationToken(
                      "key", "guest", AuthorityUtils.createAuthorityList("GUEST"))));
        }
        chain.doFilter(request, response);
      };
    }

    @Bean
    @ChainMember(
        chain = "saved",
        order = 2,
        optional = true,
        dispatchers = {DispatcherType.REQUEST, DispatcherType.FORWARD})
    Filter impersonating() {
      return (request, response, chain) -> {
        if (request.getParameter("as") != null) {
          signIn(request.getParameter("as"));
        }
        chain.doFilter(request, response);
      };
    }
  }

  /** Its answers stay uncommitted, so the context is saved only once the proxy has been left. */
  @RestController
  static class Pages {
    @GetMapping("/{area}/do")
    void act(String act, HttpServletRequest request, HttpServletResponse response) {
      switch (act) {
        case "clear" -> SecurityContextHolder.clearContext();
        case "empty" -> SecurityContextHolder.getContext().setAuthentication(null);
        case "nothing" -> {}
        default -> signIn(act);
      }
    }

    @GetMapping("/session")
    String session(HttpServletRequest request) {
      return "JSESSIONID=" + request.getSession().getId();
    }

    @GetMapping("/who")
    String who() {
      return ContextWatcher.user();
    }

    @GetMapping("/saved/forward")
    void forward(HttpServletRequest request, HttpServletResponse response) throws Exception {
      request.getRequestDispatcher("/saved/do").include(request, response);
    }
  }

  private static void signIn(String name) {
    SecurityContextHolder.setContext(
        new SecurityContextImpl(new TestingAuthenticationToken(name, "", "ROLE_USER")));
  }

  @BeforeAll
  static void start() {
    app = BootApp.testMembersWith(Saving.class);
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({
    "/saved/do?act=nothing, ada",
    "/saved/do?act=clear, nobody",
    "/unrouted/do?act=clear, nobody",
    "/saved/do?act=bob, bob",
    "/unrouted/do?act=bob, bob",
    "/saved/do?act=nothing&clear, nobody",
    "/saved/do?act=nothing&clear&guest, nobody",
    "/saved/do?act=nothing&as=eve, ada",
    "/saved/do?act=nothing&clear&as=eve, nobody",
    "/saved/do?act=clear&as=eve, nobody",
    "/saved/do?act=empty&as=eve, nobody",
    "/saved/do?act=bob&as=eve, bob",
    "/saved/forward?act=nothing&as=eve, ada",
    "/saved/forward?act=clear&as=eve, nobody"
  })
  void onlyAUserWhomAMemberNamedIsTakenOff(String url, String afterwards) throws Exception {
    String cookie = app.get("/session").body();
    app.get("/unrouted/do?act=ada", "Cookie", cookie);
    assertThat(app.get("/who", "Cookie", cookie)).isEqualTo(Reply.ok("ada"));

    assertThat(app.get(url, "Cookie", cookie).status()).isEqualTo(200);
    assertThat(app.get("/who", "Cookie", cookie)).isEqualTo(Reply.ok(afterwards));
  }
}
