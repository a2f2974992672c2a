package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A login against Spring's authorization server, with members on both sides. */
@Tag("extended")
class OAuthLoginTest {
  static final String CONFIGURER =
      Compiled.ON_BOOT_3
          ? "org.springframework.security.oauth2.server.authorization.config.annotation.web.configurers"
          : "org.springframework.security.config.annotation.web.configurers.oauth2.server.authorization";

  private static final String SERVER =
      """
      import %s.OAuth2AuthorizationServerConfigurer;
      import org.springframework.security.web.authentication.LoginUrlAuthenticationEntryPoint;

      @SpringBootApplication
      @Chain(name = "oauth", pattern = "/**", matcher = SecurityFilterChain.class)
      class App {
        @Bean
        @ChainMember(chain = "oauth", order = FilterOrder.AUTHENTICATION)
        SecurityFilterChain oauth(HttpSecurity http) throws Exception {
          var server = new OAuth2AuthorizationServerConfigurer();
          return http.securityMatcher(server.getEndpointsMatcher())
              .with(server, configurer -> configurer.oidc(Customizer.withDefaults()))
              .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
              .exceptionHandling(handling -> handling.authenticationEntryPoint(new LoginUrlAuthenticationEntryPoint("/login")))
              .build();
        }

        @Bean
        @ChainMember(order = FilterOrder.AUTHENTICATION)
        SecurityFilterChain login(HttpSecurity http) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
              .formLogin(Customizer.withDefaults())
              .build();
        }

        @Bean
        @ChainMember(chain = "*", order = 1)
        Filter naming() {
          return (in, out, chain) -> {
            ((HttpServletResponse) out).setHeader("X-Chain", "" + in.getAttribute("dev.chainsmith.chain"));
            chain.doFilter(in, out);
          };
        }

        @Bean
        UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }
      """
          .formatted(CONFIGURER);

  private static final String CLIENT =
      """
      @SpringBootApplication
      @ChainConfig(guards = SecurityFilterChain.class, unguarded = "/actuator/**")
      class App {
        @Bean
        @ChainMember(order = FilterOrder.AUTHENTICATION)
        SecurityFilterChain site(HttpSecurity http) throws Exception {
          return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
              .oauth2Login(Customizer.withDefaults())
              .build();
        }

        @RestController
        static class Home {
          @GetMapping("/home")
          String home(java.security.Principal user) {
            return "Hello, " + user.getName();
          }
        }
      }
      """;

  @Test
  void completes() throws Exception {
    String registered = "spring.security.oauth2.authorizationserver.client.shop.registration.";
    String registration = "spring.security.oauth2.client.registration.shop.";
    try (BootApp server =
            Compiled.of(SERVER)
                .start(
                    "spring.autoconfigure.exclude=",
                    "server.servlet.session.cookie.name=SERVERSESSION",
                    // The paths are settings, which is why no pattern could route them.
                    "spring.security.oauth2.authorizationserver.endpoint.authorization-uri=/moved/authorize",
                    registered + "client-id=shop",
                    registered + "client-secret={noop}secret",
                    registered + "client-authentication-methods=client_secret_basic",
                    registered + "authorization-grant-types=authorization_code",
                    registered + "redirect-uris=http://127.0.0.1/login/oauth2/code/shop",
                    registered + "scopes=openid");
        BootApp client =
            Compiled.of(CLIENT)
                .start(
                    "spring.autoconfigure.exclude=",
                    "spring.security.oauth2.client.provider.shop.issuer-uri=http://127.0.0.1:"
                        + server.port(),
                    registration + "client-id=shop",
                    registration + "client-secret=secret",
                    registration + "scope=openid")) {
      Browser browser = new Browser(client.port());
      List<String> way = new ArrayList<>();

      HttpResponse<String> form = follow(browser, browser.get("/home"), way);
      Matcher token = Pattern.compile("name=\"_csrf\"[^>]*value=\"([^\"]+)").matcher(form.body());
      assertThat(token.find()).as(form.body()).isTrue();
      HttpResponse<String> home =
          follow(
              browser,
              browser.form(
                  "POST",
                  form.uri().toString(),
                  "username=ada&password=secret&_csrf=" + token.group(1)),
              way);

      assertThat(home.body()).as("%s", way).isEqualTo("Hello, ada");
      assertThat(way)
          .containsSubsequence(
              "/moved/authorize oauth", "/login default", "/moved/authorize oauth");
    }
  }

  private static HttpResponse<String> follow(
      Browser browser, HttpResponse<String> first, List<String> way) throws Exception {
    HttpResponse<String> response = first;
    for (int hops = 0; response.statusCode() == 302 && hops < 10; hops++) {
      response =
          browser.get(
              response
                  .uri()
                  .resolve(response.headers().firstValue("Location").orElseThrow())
                  .toString());
      way.add(response.uri().getPath() + " " + response.headers().firstValue("X-Chain").orElse(""));
    }
    return response;
  }
}
