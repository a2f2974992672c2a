package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.failure;
import static dev.chainsmith.it.spring.Baselines.rows;
import static dev.chainsmith.it.spring.Baselines.section;
import static dev.chainsmith.it.spring.Baselines.tableOf;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.spring.AccessTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An application with nothing of ours but the one test, and the mistakes that the test tells of.
 */
class AccessTableTest {
  private static final String SHOP =
      """
      import static org.springframework.http.HttpMethod.*;
      import org.springframework.security.access.prepost.PreAuthorize;
      import org.springframework.security.config.annotation.method.configuration.*;

      @SpringBootApplication class App {}
      @Configuration @ConditionalOnWebApplication class Security {
        @Bean UserDetailsService accounts() {
          return new InMemoryUserDetailsManager(User.withUsername("ada").password("{noop}secret").roles("USER").build());
        }
        @Bean SecurityFilterChain site(HttpSecurity http, @Value("${slip:}") String slip) throws Exception {
          return http.httpBasic(Customizer.withDefaults()).csrf(csrf -> csrf.disable()).authorizeHttpRequests(rules -> {
            rules.requestMatchers("/css/**", "/api/users/register").permitAll();
            if (slip.equals("order")) rules.requestMatchers("/api/**").authenticated();
            if (slip.startsWith("get")) rules.requestMatchers(GET, "/api/reports/*").hasRole("AUDITOR");
            if (slip.equals("get-and-head")) rules.requestMatchers(HEAD, "/api/reports/*").hasRole("AUDITOR");
            rules.requestMatchers("/api/admin/**").hasRole("ADMIN");
            rules.requestMatchers("/api/**").authenticated();
          }).build();
        }
      }
      @Configuration @ConditionalOnExpression("'${slip:}' != 'off'") @EnableMethodSecurity class Methods {}

      @RestController class Users {
        @PostMapping("${create:/api/admin/users}") String create() { return "created"; }
        @PostMapping("/api/users/register") String register() { return "registered"; }
        @GetMapping("/api/users/{login}") String get() { return "user"; }
        @PreAuthorize("hasRole('AUDITOR')") @DeleteMapping("/api/users/{login}") String delete() { return "deleted"; }
        @GetMapping("/api/reports/{year}") String report() { return "report"; }
      }

      @SpringBootTest(properties = "spring.autoconfigure.exclude=") class WithoutAServer {
        @Test void write(@Autowired org.springframework.context.ApplicationContext context) throws IOException {
          java.nio.file.Files.writeString(java.nio.file.Path.of("target", "without-a-server.md"), AccessTable.of(context).toString());
        }
      }
      @org.springframework.test.context.junit.jupiter.SpringJUnitConfig({Security.class, Users.class, WithAMockServer.Web.class})
      @org.springframework.test.context.web.WebAppConfiguration class WithAMockServer {
        @EnableWebMvc @EnableWebSecurity static class Web {}
        @Test void read(@Autowired org.springframework.context.ApplicationContext context) {
          org.assertj.core.api.Assertions.assertThat(AccessTable.of(context).who("POST", "/api/admin/users")).isEqualTo("ROLE_ADMIN");
        }
      }
      @WebMvcTest class Slice {
        @Test void refused(@Autowired org.springframework.context.ApplicationContext context) {
          org.assertj.core.api.Assertions.assertThatIllegalStateException().isThrownBy(() -> AccessTable.of(context))
              .withMessageContaining("A test slice").withMessageContaining("Fix: use @SpringBootTest");
        }
      }
      """;

  private static Compiled shop;
  private static AccessTable table;

  @TempDir Path folder;

  @BeforeAll
  static void readTheShop() {
    shop = Compiled.withoutProcessor(Compiled.TEST_IMPORTS + SHOP);
    table = tableOf(shop);
  }

  private Path committed() {
    Path file = folder.resolve("access.md");
    assertThat(update(table, file)).isEmpty();
    return file;
  }

