package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.Explanation;
import dev.chainsmith.runtime.FilterChainProxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual's Spring examples compile, and do what it says. */
class ManualTest {
  private static final String APPLICATION =
      """
      @SpringBootApplication
      class App {
        @Bean
        UserDetailsService users() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").build());
        }
      }

      @RestController
      class Pages {
        @GetMapping({"/home", "/api/orders"})
        String page() {
          return "page";
        }
      }
      """;

  @Test
  void theGuidesChainsAnswerAsTheyDidWithoutChainsmith() throws Exception {
    String plainSite = Guide.withoutNewLines(Guide.listing("Adopt it", 0));
    String plainApi =
        """
        @Configuration class ApiSecurity {
          @Bean WebSecurityCustomizer images() { return web -> web.ignoring().requestMatchers("/images/**"); }
          @Bean @Order(1) SecurityFilterChain api(HttpSecurity http) throws Exception {
            return http.securityMatcher("/api/**")
                .authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
                .httpBasic(Customizer.withDefaults())
                .build();
          }
        }
        """;
    String adopted =
        Guide.joined(Guide.security(), Guide.listing("Several chains", 0), APPLICATION);
    List<String> before =
        answers(Compiled.withoutProcessor(Guide.joined(plainSite, plainApi, APPLICATION)));

    assertThat(answers(Compiled.of(adopted))).isEqualTo(before);
    assertThat(before)
        .anyMatch(answer -> answer.startsWith("302"))
        .anyMatch(answer -> answer.startsWith("401"))
        .anyMatch(answer -> answer.endsWith("page"));
  }

  private static List<String> answers(Compiled compiled) throws Exception {
    List<String> answers = new ArrayList<>();
    try (BootApp app =
        compiled
            .with("static/css/a.css", "css")
            .with("static/images/a.svg", "svg")
            .start(Guide.SECURED)) {
      for (String url :
          List.of("/home", "/api/orders", "/api/orders/", "/css/a.css", "/images/a.svg")) {
        answers.add(Browser.comparable(new Browser(app.port()).get(url)));
        answers.add(
            Browser.comparable(
                new Browser(app.port()).get(url, "Authorization", Client.basic("ada", "secret"))));
      }
    }
    return answers;
  }

  @Test
  void theWebXmlExampleRunsBelowItsPrefix() throws Exception {
    FilterChainProxy proxy =
        proxyOf(Manual.blocks("migration.md", "From web.xml and @WebFilter", "java").get(0));

    assertThat(proxy.explain("GET", "/api/a/b").members()).containsExactly("tokenFilter");
    assertThat(proxy.explain("GET", "/other").members()).isEmpty();
  }

  @Test
  void theShiroExampleRoutesAsItsRulesDo() throws Exception {
    String filters =
        """
        class HttpsFilter extends TrailFilter { HttpsFilter() { super(""); } }
        class LoginFilter extends TrailFilter { LoginFilter() { super(""); } }
        class RoleFilter extends TrailFilter { RoleFilter(String role) { super(role); } }
        """;
    FilterChainProxy proxy =
        proxyOf(Manual.blocks("migration.md", "From Shiro", "java").get(0) + filters);

    assertThat(proxy.explain("GET", "/css/a.css").members()).containsExactly("https");
    assertThat(proxy.explain("GET", "/CSS/a.css").members()).containsExactly("https", "login");
    assertThat(proxy.explain("GET", "/admin/users").members())
        .containsExactly("https", "login", "adminRole");
  }

  @Test
  void theMatcherExampleNarrowsItsChain() throws Exception {
    String filter =
        "@ChainMember(chain = \"partner\") class Key extends TrailFilter { Key() { super(\"\"); } }";
    FilterChainProxy proxy =
        proxyOf(Manual.blocks("migration.md", "From Spring Security", "java").get(0) + filter);

    assertThat(proxy.explain("GET", "/api/a").outcome())
        .isEqualTo(Explanation.Outcome.NEEDS_REQUEST);
    assertThat(proxy.explain("GET", "/other").outcome()).isEqualTo(Explanation.Outcome.UNMATCHED);
  }

  private static FilterChainProxy proxyOf(String source) throws ReflectiveOperationException {
    String pass =
        "public void doFilter(ServletRequest in, ServletResponse out, FilterChain chain) {}";
    Compiled compiled =
        Compiled.of(source.replace("{ ... }", "{ " + pass + " }").replace("public class", "class"));
    return (FilterChainProxy)
        compiled.type("FilterChainConfiguration").getMethod("create").invoke(null);
  }
}
