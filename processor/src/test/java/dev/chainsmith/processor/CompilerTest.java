package dev.chainsmith.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.SecurityFilterChain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each test on both compilers. */
@ParameterizedClass
@EnumSource(Toolchain.class)
abstract class CompilerTest {
  private static final Pattern MARK = Pattern.compile("// (error|warning) (\\w+)");

  @Parameter Toolchain toolchain;
  @TempDir Path folder;

  Build compile(Map<String, String> sources) throws IOException {
    return toolchain.compile(folder, sources);
  }

  /** Requires just the diagnostics that comments mark, on their lines, and these pieces of text. */
  Build check(String members, String... texts) throws IOException {
    return check(Build.app(members), texts);
  }

  Build check(Map<String, String> sources, String... texts) throws IOException {
    List<String> expected = new ArrayList<>();
    for (String source : sources.values()) {
      List<String> lines = source.lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        for (MatchResult mark : MARK.matcher(lines.get(i)).results().toList()) {
          expected.add(i + 1 + " " + mark.group(1) + " " + mark.group(2));
        }
      }
    }
    Build build = compile(sources);
    assertThat(build.summary()).as(build.messages()).containsExactlyInAnyOrderElementsOf(expected);
    for (String text : texts) {
      assertThat(build.messages()).contains(text);
    }
    assertThat(build.generated(".java").isPresent())
        .as("whether a class was generated")
        .isEqualTo(expected.stream().noneMatch(mark -> mark.contains("error")));
    return build;
  }

  /** The classes of the filters that a GET runs through. */
  static List<String> filters(FilterChainProxy proxy, String url) {
    return proxy.getFilters(url).stream().map(filter -> filter.getClass().getSimpleName()).toList();
  }

  static List<String> chains(FilterChainProxy proxy) {
    return proxy.getFilterChains().stream().map(SecurityFilterChain::getName).toList();
  }
}