  private static String manual(String page) throws IOException {
    return Files.readString(Path.of(System.getProperty("chainsmith.docs"), page));
  }

  @Test
  void theFileIsTheOneInTheManual() throws IOException {
    assertThat(manual("access.md")).contains("```markdown\n" + table + "```");
    assertThat(Files.readString(committed())).isEqualTo(table.toString());
    assertThat(failure(table, committed())).isEmpty();
  }

  @Test
  void itNeedsNoServerAndRefusesASlice() throws IOException {
    assertThat(shop.passedTests("WithoutAServer")).isOne();
    assertThat(Files.readString(Path.of("target", "without-a-server.md")))
        .isEqualTo(table.toString());
    assertThat(shop.passedTests("Slice")).isOne();
  }

  @Test
  void whoAnswersForOneRequest() {
    assertThat(table.who("POST", "/api/admin/users")).isEqualTo("ROLE_ADMIN");
    assertThat(table.who("POST", "/api/%61dmin/users?x=1")).isEqualTo("ROLE_ADMIN");
    assertThat(table.who("DELETE", "/api/users/ada")).isEqualTo("ROLE_AUDITOR");
    assertThat(table.who("PUT", "/api/users/ada")).isEqualTo("nobody");
    assertThat(table.who("GET", "/css/a.css")).isEqualTo("anyone");
    for (String odd : List.of("api", "/api//users", "/css/../api", "/api;x", "/a%2Fb", "/a%zz")) {
      assertThatThrownBy(() -> table.who("GET", odd))
          .hasMessageContaining("is not a plain path. Fix:");
    }
    assertThatThrownBy(() -> table.who("get", "/")).hasMessageContaining("Fix: give one of GET");
  }

  @Test
  void aRuleBelowAWiderOneIsOpenedAndAFault() throws IOException {
    String failure = failure(tableOf(shop, "slip=order"), committed());
    String opened =
        """
        Opened
          POST /api/admin/users  Users.create()
            was: ROLE_ADMIN
            now: signed in, by the rule /api/**, which stands before /api/admin/**
        """;
    assertThat(failure)
        .contains(
            opened,
            "HiddenRule ANY /api/admin/**",
            "It would cover POST /api/admin/users Users.create().",
            "example: GET /api/admin",
            "Fix: move it above the rule /api/**.");
    assertThat(manual("access.md")).contains(opened);
    assertThat(manual("../README.md")).contains(opened);
  }

  @Test
  void aHandlerMovedToAWeakerPathIsOpened() {
    AccessTable moved = tableOf(shop, "create=/api/people");
    Path file = committed();
    String failure = failure(moved, file);
    assertThat(section(failure, "Opened"))
        .contains("POST /api/people  Users.create()", "now: signed in");
    assertThat(section(failure, "Went")).contains("POST /api/admin/users  Users.create()");
    assertThat(failure).contains("If all of that is meant, run this test with");

    assertThat(update(moved, file)).isEmpty();
    assertThat(failure(moved, file)).isEmpty();
  }

  @Test
  void methodSecuritySwitchedOffFailsEvenAfterAnUpdateUntilItIsWaived() throws IOException {
    Path file = committed();
    AccessTable off = tableOf(shop, "slip=off");
    assertThat(section(failure(off, file), "Opened"))
        .contains("DELETE /api/users/{login}  Users.delete()", "was: ROLE_AUDITOR");
    assertThat(update(off, file))
        .startsWith("Faults")
        .contains("the @PreAuthorize of Users.delete()", "Fix: put @EnableMethodSecurity on");

    String waiver = "- waive UnenforcedAnnotation DELETE /api/users/{login}: the reason";
    assertThat(failure(off, file)).endsWith(waiver);
    Files.writeString(file, Files.readString(file) + waiver + "\n");
    assertThat(failure(off, file)).isEmpty();
    assertThat(update(off, file)).isEmpty();
    assertThat(Files.readString(file)).contains(waiver);
    assertThat(update(table, file))
        .startsWith("Stale waivers")
        .contains(waiver, "Fix: remove the line");
    Files.writeString(file, Files.readString(file).replace(waiver, ""));
    assertThat(failure(table, file)).isEmpty();
  }

