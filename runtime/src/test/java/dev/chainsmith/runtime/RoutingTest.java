package dev.chainsmith.runtime;

import static dev.chainsmith.runtime.Traffic.get;
import static dev.chainsmith.runtime.Traffic.recorder;
import static dev.chainsmith.runtime.Traffic.request;
import static dev.chainsmith.runtime.Traffic.send;
import static dev.chainsmith.runtime.Traffic.withFilters;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RoutingTest {
  private final FilterChainProxy shop =
      withFilters("admin", "token", "write", "web")
          .chain(ChainSpec.named("assets").pattern("/css/**", "/users/*").unfiltered())
          .chain(ChainSpec.named("admin").pattern("/api/admin/**"))
          .member("token")
          .member("admin")
          .chain(ChainSpec.named("writes").pattern("/api/**").methods("POST", "PUT"))
          .member("write")
          .chain(ChainSpec.named("api").pattern("/api/**").exclude("/api/docs/*"))
          .member("token")
          .chain(ChainSpec.named("default"))
          .member("web")
          .build();

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          GET,  /css/a/b.css,    assets,  ''
          GET,  /api/admin,      admin,   token admin
          POST, /api/admin/x,    admin,   token admin
          GET,  /api/%61dmin/x,  admin,   token admin
          GET,  /api/administer, api,     token
          GET,  /api,            api,     token
          GET,  /api/,           api,     token
          PUT,  /api/x,          writes,  write
          GET,  /api/docs/x,     default, web
          GET,  /api/docs/x/,    default, web
          GET,  /api/docs/x/y,   api,     token
          GET,  /api/docs,       api,     token
          GET,  /users/7,        assets,  ''
          GET,  /users/,         assets,  ''
          GET,  /users,          default, web
          GET,  /API/x,          default, web
          GET,  /,               default, web
          """)
  void onlyTheFirstChainThatMatchesRuns(String method, String uri, String chain, String filters) {
    Traffic.Result result = send(shop, request(method, uri));
    assertThat(result.chain()).isEqualTo(chain);
    assertThat(String.join(" ", result.filters())).isEqualTo(filters);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # pattern,         matches,                          does not
          /flags/**/*.svg,   /flags/a.svg /flags/a/b/c.d.svg,  /flags /flags/a.svgz /flags/a.svg/x /flags/svg
          /lib/**/**,        /lib /lib/ /lib/a/b,              /libs /
          /swagger**/**,     /swagger /swagger-ui/index.html,  /swagge /a/swagger
          /**/login,         /login /a/b/login /login/,        /login/x /alogin
          /**/*.do,          /a.do /a/b/.do,                   /a.dot /do
          /**/*.min.js,      /a/b.min.js,                      /a/b.js /a/bmin.js
          /**/a/**/b/**/c,   /a/b/c /b/a/a/x/b/b/y/c,          /b/a/c /a/b/c/d /a/c/b
          /**/a/**/b/c,      /a/b/c /a/a/b/b/c,                /a/b/a/c
          /users/*,          /users /users/ /users/7 /users/7/, /users/7/x
          /users/{id},       /users/7 /users/7/,               /users /users/
          /v{n:\\d+}/x,      /v1/x /v22/x,                     /v/x /v1a/x /v1
          /a?c,              /abc /a.c,                        /ac /a/c /abcd
          /a*b*c,            /abc /aabbcbc,                    /ab /acb
          /*.?s,             /a.js,                            /a.jss
          /*a.js,            /a.js /ba.js,                     /b.js
          /*.j*,             /a.js /.j,                        /aj
          /a*?😀,            /a😀😀 /ab😀,                     /a😀
          /{n:\\d+}.js,      /1.js,                            /a.js
          /*??,              /ab /a😀,                         /😀
          /??,               /ab /😀,                          /a😀
          /Aa,               /Aa,                              /BB
          /,                 /,                                /a
          """)
  void patternsMatchAsWritten(String pattern, String matching, String others) {
    FilterChainProxy proxy = guarding(pattern).build();
    assertThat(matching.split(" ")).allMatch(path -> proxy.getFilters(path).size() == 1);
    assertThat(others.split(" ")).allMatch(path -> proxy.getFilters(path).isEmpty());
  }

  @Test
  void ignoreCaseCoversEveryKindOfSegment() {
    FilterChainProxy proxy = guarding("/Ärger/V?/{id:[A-F]+é}/*.JS").ignoreCase(true).build();
    assertThat(proxy.getFilters("/äRGER/v1/aBÉ/X.Js")).hasSize(1);
    assertThat(proxy.getFilters("/äRGER/v1/xyÉ/X.Js")).isEmpty();
  }

  @Test
  void strictTrailingSlashTellsTheTwoApart() {
    FilterChainProxy proxy = guarding("/a", "/b/", "/c/*").strictTrailingSlash(true).build();
    assertThat(List.of("/a", "/b/", "/c/", "/c/x"))
        .allMatch(path -> get(proxy, path).chain().equals("guarded"));
    assertThat(List.of("/a/", "/b", "/c", "/c/x/"))
        .allMatch(path -> get(proxy, path).chain().equals("*"));
  }

  @Test
  void aStrictDoubleStarMayAskForTheSlash() {
    FilterChainProxy proxy = guarding("/**/").strictTrailingSlash(true).build();
    assertThat(proxy.getFilters("/a/b/")).hasSize(1);
    assertThat(proxy.getFilters("/a/b")).isEmpty();
  }

  @Test
  void wildcardsAtOnePlaceStayApart() {
    FilterChainProxy proxy = guarding("/a*/x", "/b*/y", "/a*/z", "/{n:\\d}/x", "/{n:c}/y").build();
    assertThat(List.of("/a/x", "/b/y", "/a/z", "/1/x", "/c/y"))
        .allMatch(path -> proxy.getFilters(path).size() == 1);
    assertThat(List.of("/a/y", "/b/x", "/b/z", "/1/y", "/c/x"))
        .allMatch(path -> proxy.getFilters(path).isEmpty());
  }

  @Test
  void onePatternMayGuardInOneChainAndExemptInAnother() {
    FilterChainProxy proxy =
        withFilters("guard")
            .chain(ChainSpec.named("open").pattern("/users/*").methods("GET").unfiltered())
            .chain(ChainSpec.named("guarded").pattern("/users/*"))
            .member("guard")
            .build();
    assertThat(get(proxy, "/users/7").chain()).isEqualTo("open");
    assertThat(get(proxy, "/users").chain()).isEqualTo("guarded");
  }

  @Test
  void getBringsHead() {
    FilterChainProxy proxy =
        withFilters("guard").chain(ChainSpec.named("reads").methods("GET")).member("guard").build();
    assertThat(send(proxy, request("HEAD", "/x")).filters()).containsExactly("guard");
    assertThat(send(proxy, request("POST", "/x")).filters()).isEmpty();
  }

  @Test
  void anUnmatchedRequestPassesThroughItsOwnMembers() {
    FilterChainProxy proxy =
        guarding("/a").filter("log", recorder("log")).unmatchedMember(MemberSpec.of("log")).build();
    assertThat(get(proxy, "/b").filters()).containsExactly("log");
    assertThat(get(proxy, "/b").chain()).isEqualTo("*");
    assertThat(get(proxy, "/a").filters()).containsExactly("guard");
  }

  @ParameterizedTest
  @EnumSource(DispatcherType.class)
  void denyUnmatchedStopsClientsOnly(DispatcherType type) {
    Traffic.Result result = send(guarding("/a").denyUnmatched(true).build(), request(type, "/b"));
    assertThat(result.served()).isEqualTo(type != DispatcherType.REQUEST);
    assertThat(result.status()).isEqualTo(type == DispatcherType.REQUEST ? 403 : 200);
  }

  @Test
  void allOfAChainsMatchersMustAgreeAndEachIsAskedOnce() {
    AtomicInteger asked = new AtomicInteger();
    FilterChainProxy proxy =
        FilterChainProxy.builder()
            .matcher("once", request -> asked.incrementAndGet() == 1)
            .matcher("never", request -> false)
            .chain(ChainSpec.named("both").matcher("once").matcher("never").unfiltered())
            .chain(ChainSpec.named("one").matcher("once").unfiltered())
            .build();
    assertThat(get(proxy, "/x").chain()).isEqualTo("one");
    assertThat(asked).hasValue(1);
  }

  @Test
  void aMatcherThatThrowsLetsNothingThrough() {
    FilterChainProxy proxy =
        FilterChainProxy.builder()
            .matcher(
                "broken",
                request -> {
                  throw new ArithmeticException("broken");
                })
            .chain(ChainSpec.named("a").pattern("/a").matcher("broken").unfiltered())
            .build();
    assertThatThrownBy(() -> get(proxy, "/a")).isInstanceOf(ArithmeticException.class);
    assertThat(get(proxy, "/b").served()).isTrue();
  }

  @Test
  void eachOfThousandsOfChainsGetsItsOwnRequests() {
    FilterChainProxy.Builder builder = withFilters("guard");
    for (int i = 0; i < 2000; i++) {
      builder
          .chain(ChainSpec.named("c" + i).pattern("/t" + i + "/**", "/files/*.e" + i))
          .member("guard");
    }
    FilterChainProxy proxy = builder.build();
    for (int i = 0; i < 2000; i++) {
      assertThat(get(proxy, "/t" + i + "/x").chain()).isEqualTo("c" + i);
      assertThat(get(proxy, "/files/x.e" + i).chain()).isEqualTo("c" + i);
    }
    assertThat(get(proxy, "/t2000/x").chain()).isEqualTo("*");
  }

  /** Backtracking over these would never end, and recursing by segment would overflow the stack. */
  @Test
  void longPathsMeetManyWildcards() {
    FilterChainProxy proxy =
        guarding("/**/a".repeat(20) + "/**/b", "/" + "*a".repeat(20) + "*b").build();
    assertThat(get(proxy, "/a".repeat(20_000)).filters()).isEmpty();
    assertThat(get(proxy, "/a".repeat(20_000) + "/b").filters()).containsExactly("guard");
    assertThat(get(proxy, "/" + "a".repeat(20_000)).filters()).isEmpty();
  }

  private static FilterChainProxy.Builder guarding(String... patterns) {
    return withFilters("guard").chain(ChainSpec.named("guarded").pattern(patterns)).member("guard");
  }
}
