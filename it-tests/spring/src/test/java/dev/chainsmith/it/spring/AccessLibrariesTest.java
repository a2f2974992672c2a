package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.tableOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The access table beside Actuator, OAuth 2 and the Kotlin DSL, with observation on. */
@Tag("extended")
class AccessLibrariesTest {
  private static final String SOURCE =
      """
      import static org.springframework.security.oauth2.core.authorization.OAuth2AuthorizationManagers.*;
      import org.springframework.boot.%s.EndpointRequest;
      import org.springframework.security.config.annotation.web.HttpSecurityDslKt;
      import org.springframework.security.web.util.matcher.AnyRequestMatcher;
      import kotlin.Unit;

      @SpringBootApplication class App {
        @Bean @Order(1) SecurityFilterChain actuator(HttpSecurity http) throws Exception {
          return http.securityMatcher(EndpointRequest.toAnyEndpoint().excluding("beans")).authorizeHttpRequests(rules -> rules
              .requestMatchers(EndpointRequest.to("health"), EndpointRequest.toLinks()).permitAll()
              .requestMatchers(EndpointRequest.to(org.springframework.boot.actuate.info.InfoEndpoint.class)).access(hasAnyScope("read", "ops"))
              .anyRequest().hasRole("OPS")).build();
        }
        @Bean @Order(2) SecurityFilterChain kotlin(HttpSecurity http) throws Exception {
          HttpSecurityDslKt.invoke(http, dsl -> {
            dsl.authorizeHttpRequests(rules -> {
              rules.authorize("/k/open", rules.getPermitAll());
              rules.authorize("/k/shut", rules.getDenyAll());
              rules.authorize("/k/admin", rules.hasRole("ADMIN"));
              rules.authorize(AnyRequestMatcher.INSTANCE, rules.getAuthenticated());
              return Unit.INSTANCE;
            });
            return Unit.INSTANCE;
          });
          return http.build();
        }
      }
      @RestController class Pages { @GetMapping("/k/{page}") void page() {} }
      """
          .formatted(
              Compiled.ON_BOOT_3
                  ? "actuate.autoconfigure.security.servlet"
                  : "security.autoconfigure.actuate.web.servlet");

  private static final String EXPOSED =
      "management.endpoints.web.exposure.include=health,info,beans,loggers";

  private final Compiled compiled = Compiled.withoutProcessor(SOURCE);

  @ParameterizedTest
  @ValueSource(strings = {"", "/app"})
  void endpointsAreKnownByTheirIds(String prefix) throws Exception {
    try (BootApp app =
        compiled.start(
            SECURED,
            EXPOSED,
            "spring.mvc.servlet.path=" + (prefix.isEmpty() ? "/" : prefix),
            "management.endpoints.web.path-mapping.health=up")) {
      AccessTable table = AccessTable.of(app.context());
      Map<String, String> expected =
          Map.of(
              "/actuator", "anyone",
              "/actuator/up", "anyone",
              "/actuator/info", "SCOPE_ops or SCOPE_read",
              "/actuator/loggers/ROOT", "ROLE_OPS",
              "/actuator/beans", "signed in",
              "/k/open", "anyone",
              "/k/shut", "nobody",
              "/k/admin", "ROLE_ADMIN",
              "/k/other", "signed in");
      for (Map.Entry<String, String> each : expected.entrySet()) {
        String path = prefix + each.getKey();
        assertThat(table.who("GET", path)).as(path).isEqualTo(each.getValue());
        assertThat(app.get(path).status())
            .as(path)
            .isEqualTo(each.getValue().equals("anyone") ? 200 : 403);
      }
      assertThat(table.toString())
          .contains("`POST " + prefix + "/actuator/loggers/{name} with consumes", "`Actuator`")
          .doesNotContain("custom(");
    }
  }

  @Test
  void aManagementPortIsNamedAsNotRead() {
    AccessTable table =
        tableOf(
            compiled, EXPOSED, "management.server.port=0", "management.server.address=127.0.0.1");
    assertThat(table.toString())
        .contains("- Not read: `the management port`")
        .doesNotContain("/actuator");
  }
}
