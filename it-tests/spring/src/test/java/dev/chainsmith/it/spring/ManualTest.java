package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.Explanation;
import dev.chainsmith.runtime.FilterChainProxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's Spring examples compile, and do what it says. */
class ManualTest {
  private static final String SECURED = "spring.autoconfigure.exclude=";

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

  /** The Java listings under one heading. */
  static List<String> listings(String page, String heading) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("chainsmith.docs"), page));
    String section =
        text.split("\n## " + Pattern.quote(heading) + "\n", -1)[1].split("\n## ", -1)[0];
    return Pattern.compile("(?s)```java\n(.*?)```")
        .matcher(section)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"spring.md, Spring Security's DSL", "migration.md, From Spring Security"})
  void beforeAndAfterAnswerAlike(String page, String heading) throws Exception {
    List<String> listings = listings(page, heading);
    List<String> before = answers(Compiled.withoutProcessor(listings.get(0) + APPLICATION));

    assertThat(answers(Compiled.of(listings.get(1) + APPLICATION))).isEqualTo(before);
    assertThat(before)
        .anyMatch(answer -> answer.startsWith("302"))
        .anyMatch(answer -> answer.startsWith("401"))
        .anyMatch(answer -> answer.endsWith("page"));
  }

  private static List<String> answers(Compiled compiled) throws Exception {
    List<String> answers = new ArrayList<>();
    try (BootApp app = compiled.with("static/css/a.css", "css").start(SECURED)) {
      for (String url : List.of("/home", "/api/orders", "/api/orders/", "/css/a.css")) {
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
        proxyOf(listings("migration.md", "From web.xml and @WebFilter").get(0));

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
    FilterChainProxy proxy = proxyOf(listings("migration.md", "From Shiro").get(0) + filters);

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
        proxyOf(listings("migration.md", "From Spring Security").get(2) + filter);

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
