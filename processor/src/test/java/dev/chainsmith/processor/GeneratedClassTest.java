package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.chainsmith.runtime.FilterChainProxy;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneratedClassTest extends CompilerTest {
  private static final Map<String, String> AWKWARD =
      Map.of(
          "app/a/Auth.java",
              Build.source(
                  "app.a",
                  "@ChainMember(chain = \"class\", order = 1, pattern = \"/a*/b/$L/\\\"q\\\"/é\") public class Auth extends Pass { public Auth(int x) {} }"),
          "app/b/Auth.java",
              Build.source(
                  "app.b",
                  "@ChainMember(chain = \"my-api\", order = 1, pattern = \"/{x:\\\\d+\\\\$}/**\") public class Auth extends Pass { public Auth(int x) {} }"),
          "app/Builder.java",
              Build.source("app", "@ChainMember(order = 1) public class Builder extends Pass {}"),
          "app/Exception.java",
              Build.source(
                  "app",
                  "@ChainMember(order = 2) public class Exception extends Pass { Exception() throws java.io.IOException {} }"),
          "app/Odd.java",
              Build.source(
                  "app",
                  """
                  public class Odd {
                    @ChainMember(order = 3) static class Generic<T extends Comparable<T>> extends Pass {}
                    @ChainMember(order = 4) static class Größe$1 extends Pass { Größe$1() throws Throwable {} }
                    @ChainMember(order = 5) static class Default extends Pass {}
                    @ChainMember(order = 6) static Filter build() { return new Default(); }
                    @ChainMember(order = 7) @Deprecated static class Old extends Pass {}
                    @ChainMember(order = 8) static <T extends Comparable<T>> Generic<T> generic() { return new Generic<>(); }
                    @ChainMember(order = 9, optional = true) static Filter make(String name) { return null; }
                    @ChainMember(order = 10, optional = true) static Filter make(int[] numbers) { return null; }
                    @ChainMember(order = 11, initParams = @WebInitParam(name = "*/ \\\\u0022", value = "a\\nb $S"))
                    record Compact() implements Filter {
                      public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain) {}
                    }
                  }
                  """));

  @Test
  void awkwardNamesAndTypesCompileAndRoute() throws Exception {
    Build build = check(AWKWARD);
    Method create =
        Stream.of(build.load("app.FilterChainConfiguration").getMethods())
            .filter(method -> method.getName().equals("create"))
            .findFirst()
            .orElseThrow();
    assertThat(create.getParameterTypes())
        .extracting(Class::getName)
        .containsExactly("app.a.Auth", "app.b.Auth");
    List<Object> arguments = new ArrayList<>();
    for (Class<?> type : create.getParameterTypes()) {
      arguments.add(type.getConstructor(int.class).newInstance(1));
    }

    FilterChainProxy proxy = (FilterChainProxy) create.invoke(null, arguments.toArray());

    assertThat(proxy.getFilters("/ax/b/$L/%22q%22/%C3%A9"))
        .singleElement()
        .isSameAs(arguments.get(0));
    assertThat(proxy.getFilters("/12$/x")).singleElement().isSameAs(arguments.get(1));
    assertThat(filters(proxy, "/"))
        .containsExactly(
            "Builder",
            "Exception",
            "Generic",
            "Größe$1",
            "Default",
            "Default",
            "Old",
            "Generic",
            "Compact");
    assertThat(build.text(".java")).matches("\\p{ASCII}*");
  }

  @Test
  void fileOrderAndCompilerChangeNoByte() throws Exception {
    Build reference = Toolchain.JAVAC.compile(folder, new TreeMap<>(AWKWARD));
    for (int seed = 0; seed < 3; seed++) {
      Build build = compile(shuffled(AWKWARD, seed));
      assertThat(build.text(".java")).isEqualTo(reference.text(".java"));
      assertThat(build.text(".md")).isEqualTo(reference.text(".md"));
      assertThat(build.text("index")).isEqualTo(reference.text("index"));
    }
  }

  @Test
  void fileOrderChangesNoVerdict() throws Exception {
    Map<String, String> sources = new TreeMap<>();
    List<String> annotations =
        List.of(
            "@ChainMember(order = 1)",
            "@ChainMember(order = 1)",
            "@ChainMember(chain = \"x\", pattern = \"/x/**\")",
            "@ChainMember(chain = \"y\", pattern = \"/**/y\")",
            "@Chain(name = \"z\", pattern = \"/z\", unfiltered = true)",
            "@Chain(name = \"z\", pattern = \"/zz\", unfiltered = true)",
            "@RequireFilter(filter = F2.class)");
    for (int i = 0; i < annotations.size(); i++) {
      sources.put(
          "app/F" + i + ".java",
          Build.source("app", annotations.get(i) + " class F" + i + " extends Pass {}"));
    }
    Build reference = compile(sources);
    assertThat(reference.summary()).hasSize(4);
    for (int seed = 0; seed < 3; seed++) {
      assertThat(compile(shuffled(sources, seed)).messages().lines().sorted())
          .containsExactlyElementsOf(reference.messages().lines().sorted().toList());
    }
  }

  private static Map<String, String> shuffled(Map<String, String> sources, int seed) {
    List<String> names = new ArrayList<>(new TreeSet<>(sources.keySet()));
    Collections.shuffle(names, new Random(seed));
    Map<String, String> shuffled = new LinkedHashMap<>();
    names.forEach(name -> shuffled.put(name, sources.get(name)));
    return shuffled;
  }

  @Test
  void theBuilderReplacesAMemberWithoutCreatingItAndSuppliesAnOptionalOne() throws Exception {
    Build build =
        check(
            """
            @ChainMember(order = 1) static class Costly extends Pass {
              Costly() throws java.io.IOException { throw new java.io.IOException("no disk"); }
              Costly(int given) {}
            }
            @ChainMember(order = 2, optional = true) static class Extra extends Pass {}
            public static Object plain() { return FilterChainConfiguration.create(); }
            public static Object replaced() { return FilterChainConfiguration.builder().costly(new Costly(1)).build(); }
            public static Object extended() { return FilterChainConfiguration.builder().costly(new Costly(1)).extra(new Extra()).build(); }
            """);
    Class<?> app = build.load("app.App");

    assertThat(filters((FilterChainProxy) app.getMethod("replaced").invoke(null), "/"))
        .containsExactly("Costly");
    assertThat(filters((FilterChainProxy) app.getMethod("extended").invoke(null), "/"))
        .containsExactly("Costly", "Extra");
    assertThatThrownBy(() -> app.getMethod("plain").invoke(null))
        .isInstanceOf(InvocationTargetException.class)
        .cause()
        .hasMessage("Could not create App.Costly")
        .hasRootCauseMessage("no disk");
  }

  @Test
  void aForgottenFilterIsACompileError() throws Exception {
    Build build =
        compile(
            Build.app(
                """
                @ChainMember static class Token extends Pass { Token(String store) {} }
                Object proxy = FilterChainConfiguration.create();
                """));
    assertThat(build.summary()).singleElement().asString().startsWith("2 error").contains("create");
  }

  @Test
  void theConfigPlacesAndNamesIt() throws Exception {
    Build build =
        check(
            Map.of(
                "com/a/A.java",
                    Build.source("com.a", "@ChainMember public class A extends Pass {}"),
                "org/b/B.java",
                    Build.source("org.b", "@ChainConfig(name = \"Chains\") class B {}")));
    assertThat(build.generated(".java")).contains(build.classes().resolve("org/b/Chains.java"));
  }

  @Test
  void theCommonPackageIsMadeOfWholeNames() throws Exception {
    Build build =
        check(
            Map.of(
                "app/web/A.java",
                    Build.source(
                        "app.web", "@ChainMember(order = 1) public class A extends Pass {}"),
                "app/webhooks/B.java",
                    Build.source(
                        "app.webhooks", "@ChainMember(order = 2) public class B extends Pass {}")));
    assertThat(filters(build.proxy(), "/")).containsExactly("A", "B");
  }

  @Test
  void theUnnamedPackageWorks() throws Exception {
    Build build = check(Map.of("A.java", Build.source("", "@ChainMember class A extends Pass {}")));
    assertThat(build.generated(".java"))
        .contains(build.classes().resolve("FilterChainConfiguration.java"));
  }
}
