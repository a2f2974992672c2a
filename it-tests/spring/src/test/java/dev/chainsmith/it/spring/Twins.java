package dev.chainsmith.it.spring;

/**
 * One application in two forms: with Spring Security's chains as members, and under plain Spring
 * Security. A line that starts with "+" is only in the first, and one with "-" only in the second.
 */
final class Twins {
  private static final String SOURCE =
      Compiled.TEST_IMPORTS
          + """
          import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.*;
          import com.nimbusds.jose.jwk.*;
          import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
          import java.security.*;
          import java.security.interfaces.RSAPublicKey;
          import org.springframework.security.access.prepost.PreAuthorize;
          import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
          import org.springframework.security.config.http.SessionCreationPolicy;
          import org.springframework.security.oauth2.jwt.*;
          import org.springframework.security.test.context.support.WithMockUser;
          import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
          import org.springframework.security.web.csrf.CsrfToken;

          @SpringBootApplication
          +@Import(FilterChainConfiguration.class)
          +@ChainConfig(guards = SecurityFilterChain.class, unguarded = "GET /actuator/health/**")
          public class App {
            public static void main(String[] args) {
              org.springframework.boot.SpringApplication.run(App.class, args);
            }

            static String user() {
              var user = SecurityContextHolder.getContext().getAuthentication();
              return user == null ? "nobody" : user.getName();
            }
          }

          @Configuration
          @EnableMethodSecurity
          class Security {
            static final KeyPair KEYS = keys();

            static KeyPair keys() {
              try {
                return KeyPairGenerator.getInstance("RSA").generateKeyPair();
              } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
              }
            }

            @Bean
          - @Order(1)
          + @ChainMember(chain = "api", order = FilterOrder.AUTHENTICATION, pattern = "/api/**")
            SecurityFilterChain api(HttpSecurity http) throws Exception {
              return http
          -       .securityMatcher("/api/**")
                  .authorizeHttpRequests(rules -> rules
                      .requestMatchers("/api/admin/**").hasAuthority("SCOPE_admin")
                      .requestMatchers("/api/stray").permitAll()
                      .anyRequest().authenticated())
                  .sessionManagement(s -> s.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                  .oauth2ResourceServer(server -> server.jwt(Customizer.withDefaults()))
                  .build();
            }

            @Bean
          - @Order(2)
          + @ChainMember(order = FilterOrder.AUTHENTICATION)
            SecurityFilterChain site(HttpSecurity http) throws Exception {
              return http
                  .authorizeHttpRequests(rules -> rules
                      .requestMatchers("/public/**", "/stray", "/error", "/actuator/health").permitAll()
                      .requestMatchers("/admin/**").hasRole("ADMIN")
                      .anyRequest().authenticated())
                  .formLogin(Customizer.withDefaults())
                  .httpBasic(Customizer.withDefaults())
                  .logout(Customizer.withDefaults())
                  .build();
            }

            @Bean
            UserDetailsService users() {
              return new InMemoryUserDetailsManager(
                  User.withUsername("ada").password("{noop}secret").roles("USER").build());
            }

            @Bean
            JwtDecoder decoder() {
              return NimbusJwtDecoder.withPublicKey((RSAPublicKey) KEYS.getPublic()).build();
            }
          }

          @Component
          -@Order(-101)
          +@ChainMember(chain = "*", order = 1)
          class RateLimit implements Filter {
            public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
                throws IOException, ServletException {
              ((HttpServletResponse) out).addHeader("X-Limit", App.user());
              if (((HttpServletRequest) in).getHeader("X-Flood") == null) {
                chain.doFilter(in, out);
              } else {
                ((HttpServletResponse) out).setStatus(429);
              }
            }
          }

          @Component
          -@Order(-99)
          +@ChainMember(chain = "*", after = SecurityFilterChain.class, order = 2000)
          class Audit implements Filter {
            public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain)
                throws IOException, ServletException {
              ((HttpServletResponse) out).addHeader("X-Audit", App.user());
              chain.doFilter(in, out);
            }
          }

          @RestController
          class Pages {
            @Autowired WebInvocationPrivilegeEvaluator privileges;

            @RequestMapping({"/home", "/admin/home", "/api/me", "/api/admin/me", "/stray", "/api/stray"})
            String me() {
              return App.user();
            }

            @GetMapping({"/later", "/api/later"})
            Callable<String> later() {
              return App::user;
            }

            @GetMapping({"/broken", "/api/broken"})
            String broken() {
              throw new Error("on purpose");
            }

            @PreAuthorize("hasRole('ADMIN')")
            @GetMapping("/method")
            String method() {
              return "admin";
            }

            @GetMapping("/may")
            String may() {
              var user = SecurityContextHolder.getContext().getAuthentication();
              return List.of("/home", "/admin/home", "/api/me", "/api/admin/me").stream()
                  .map(url -> privileges.isAllowed(url, user) + "/" + privileges.isAllowed("", url, "POST", user))
                  .toList().toString();
            }

          + @Unguarded("It is for signing in")
            @GetMapping("/public/csrf")
            String csrf(CsrfToken token) {
              return token.getToken();
            }

          + @Unguarded("It stands for an authorization server")
            @GetMapping("/public/jwt")
            String jwt() {
              var key = new RSAKey.Builder((RSAPublicKey) Security.KEYS.getPublic())
                  .privateKey(Security.KEYS.getPrivate()).build();
              return new NimbusJwtEncoder(new ImmutableJWKSet<>(new JWKSet(key)))
                  .encode(JwtEncoderParameters.from(JwtClaimsSet.builder().subject("bob").build()))
                  .getTokenValue();
            }

          + @Unguarded("Its target decides")
            @GetMapping({"/public/forward", "/api/forward"})
            void forward(String to, HttpServletRequest in, HttpServletResponse out) throws Exception {
              in.getRequestDispatcher(to).forward(in, out);
            }

            @ExceptionHandler(org.springframework.security.core.AuthenticationException.class)
            String swallow() {
              return "swallowed";
            }
          }

          abstract class Helpers {
            @Autowired MockMvc mvc;

            @Test
            void anonymous() throws Exception {
              mvc.perform(get("/api/me")).andExpect(status().isUnauthorized());
            }

            @Test
            @WithMockUser("eve")
            void mockUser() throws Exception {
              mvc.perform(get("/home")).andExpect(content().string("eve"));
              mvc.perform(get("/admin/home")).andExpect(status().isForbidden());
              mvc.perform(get("/method")).andExpect(status().isForbidden());
            }

            @Test
            @WithMockUser(username = "eve", roles = "ADMIN")
            void withCsrf() throws Exception {
              mvc.perform(post("/admin/home")).andExpect(status().isForbidden());
              mvc.perform(post("/admin/home").with(csrf())).andExpect(content().string("eve"));
              mvc.perform(get("/method")).andExpect(content().string("admin"));
            }

            @Test
            void withJwt() throws Exception {
              mvc.perform(get("/api/me").with(jwt())).andExpect(content().string("user"));
              mvc.perform(get("/api/admin/me").with(jwt())).andExpect(status().isForbidden());
            }
          }

          @SpringBootTest(properties = "spring.autoconfigure.exclude=")
          @AutoConfigureMockMvc
          class Whole extends Helpers {}

          @WebMvcTest(properties = "spring.autoconfigure.exclude=")
          @Import(Security.class)
          class Slice extends Helpers {}

          @SpringBootTest(properties = "spring.autoconfigure.exclude=")
          class ByHand extends Helpers {
            @TestConfiguration
            static class Own {
              @Bean
              @Lazy
              MockMvc mvc(org.springframework.web.context.WebApplicationContext context) {
                return org.springframework.test.web.servlet.setup.MockMvcBuilders.webAppContextSetup(context)
                    .apply(org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity())
                    .build();
              }
            }
          }
          """;

  static final Compiled MEMBERS = Compiled.of(SOURCE.replaceAll("(?m)^-.*\n|^\\+", ""));
  static final Compiled PLAIN = Compiled.withoutProcessor(SOURCE.replaceAll("(?m)^\\+.*\n|^-", ""));

  private Twins() {}
}
