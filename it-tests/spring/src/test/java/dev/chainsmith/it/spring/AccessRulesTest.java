package dev.chainsmith.it.spring;

import static dev.chainsmith.it.spring.Baselines.SECURED;
import static dev.chainsmith.it.spring.Baselines.failure;
import static dev.chainsmith.it.spring.Baselines.rows;
import static dev.chainsmith.it.spring.Baselines.section;
import static dev.chainsmith.it.spring.Baselines.tableOf;
import static dev.chainsmith.it.spring.Baselines.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.spring.AccessTable;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the access table reads of Spring Security's chains, and of the things that answer requests.
 */
class AccessRulesTest {
  @TempDir Path folder;

  @Test
  void chainsLoginPagesServletsAndFunctions() throws Exception {
    String source =
        """
        import org.springframework.security.web.util.matcher.*;
        import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
        import org.springframework.web.servlet.function.*;
        import org.springframework.boot.%s.PathRequest;

        @SpringBootApplication class App implements WebMvcConfigurer {
          @Bean WebSecurityCustomizer ignored() { return web -> web.ignoring().requestMatchers("/ignored/**"); }
          @Bean @Order(2) SecurityFilterChain hooks(HttpSecurity http) throws Exception {
            return http.securityMatcher("/hooks/**").addFilterBefore(new Signature(), org.springframework.security.web.access.intercept.AuthorizationFilter.class).build();
          }
          @Bean @Order(1) SecurityFilterChain deploy(HttpSecurity http) throws Exception {
            return http.securityMatcher("/hooks/deploy").authorizeHttpRequests(rules -> rules.anyRequest().hasAuthority("may | deploy")).build();
          }
          @Bean @Order(3) SecurityFilterChain site(HttpSecurity http) throws Exception {
            return http.formLogin(form -> form.loginPage("/login").permitAll()).authorizeHttpRequests(rules -> rules
                .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                .requestMatchers(PathRequest.toStaticResources().atCommonLocations()).permitAll()
                .requestMatchers("/docs/*.pdf", "/fn/open/**").permitAll()
                .requestMatchers("/items/{n:[0-9]{9}}", "/legacy/admin/**", "/ignored/secret").hasRole("ADMIN")
                .requestMatchers(RegexRequestMatcher.regexMatcher("/export")).hasRole("ADMIN")
                .anyRequest().authenticated()).build();
          }
          @Bean ServletRegistrationBean<Legacy> legacy() { return new ServletRegistrationBean<>(new Legacy(), "/legacy/*"); }
          @Bean RouterFunction<ServerResponse> functions() {
            return RouterFunctions.route().path("/fn", fn -> fn
                .GET("/{kind}/a", request -> ServerResponse.ok().body("a"))
                .POST("/b", RequestPredicates.param("x", "1"), request -> ServerResponse.ok().body("b"))).build();
          }
          @Bean org.springframework.web.servlet.HandlerMapping odd() { return new Odd(); }
          @Bean Filter outer() { return new Outer(); }
          public void addViewControllers(ViewControllerRegistry views) { views.addRedirectViewController("/home", "/login"); }
        }
        class Odd implements org.springframework.web.servlet.HandlerMapping {
          public org.springframework.web.servlet.HandlerExecutionChain getHandler(HttpServletRequest request) { return null; }
        }
        class Signature extends HttpFilter {}
        @Order(-200) class Outer extends HttpFilter {}
        class Legacy extends HttpServlet {
          protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException { response.getWriter().print("legacy"); }
        }
        @RestController class Pages {
          @GetMapping({"/login", "/docs/{name}", "/items/{id}", "/export", "/ignored/secret", "/hooks/{name}"}) String page() { return "page"; }
          @GetMapping(path = "/search", params = "all", headers = "X-A", produces = "text/csv") String all() { return "all"; }
        }
        """
            .formatted(
                Compiled.ON_BOOT_3
                    ? "autoconfigure.security.servlet"
                    : "security.autoconfigure.web.servlet");
    Compiled compiled = Compiled.withoutProcessor(source);
    try (BootApp app = compiled.start(SECURED)) {
      AccessTable table = compiled.inLoader(() -> AccessTable.of(app.context()));
      assertThat(rows(table))
          .contains(
              "GET /hooks/{name} within /hooks/deploy = \"may \\| deploy\"",
              "GET /ignored/secret = anyone",
              "GET /docs/{name} within /docs/*.pdf = anyone",
              "GET /hooks/{name} except /hooks/deploy = anyone",
              "GET /login within exactly:/login?error = anyone",
              "GET /** within /css/** = anyone",
              "GET /legacy/** within /legacy/admin/** = ROLE_ADMIN",
              "GET /fn/{kind}/a within /fn/open/** = anyone",
              "POST /fn/b with params x=1 = signed in",
              "GET /search with params all; produces text/csv; headers X-A = signed in",
              "GET /export = ROLE_ADMIN or (signed in and not custom(regex /export))");
      assertThat(table.toString().lines().filter(line -> line.contains("not split exactly")))
          .anyMatch(line -> line.contains("/export"))
          .anyMatch(line -> line.contains("/items/{id} within"))
          .noneMatch(line -> line.contains("/docs"));
      assertThat(table.toString())
          .contains(
              "- No authorization: `chain hooks`",
              "- No authorization: `web.ignoring() of /ignored/**`",
              "- Unread filter: `Signature`",
              "- Unread filter: `Outer`",
              "- Not listed: `the handlers of Odd`",
              "`a view controller`");
      assertThat(table.who("GET", "/items/123456789")).isEqualTo("ROLE_ADMIN");
      for (String url :
          List.of(
              "/login",
              "/login?error",
              "/login?x",
              "/%6Cogin",
              "/docs/a.pdf",
              "/docs/a",
              "/fn/open/a",
              "/fn/shut/a",
              "/legacy/a",
              "/legacy/hooks/a",
              "/docs/icon-a",
              "/hooks/a",
              "/hooks/deploy",
              "/ignored/secret")) {
        assertThat(table.who("GET", url).equals("anyone"))
            .as(url)
            .isEqualTo(app.get(url).status() == 200);
      }
      Path file = folder.resolve("access.md");
      assertThat(update(table, file))
          .contains(
              "HiddenRule ANY /ignored/secret",
              "web.ignoring()",
              "Fix: narrow web.ignoring() of /ignored/**.");
      assertThat(failure(table, file)).startsWith("Faults");
    }
  }

