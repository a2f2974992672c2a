package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Spring Data REST nests its handler mappings, and serves every repository under one pattern. */
@Tag("libraries")
class AccessDataRestTest {
  @Test
  void eachRepositoryHasItsOwnRows() throws Exception {
    String source =
        """
        @SpringBootApplication
        @org.springframework.data.map.repository.config.EnableMapRepositories(considerNestedRepositories = true)
        public class App {
          @Bean SecurityFilterChain site(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(rules -> rules.requestMatchers("/books/**", "/a.css").permitAll().anyRequest().hasRole("STAFF")).build();
          }
          public static class Book { @org.springframework.data.annotation.Id public String id; }
          public static class Loan { @org.springframework.data.annotation.Id public String id; }
          public interface Loans extends org.springframework.data.repository.CrudRepository<Loan, String> {}
          public interface Books extends org.springframework.data.repository.CrudRepository<Book, String> {}
        }
        """;
    try (BootApp app =
        Compiled.withoutProcessor(source).with("static/a.css", "a").start(Baselines.SECURED)) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(Baselines.rows(table))
          .anyMatch(row -> row.startsWith("DELETE /books/{id}") && row.endsWith("= anyone"))
          .anyMatch(row -> row.startsWith("DELETE /loans/{id}") && row.endsWith("= ROLE_STAFF"))
          .contains("GET /** within /a.css = anyone");
      assertThat(Baselines.rows(table)).noneMatch(row -> row.contains(" /{repository}"));
      assertThat(table.who("GET", "/books")).isEqualTo("anyone");
      assertThat(app.get("/books").status()).isEqualTo(200);
      assertThat(app.get("/a.css").status()).isEqualTo(200);
    }
  }
}