  @Test
  void aRuleForGetAloneLeavesHeadWeakerUntilHeadHasOneToo() throws Exception {
    String[] ada = {"Authorization", Client.basic("ada", "secret")};
    try (BootApp app = shop.start(SECURED, "slip=get")) {
      AccessTable weak = AccessTable.of(app.context());
      assertThat(rows(weak))
          .contains(
              "GET /api/reports/{year} = ROLE_AUDITOR", "HEAD /api/reports/{year} = signed in");
      assertThat(update(weak, committed()))
          .contains(
              "WeakerHead HEAD /api/reports/{year}",
              "example: HEAD /api/reports/x",
              "add the same rule for HEAD");
      assertThat(app.send("HEAD", "/api/reports/x", ada).status()).isEqualTo(200);
    }
    try (BootApp app = shop.start(SECURED, "slip=get-and-head")) {
      assertThat(failure(AccessTable.of(app.context()), committed()))
          .contains("Narrowed")
          .doesNotContain("Opened", "Faults");
      assertThat(app.send("HEAD", "/api/reports/x", ada).status()).isEqualTo(403);
    }
  }

  @Test
  void aSecurityFilterThatSkipsClientsRequestsGuardsNothing() throws Exception {
    try (BootApp app = shop.start(SECURED, "spring.security.filter.dispatcher-types=error")) {
      AccessTable open = AccessTable.of(app.context());
      assertThat(app.send("POST", "/api/admin/users")).isEqualTo(Reply.ok("created"));
      assertThat(open.who("POST", "/api/admin/users")).isEqualTo("anyone");
      assertThat(open.toString()).contains("springSecurityFilterChain is not registered");
    }
  }

  @Test
  void aContextThatServesNoRequestsIsRefused() {
    try (BootApp app = shop.start("spring.main.web-application-type=none")) {
      assertThatThrownBy(() -> AccessTable.of(app.context()))
          .hasMessageContaining(
              "Fix: use @SpringBootTest without webEnvironment = NONE, or @WebAppConfiguration");
    }
    assertThat(shop.passedTests("WithAMockServer")).isOne();
  }

  @Test
  void aDamagedFileIsCorrectedOrWrittenAnew() throws IOException {
    Path file = committed();
    String damaged = Files.readString(file).replace("ROLE_ADMIN", "ROLE_ADMIN or");
    Files.writeString(file, damaged);
    assertThat(update(table, file))
        .contains("Fix: correct that line or restore the file. Or delete it");

    Files.writeString(file, damaged.replace("ROLE_ADMIN or", "ROLE_ADMIN"));
    assertThat(failure(table, file)).isEmpty();

    Files.delete(file);
    assertThat(update(table, file)).isEmpty();
    assertThat(failure(table, file)).isEmpty();
  }

  @Test
  void aFolderIsNoFile() {
    assertThatThrownBy(() -> table.verify(folder))
        .hasMessageContaining("Fix: give the path of a file that the test may use");
    assertThat(failure(table, committed())).isEmpty();
  }

  @Test
  void aMissingFileAndOtherProfilesFail() {
    Path missing = folder.resolve("docs/access.md");
    assertThat(failure(table, missing))
        .contains(missing.toString(), "-Dchainsmith.access.update=true");
    assertThat(missing).doesNotExist();
    assertThat(update(table, missing)).isEmpty();
    assertThat(failure(table, missing)).isEmpty();

    AccessTable production = tableOf(shop, "spring.profiles.active=prod,eu");
    assertThat(update(production, missing))
        .contains("is for the profiles \"none\", but the active ones are \"eu, prod\"");
    assertThat(failure(table, missing)).isEmpty();
    assertThat(update(production, folder.resolve("prod.md"))).isEmpty();
    assertThat(failure(production, folder.resolve("prod.md"))).isEmpty();
  }
}