  @Test
  void theApplicationsCodeIsNeverCalled() {
    String source =
        """
        import org.springframework.security.access.prepost.PreAuthorize;
        import org.springframework.security.authorization.*;
        import org.springframework.security.config.annotation.method.configuration.*;
        import org.springframework.security.web.access.*;
        import org.springframework.security.web.access.intercept.*;
        import org.springframework.security.web.util.matcher.*;

        @SpringBootApplication @EnableMethodSecurity class App {
          static boolean started;
          static boolean trap() { if (started) throw new AssertionError("called"); return true; }
          @Bean org.springframework.boot.ApplicationRunner arm() { return arguments -> started = true; }
          static AuthorizationManager<RequestAuthorizationContext> own(boolean answer) {
            return (caller, request) -> new AuthorizationDecision(trap() == answer);
          }
          @Bean SecurityFilterChain site(HttpSecurity http, @Value("${drop:false}") boolean drop) throws Exception {
            AuthorityAuthorizationManager<RequestAuthorizationContext> ranked = AuthorityAuthorizationManager.hasRole("A");
            ranked.setRoleHierarchy(held -> trap() ? held : held);
            return http.authorizeHttpRequests(rules -> rules
                .requestMatchers("/two").access(drop ? own(true) : AuthorizationManagers.allOf(own(true), AuthorizationManagers.not(own(true))))
                .requestMatchers("/ranked").access(ranked)
                .requestMatchers("/ip").access(IpAddressAuthorizationManager.hasIpAddress(drop ? "10.0.0.0/8" : "10.1.0.0/16"))
                .requestMatchers("/bean").authenticated()
                .requestMatchers(new Sly()).permitAll()
                .anyRequest().hasRole("B")).build();
          }
        }
        class Sly extends NegatedRequestMatcher {
          Sly() { super(AnyRequestMatcher.INSTANCE); }
          public boolean matches(HttpServletRequest request) { return App.trap(); }
          public String toString() { return "" + App.trap(); }
          public int hashCode() { return App.trap() ? 1 : 0; }
        }
        @Component class Perms { public boolean has(String what) { return App.trap(); } }
        @RestController class Pages {
          @GetMapping({"/two", "/ranked", "/ip", "/rest"}) void page() {}
          @PreAuthorize("hasRole('C') and (@perms.has('<b>`x`)') or hasPermission(#id, 'read'))") @GetMapping("/bean") void bean() {}
        }
        """;
    AccessTable table = tableOf(Compiled.withoutProcessor(source));
    assertThat(table.who("GET", "/two")).isEqualTo("custom(App) and not custom(App #2)");
    assertThat(table.who("GET", "/ranked")).isEqualTo("custom(ROLE_A by App)");
    assertThat(table.who("GET", "/ip"))
        .startsWith("custom(IpAddressMatcher")
        .contains("10.1.0.0", "16");
    assertThat(table.who("GET", "/rest")).isEqualTo("ROLE_B or custom(Sly)");
    assertThat(table.who("GET", "/bean"))
        .isEqualTo(
            "ROLE_C and (custom(\"@perms.has('<b>`x`)')\") or custom(hasPermission(#id,'read')))");

    Path file = folder.resolve("access.md");
    assertThat(update(table, file)).isEmpty();
    String failure = failure(tableOf(Compiled.withoutProcessor(source), "drop=true"), file);
    assertThat(section(failure, "Opened")).contains("GET /two").doesNotContain("/ip");
    assertThat(section(failure, "Cannot be decided")).contains("GET /ip");
    assertThat(failure).doesNotContain("/bean", "/ranked", "/rest");
  }

