package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Each fix for a Spring Security chain is followed, and ends in a working application. */
@ExtendWith(OutputCaptureExtension.class)
class SecurityFixesTest {
  private static final Mended APP =
      Mended.of(
"""
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.web.cors.*;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
@EnableWebMvc
@ComponentScan
@ChainConfig(guards = SecurityFilterChain.class)
@Chain(name = "public", pattern = "/public/**", unfiltered = true)
+@Chain(name = "ignored", pattern = "/docs/**", unfiltered = true)
-@Chain(name = "asked", pattern = "/asked/**")
+@Chain(name = "asked", pattern = "/asked/**", matcher = SecurityFilterChain.class)
class App {
  static class Jwt extends OncePerRequestFilter {
    protected void doFilterInternal(HttpServletRequest in, HttpServletResponse out, FilterChain rest)
        throws IOException, ServletException {
      Trail.add(in, "jwt");
      if (in.getHeader("Token") != null) {
        SecurityContextHolder.setContext(new SecurityContextImpl(new TestingAuthenticationToken("ann", "", "USER")));
      }
      rest.doFilter(in, out);
    }
  }
  static HttpSecurity closed(HttpSecurity http, Filter signIn) throws Exception {
+    http.cors(cors -> cors.disable());
    return http.addFilterBefore(signIn, AnonymousAuthenticationFilter.class)
        .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
        .httpBasic(Customizer.withDefaults());
  }
  static HttpSecurity closed(HttpSecurity http) throws Exception {
    return closed(http, new Jwt());
  }
  @RestController
  static class Pages {
-    @GetMapping({"/page", "/extra/a", "/asked/a", "/asked/b"})
+    @GetMapping({"/page", "/extra/a", "/asked/a", "/asked/b", "/hooks/a", "/moved/a"})
    String page(HttpServletRequest request) {
      return Trail.of(request);
    }
    @Unguarded("For all")
    @GetMapping("/public/a")
    String open(HttpServletRequest request) {
      return Trail.of(request);
    }
+    @Unguarded("For all")
    @GetMapping("/docs/a")
    String docs(HttpServletRequest request) {
      return Trail.of(request);
    }
  }
  @Configuration @EnableWebSecurity @Profile("!own-proxy & !not-enabled")
  static class Enabled {}
+  @Configuration @EnableWebSecurity @Profile("own-proxy | not-enabled")
+  static class NowEnabled {}
-  @Bean @Profile("own-proxy")
-  Filter springSecurityFilterChain() {
-    return new TrailFilter("own");
-  }
  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager();
  }

  @Bean @ChainMember(order = FilterOrder.AUTHENTICATION, optional = true)
-  @Profile("!dev & !gap")
+  @Profile("!dev")
  SecurityFilterChain site(ObjectProvider<HttpSecurity> builder, ApplicationContext beans, Environment environment) throws Exception {
    HttpSecurity http = builder.getIfAvailable();
    if (http == null) {
      return new DefaultSecurityFilterChain(request -> true);
    }
-    if (environment.matchesProfiles("null")) return null;
-    if (environment.matchesProfiles("matcher")) http.securityMatcher("/page");
-    if (environment.matchesProfiles("audit")) http.addFilterAfter(beans.getBean("audit", Filter.class), AnonymousAuthenticationFilter.class);
    return closed(http, beans.getBeanProvider(Jwt.class).getIfAvailable(Jwt::new)).build();
  }
  @Bean @Profile("dev") @ChainMember(order = FilterOrder.AUTHENTICATION, optional = true)
  SecurityFilterChain development(HttpSecurity http) throws Exception {
    return closed(http).build();
  }

  @Component @Profile("jwt")
-  @ChainMember(order = 1, optional = true)
  static class MemberJwt extends Jwt {}
  @Component @Profile("component")
  static class ComponentJwt extends Jwt {}
+  @Bean @Profile("jwt | component")
+  FilterRegistrationBean<Jwt> off(Jwt filter) {
+    var registration = new FilterRegistrationBean<>(filter);
+    registration.setEnabled(false);
+    return registration;
+  }
  @Bean @Profile("audit") @ChainMember(order = 900, optional = true)
  Filter audit() {
    return new TrailFilter("audit");
  }
  @Configuration @Profile("cors")
  static class Cors {
    @Bean
    UrlBasedCorsConfigurationSource corsConfigurationSource() {
      var source = new UrlBasedCorsConfigurationSource();
      source.registerCorsConfiguration("/**", new CorsConfiguration().applyPermitDefaultValues());
      return source;
    }
    @Bean @ChainMember(order = 2, optional = true)
    CorsFilter corsFilter() {
      return new CorsFilter(corsConfigurationSource());
    }
  }

  @Bean
-  @Profile("stranger") @Order(1)
+  @ChainMember(chain = "name", order = FilterOrder.AUTHENTICATION, pattern = "/extra/**")
  SecurityFilterChain extra(HttpSecurity http) throws Exception {
-    http.securityMatcher("/extra/**");
    return closed(http).addFilterAfter(new TrailFilter("extra"), AnonymousAuthenticationFilter.class).build();
  }
-  @Bean @Profile("ignoring")
-  WebSecurityCustomizer ignoring() {
-    return web -> web.ignoring().requestMatchers("/docs/**");
-  }
  @Bean @ChainMember(chain = "asked", order = FilterOrder.AUTHENTICATION)
  SecurityFilterChain asked(ObjectProvider<HttpSecurity> builder, Environment environment) throws Exception {
    HttpSecurity http = builder.getIfAvailable();
    if (http == null) {
      return new DefaultSecurityFilterChain(request -> true);
    }
    if (environment.matchesProfiles("asked")) http.securityMatcher("/asked/a");
    return closed(http).addFilterAfter(new TrailFilter("asked"), AnonymousAuthenticationFilter.class).build();
  }

-  @Profile("!own-proxy & !not-enabled")
  @Configuration
  static class Optionals {
    @Bean @Profile("!hooks") @ChainMember(chain = "hooks", order = 1, pattern = "/hooks/**", optional = true)
    SecurityFilterChain hooks(HttpSecurity http) throws Exception {
      return closed(http).build();
    }
+    @Bean @Profile("hooks") @ChainMember(chain = "hooks", order = 1, pattern = "/hooks/**", optional = true)
+    SecurityFilterChain otherHooks(HttpSecurity http) throws Exception {
+      return closed(http).build();
+    }
    @Bean @Profile("!moved") @ChainMember(chain = "moved", order = 1, pattern = "/moved/**", optional = true)
    SecurityFilterChain moved(HttpSecurity http) throws Exception {
      return closed(http).build();
    }
  }
  @Bean @ChainMember(chain = "hooks", order = 2, pattern = "/hooks/**")
  Filter signature() {
    return new TrailFilter("signature");
  }
-  @Bean @ChainMember(chain = "moved", order = 2, pattern = "/moved/**")
+  @Bean @ChainMember(chain = "*", order = 0, pattern = "/moved/**")
  Filter stamp() {
    return new TrailFilter("stamp");
  }
}
""");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
jwt         | stops | remove its @ChainMember, make it a bean, and declare | /page    | jwt
component   | warns | even in an unfiltered chain. Fix: declare a Filter   | /page    | jwt
audit       | stops | If it does another job, remove its addFilter call    | /page    | jwt audit
cors        | stops | write http.cors(cors -> cors.disable())              | /page    | jwt
stranger    | stops | put @ChainMember(chain = "name"                      | /extra/a | jwt extra
ignoring    | stops | pattern = "/docs/**", unfiltered = true)             | /page    | jwt
null        | stops | have its method return a chain                       | /page    | jwt
gap         | stops | exclude each other and leave no gap                  | /page    | jwt
own-proxy   | stops | let @EnableWebSecurity make it                       | /page    | jwt
not-enabled | stops | put @EnableWebSecurity on a configuration class      | /page    | jwt
matcher     | warns | remove the securityMatcher                           | /page    | jwt
asked       | warns | add matcher = SecurityFilterChain.class              | /asked/b | jwt
hooks       | warns | add an alternative for the other profiles            | /hooks/a | jwt signature
moved       | warns | move the other members out of that chain             | /moved/a | stamp jwt
""")
  void theFixWorks(
      String profile, String kind, String words, String path, String trail, CapturedOutput log)
      throws Exception {
    APP.provoke(profile, kind, words, log);

    try (Mended.Mocked app = APP.follow(profile, log)) {
      assertThat(app.get(path, "Token", "good")).isEqualTo(Reply.ok(trail));
      assertThat(app.get(path).status()).isEqualTo(401);
      assertThat(app.get("/public/a")).isEqualTo(Reply.ok(""));
      assertThat(app.get("/docs/a")).isEqualTo(Reply.ok(""));
    }
  }

  @Test
  void theCorsMemberAnswersPreflights(CapturedOutput log) throws Exception {
    try (Mended.Mocked app = APP.follow("cors", log)) {
      Reply reply =
          app.send(
              "OPTIONS",
              "/page",
              "Origin",
              "https://shop.example",
              "Access-Control-Request-Method",
              "GET");
      assertThat(reply.status()).isEqualTo(200);
    }
  }
}
