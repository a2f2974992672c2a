package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitParamsTest extends CompilerTest {
  private static final String PARAM = "@jakarta.servlet.annotation.WebInitParam";

  @Test
  void aPlaceholderThatStaysTextIsWarnedOfUnlessThatIsMeant() throws Exception {
    check(
        """
        @ChainMember(order = 1, initParams = PARAM(name = "excludes", value = "${xss.excludes}")) // warning SuspiciousDeclaration
        static class A extends Pass {}
        @ChainMember(order = 2, placeholders = false, initParams = PARAM(name = "a", value = "${a}"))
        static class B extends Pass {}
        @ChainMember(order = 3, placeholders = true, initParams = PARAM(name = "a", value = "${a:{b}}"))
        static class C extends Pass {}
        @ChainMember(order = 4, initParams = PARAM(name = "a", value = "$5 {a} ${"))
        static class D extends Pass {}
        """
            .replace("PARAM", PARAM),
        "The init parameter \"excludes\" reaches the filter as the very text \"${xss.excludes}\".");
  }

  @Test
  void anOpenPlaceholderAndRepeatsThatDisagree() throws Exception {
    check(
        """
        @ChainMember(order = 1, placeholders = true, initParams = PARAM(name = "a", value = "${a:${b}")) // error InvalidMember
        static class A extends Pass {}
        @ChainMember(order = 2)
        @ChainMember(chain = "api", pattern = "/api/**", placeholders = true) // error InvalidMember
        static class B extends Pass {}
        """
            .replace("PARAM", PARAM),
        "has a ${ that is never closed",
        "disagree on placeholders");
  }

  @Test
  void outsideSpringAPlaceholderStopsTheStartAndAValueDoesNot(@TempDir Path folder)
      throws Exception {
    String member =
        "@ChainMember(placeholders = true, initParams = "
            + PARAM
            + "(name = \"limit\", value = \"VALUE\")) static class A extends Pass {}";
    Build asking =
        Toolchain.JAVAC.compile(folder, Build.app(member.replace("VALUE", "${limit:5}")));
    Build fixed = Toolchain.JAVAC.compile(folder, Build.app(member.replace("VALUE", "5")));

    assertThatThrownBy(asking::proxy)
        .hasStackTraceContaining(
            "has the init parameter limit = \"${limit:5}\", which only Spring can resolve");
    assertThat(fixed.proxy().getFilters("/")).hasSize(1);
  }
}