  @Test
  void methodSecurityIsReadWhereSpringFindsIt() throws Exception {
    String source =
        """
        import jakarta.annotation.security.*;
        import java.lang.annotation.*;
        import org.springframework.security.access.annotation.Secured;
        import org.springframework.security.access.prepost.*;
        import org.springframework.security.config.annotation.method.configuration.*;
        import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;

        @SpringBootApplication @EnableMethodSecurity(jsr250Enabled = true, securedEnabled = %s) class App {
          @Bean static AnnotationTemplateExpressionDefaults templates() { return new AnnotationTemplateExpressionDefaults(); }
          @Bean PERMIT_ALL
        }
        @Retention(RetentionPolicy.RUNTIME) @PreAuthorize("hasRole('META')") @interface Meta {}
        @Retention(RetentionPolicy.RUNTIME) @PreAuthorize("hasRole('{value}')") @interface Needs { String value(); }
        interface Api { @PreAuthorize("hasRole('FACE')") @GetMapping("/face") void face(); }
        abstract class Base<T> { @PreAuthorize("hasRole('GENERIC')") public void generic(T id) {} }
        @RestController class Pages extends Base<String> implements Api {
          public void face() {}
          @GetMapping("/generic") public void generic(String id) {}
          @Meta @GetMapping("/meta") void meta() {}
          @Needs("FILLED") @GetMapping("/template") void template() {}
          @Secured("plain") @GetMapping("/secured") void secured() {}
          @PostAuthorize("hasRole('LATE')") @GetMapping("/late") void late() {}
          @Meta @GetMapping("/final") public %s void last() {}
        }
        @RestController @org.springframework.web.context.annotation.RequestScope class Scoped {
          @Meta @GetMapping("/scoped") void scoped() {}
        }
        @RestController @Lazy @RolesAllowed("CLASS") class Others {
          @GetMapping("/class") void inherits() {}
          @PermitAll @GetMapping("/open") void open() {}
          @DenyAll @GetMapping("/shut") void shut() {}
        }
        """;
    Path file = folder.resolve("access.md");
    try (BootApp app = Compiled.withoutProcessor(source.formatted(false, "final")).start(SECURED)) {
      AccessTable table = AccessTable.of(app.context());
      assertThat(rows(table))
          .contains(
              "GET /face = ROLE_FACE",
              "GET /generic = ROLE_GENERIC",
              "GET /meta = ROLE_META",
              "GET /template = ROLE_FILLED",
              "GET /class = ROLE_CLASS",
              "GET /open = anyone",
              "GET /shut = nobody",
              "GET /late = anyone",
              "GET /scoped = custom(@PreAuthorize by a scoped bean)",
              "GET /secured = anyone",
              "GET /final = anyone");
      for (String path :
          List.of(
              "/face",
              "/generic",
              "/meta",
              "/template",
              "/class",
              "/open",
              "/shut",
              "/secured",
              "/final")) {
        assertThat(table.who("GET", path).equals("anyone"))
            .as(path)
            .isEqualTo(app.get(path).status() == 200);
      }
      assertThat(update(table, file))
          .contains(
              "UnenforcedAnnotation GET /secured", "@EnableMethodSecurity(securedEnabled = true)")
          .contains(
              "UnenforcedAnnotation GET /final",
              "the method is final",
              "Fix: make the method public")
          .doesNotContain("/late");
    }
    AccessTable mended = tableOf(Compiled.withoutProcessor(source.formatted(true, "")));
    assertThat(rows(mended)).contains("GET /secured = plain", "GET /final = ROLE_META");
    assertThat(update(mended, file)).isEmpty();
  }
}
