package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Which handlers the build finds in Spring MVC's controllers, and where. */
class SpringMappingsTest extends EndpointTest {
  @Test
  void classAndMethodPathsAndMethodsAreCombined() throws Exception {
    Build build =
        spring(
            GUARDED
                + """
                static final String BASE = "api";
                @RestController @RequestMapping({BASE + "/v1", "/v2/"}) static class A {
                  @GetMapping("{id}") void get() {}
                  @RequestMapping void any() {}
                  @RequestMapping(path = {"/x", "/"}, method = {RequestMethod.PUT, RequestMethod.HEAD}) private void put() {}
                  void helper() {}
                }
                @Controller @RequestMapping(method = RequestMethod.POST) static class B {
                  @DeleteMapping void root() {}
                }
                @Controller @RequestMapping("/star/*") static class C { @GetMapping("/in") void in() {} }
                @RequestMapping("/no-controller") static class D { @GetMapping void get() {} }
                """);
    assertThat(mappings(build))
        .containsExactly(
            "A.any() | /api/v1, /v2/",
            "A.get() | GET /api/v1/{id}, /v2/{id}",
            "A.put() | PUT, HEAD /api/v1/x, /api/v1/, /v2/x, /v2/",
            "B.root() | POST, DELETE /",
            "C.in() | GET /star/in");
  }

  @Test
  void composedAnnotationsAreFollowed() throws Exception {
    Build build =
        spring(
            GUARDED
                + """
                @Retention(RetentionPolicy.RUNTIME) @RestController @RequestMapping("/fixed") @interface Fixed {}
                @Retention(RetentionPolicy.RUNTIME) @RestController @RequestMapping("/replaced") @interface Api {
                  @AliasFor(annotation = RequestMapping.class, attribute = "path") String value() default "/api";
                }
                @Retention(RetentionPolicy.RUNTIME) @RequestMapping(method = RequestMethod.POST) @interface Action {
                  @AliasFor("at") String value() default "";
                  @AliasFor("value") String at() default "";
                  @AliasFor(annotation = RequestMapping.class) String[] path() default {};
                }
                @Retention(RetentionPolicy.RUNTIME) @Action(path = "/save") @interface Save {}
                @Fixed static class A { @Save void save() {} @Action(path = "/go", at = "/unrelated") void go() {} }
                @Api static class B { @GetMapping("/b") void get() {} }
                @Api("/other") static class C { @GetMapping(path = "/c") void get() {} }
                """);
    assertThat(mappings(build))
        .containsExactly(
            "A.go() | POST /fixed/go",
            "A.save() | POST /fixed/save",
            "B.get() | GET /api/b",
            "C.get() | GET /other/c");
  }

  @Test
  void mappingsAreInheritedAndAClientInterfaceIsNoEndpoint() throws Exception {
    Build build =
        spring(
            GUARDED
                + """
                @RequestMapping("/api") interface Api<T> {
                  @PostMapping("/save") void save(T item);
                  @GetMapping("/list") default void list() {}
                  @GetMapping("/old") void moved();
                }
                abstract static class Base<K> { @GetMapping("/{id}") void find(K id) {} @DeleteMapping void drop(K[] ids) {} }
                @RestController static class A extends Base<Long> implements Api<String> {
                  @Override public void save(String item) {}
                  public void save(Integer overload) {}
                  @Override @PutMapping("/new") public void moved() {}
                  @Override void drop(Long[] ids) {}
                }
                @org.springframework.web.service.annotation.HttpExchange("/remote") interface Client {
                  @org.springframework.web.service.annotation.GetExchange("/a") void call();
                }
                @org.springframework.web.service.annotation.HttpExchange(url = "/served") interface Served {
                  @org.springframework.web.service.annotation.PostExchange("/b") void call();
                }
                @RestController static class B implements Served { @Override public void call() {} }
                """);
    assertThat(mappings(build))
        .containsExactly(
            "A.drop() | DELETE /api",
            "A.find() | GET /api/{id}",
            "A.list() | GET /api/list",
            "A.moved() | PUT /api/new",
            "A.save() | POST /api/save",
            "B.call() | POST /served/b");
  }

  @Test
  void eachServletPrefixGoesBeforeAClassesOwn() throws Exception {
    Build build =
        spring(
            """
            @ChainConfig(guards = Token.class, mountedAt = {"/app/*", "/"}) @ChainMember static class Token extends Pass {}
            @MountedAt("/v1") @RestController @RequestMapping("/a") static class A { @GetMapping void get() {} }
            @SuppressWarnings("serial") @WebServlet("/raw") static class Raw extends jakarta.servlet.http.HttpServlet {}
            """);
    assertThat(mappings(build)).containsExactly("A.get() | GET /app/v1/a, /v1/a", "Raw | /raw");
  }

  @Test
  void whatCannotBeDecidedIsLeftToRunTimeAndTheMapSaysSo() throws Exception {
    Build build =
        spring(
            """
            @ChainConfig(guards = Token.class) @ChainMember(exclude = {"/open/**", "/re/{x:\\\\p{L}+}"}) static class Token extends Pass {}
            @Chain(name = "office", pattern = "/office/**", matcher = Office.class, unfiltered = true) static class Office extends Agree {}
            @RestController static class A {
              @GetMapping("/safe/${name}") void below() {}
              @GetMapping("/office/x") void matcher() {}
              @GetMapping("${base}/x") void placeholder() {}
              @GetMapping("/re/{id}") void regex() {}
            }
            """);
    List<String> rows = rows(build);
    assertThat(rows.get(0)).endsWith("| Token");
    assertThat(rows.subList(1, 4)).allMatch(row -> row.contains("| Token. **Not proved**"));
    assertThat(rows.get(1)).endsWith("whether Office agrees.");
    assertThat(rows.get(2)).contains("has a part that is known only at run time");
    assertThat(rows.get(3)).endsWith("outside the analysed subset.");
  }

  @Test
  void theGeneratedClassTellsSpringOfTheClaims() throws Exception {
    Build build =
        spring(
            """
            @ChainConfig(guards = Token.class, unguarded = "GET /actuator/health") @ChainMember static class Token extends Pass {}
            @RequireFilter(member = "token", pattern = {"POST /a", "/b/**"}) @RequireFilter(filter = Token.class)
            @RestController static class A { @GetMapping("/a") void get() {} }
            """);
    assertThat(build.claims())
        .containsExactly(
            "guards [[app.App$Token]]",
            "unguarded [[GET /actuator/health]]",
            "handlers [[app.App$A]]",
            "endpoints [app.App$A, , [get()]]",
            "requirement [token, [POST /a, /b/**]]");
  }

  @Test
  void withoutAClaimNoEndpointIsRead() throws Exception {
    Build build =
        spring(
            """
            @ChainMember(pattern = "/b") static class Token extends Pass {}
            @RestController static class A { @Unguarded("") @GetMapping("/a") void get() {} }
            """);
    assertThat(build.claims()).isEmpty();
    assertThat(build.text(".md")).doesNotContain("Endpoints");
  }

  @Test
  void aModuleOfControllersAloneGeneratesNothing() throws Exception {
    Build build =
        compile(
            app(
                SPRING,
                "@RestController static class A { @Behind(Filter.class) @GetMapping void get() {} }"));
    assertThat(build.summary()).isEmpty();
    assertThat(build.generated(".java")).isEmpty();
  }
}
