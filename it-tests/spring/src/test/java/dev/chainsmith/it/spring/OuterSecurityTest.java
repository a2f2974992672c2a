package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.annotations.Chain;
import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.sample.Trail;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** An application that also runs Spring Security's own chain, outside ours. */
@Chain(name = "inner", pattern = "/inner/**")
class OuterSecurityTest {
  private static BootApp app;

  @EnableWebSecurity
  @Import({ContextWatcher.class, Sessions.class, Events.class})
  static class Outer {
    @Bean
    SecurityFilterChain outerChain(HttpSecurity http, Events events, ServletContext context)
        throws Exception {
      if (context.getFilterRegistration(FilterChainProxy.NAME) == null) {
        events.add("built before the server had its filters");
      }
      return http.httpBasic(Customizer.withDefaults())
          .anonymous(AbstractHttpConfigurer::disable)
          .build();
    }

    @Bean
    UserDetailsService users() {
      return new InMemoryUserDetailsManager(
          User.withUsername("ada").password("{noop}secret").build());
    }

    @Bean
    @ChainMember(chain = "inner", optional = true)
    Filter meddler() {
      return (request, response, chain) -> {
        Trail.add(request, ContextWatcher.user());
        if (request.getParameter("clear") != null) {
          SecurityContextHolder.clearContext();
        } else if (request.getParameter("replace") != null) {
          SecurityContextHolder.setContext(
              new SecurityContextImpl(new TestingAuthenticationToken("eve", "")));
        }
        chain.doFilter(request, response);
      };
    }
  }

  /** Signs in and out by changing the context that the session holds. */
  @RestController
  static class Sessions {
    @GetMapping("/inner/sign-in")
    String signIn(HttpServletRequest request, HttpServletResponse response) {
      SecurityContext context = SecurityContextHolder.getContext();
      context.setAuthentication(new TestingAuthenticationToken("bob", "", "ROLE_GUEST"));
      new HttpSessionSecurityContextRepository().saveContext(context, request, response);
      return "JSESSIONID=" + request.getSession().getId();
    }

    @GetMapping("/inner/sign-out")
    void signOut() {
      SecurityContextHolder.getContext().setAuthentication(null);
    }
  }

  @BeforeAll
  static void start() {
    // Leaves a place for the watcher between Spring Security's filter and the proxy.
    app =
        BootApp.testMembersWith(
            Outer.class, "spring.security.filter.order=-101", "chainsmith.filter.order=-99");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @ParameterizedTest
  @CsvSource({"/inner?watch, 200", "/inner?watch&replace, 200", "/inner/broken?watch&replace, 500"})
  void theContextFoundOnEntryIsThereOnExit(String url, int status) throws Exception {
    assertThat(app.get(url, "Authorization", Client.basic("ada", "secret")).status())
        .isEqualTo(status);
    assertThat(app.bean(ContextWatcher.class).next()).isEqualTo("ada, then ada");
  }

  @Test
  void aContextThatAMemberClearedStaysCleared() throws Exception {
    app.get("/inner?watch&clear", "Authorization", Client.basic("ada", "secret"));
    assertThat(app.bean(ContextWatcher.class).next()).isEqualTo("ada, then nobody");
  }

  @Test
  void anEmptyContextComesBackToo() throws Exception {
    assertThat(app.get("/inner?watch&replace")).isEqualTo(Reply.ok("nobody"));
    assertThat(app.bean(ContextWatcher.class).next()).isEqualTo("nobody, then nobody");
  }

  @Test
  void signingInAndOutIsNotUndone() throws Exception {
    String cookie = app.get("/inner/sign-in?watch").body();
    assertThat(app.bean(ContextWatcher.class).next()).isEqualTo("nobody, then bob");
    assertThat(app.get("/inner", "Cookie", cookie)).isEqualTo(Reply.ok("bob"));

    app.get("/inner/sign-out?watch", "Cookie", cookie);
    assertThat(app.bean(ContextWatcher.class).next()).isEqualTo("bob, then nobody");
    assertThat(app.get("/inner", "Cookie", cookie)).isEqualTo(Reply.ok("nobody"));
  }

  @Test
  void lookingForMembersDoesNotBuildSpringSecuritysChainEarly() {
    assertThat(app.bean(Events.class).all()).isEmpty();
  }
}
