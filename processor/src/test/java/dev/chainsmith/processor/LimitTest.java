package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitTest {
  private static final String AT_THE_LIMITS = application(4999, 1999, 250);

  @TempDir Path folder;

  private Build compile(String members) throws IOException {
    return Toolchain.JAVAC.compile(folder, Build.app(members));
  }

  private static String repeated(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n"));
  }

  /** Has one more member and chain, the default one. So many classes would compile slowly. */
  private static String application(int members, int chains, int passedIn) {
    return repeated(
            members,
            i ->
                "@ChainMember(chain = \"c%1$d\", order = %2$d, pattern = {\"/s%1$d/**\", \"/t%1$d/m%2$d\"}, exclude = \"/s%1$d/x%2$d\") static Filter m%2$d(%3$s) { return new F(); }"
                    .formatted(i % chains, i, i < passedIn ? "int x" : ""))
        + "@ChainMember(pattern = {\"/a/**\", \"/b\"}) static Filter other() { return new F(); }"
        + "static class F extends Pass {} org.springframework.context.ApplicationContext spring;";
  }

  @Test
  void atTheLimitsTheGeneratedClassCompilesAndRoutes() throws Exception {
    Class<?> generated = compile(AT_THE_LIMITS).load("app.FilterChainConfiguration");
    Class<?>[] types = Collections.nCopies(250, Filter.class).toArray(new Class<?>[0]);
    Object[] filters = Stream.generate(() -> new Pass() {}).limit(250).toArray();

    FilterChainProxy proxy =
        (FilterChainProxy) generated.getMethod("create", types).invoke(null, filters);

    assertThat(proxy.getFilterChains()).hasSize(2000);
    assertThat(proxy.getFilters("/s0/a")).hasSize(3).startsWith((Filter) filters[0]);
    assertThat(proxy.getFilters("/s1998/x3997")).hasSize(1);
  }

  /** The larger part of the split is the application that the test above builds and routes. */
  @Test
  void oneMoreOfEachIsRefusedUntilTheApplicationIsSplit() throws Exception {
    String oneMore =
        "@ChainMember(chain = \"more\", pattern = \"/more\") static Filter more(int x) { return null; }";
    Build build = compile(AT_THE_LIMITS + oneMore);
    assertThat(build.summary()).hasSize(3).allMatch(line -> line.endsWith("error LimitExceeded"));
    assertThat(build.messages())
        .contains(
            "5001 members, and the limit is 5000",
            "2001 chains, and the limit is 2000",
            "251 filters and matchers",
            "Fix: let one filter join several chains, or split the application.",
            "Fix: merge chains that have the same members, or split the application.");

    Filter more = new Pass() {};
    Class<?> splitOff = compile(oneMore).load("app.FilterChainConfiguration");
    FilterChainProxy proxy =
        (FilterChainProxy) splitOff.getMethod("create", Filter.class).invoke(null, more);
    assertThat(proxy.getFilters("/more")).containsExactly(more);
  }

  @ParameterizedTest
  @EnumSource(Toolchain.class)
  void aPatternMayHave1024Characters(Toolchain toolchain) throws Exception {
    String member = "\n@ChainMember(pattern = \"/%s\") static class A extends Pass {}";
    assertThat(toolchain.compile(folder, Build.app(member.formatted("a".repeat(1023)))).summary())
        .isEmpty();
    assertThat(toolchain.compile(folder, Build.app(member.formatted("a".repeat(1024)))).summary())
        .containsExactly("2 error LimitExceeded");
  }

  /** Each claim is true, and showing that takes every set of states that the patterns can be in. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          /*a?????????????????????????x /*a??????????????????????????
          /{x:[ab]*a[ab]{40}} /{x:.*a.{40}}
          /**/a/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/b /**/a/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/*/{x}
          """)
  void patternsThatBlowUpAreNamed(String claimed, String guarded) throws Exception {
    Build build =
        compile(
            """
            @RequireFilter(filter = A.class, pattern = "%s") @ChainMember(pattern = "%s") static class A extends Pass {}
            @ChainMember(order = 1, pattern = "/harmless/**") static class B extends Pass {}
            """
                .formatted(claimed, guarded));
    assertThat(build.summary()).containsExactly("1 error LimitExceeded");
    assertThat(build.messages()).contains(claimed, guarded).doesNotContain("harmless");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@Chain(name = \"a\", unfiltered = true, %s) static class Routes {}",
        "@ChainMember(%s) static class A extends Pass {}"
      })
  void aScopeMayHave5000Patterns(String declaration) throws Exception {
    IntFunction<String> scope =
        count ->
            "pattern = {" + repeated(count - 1, i -> "\"/p" + i + "\",") + "}, exclude = \"/x\"";
    assertThat(compile(declaration.formatted(scope.apply(5000))).summary()).isEmpty();
    assertThat(compile(declaration.formatted(scope.apply(5001))).messages())
        .contains("There are 5001 patterns in one chain or member, and the limit is 5000.");
  }
}
