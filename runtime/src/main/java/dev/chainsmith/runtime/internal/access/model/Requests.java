package dev.chainsmith.runtime.internal.access.model;

import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The clients' requests that a matcher takes.
 *
 * @param text how a message names it
 * @param patterns all that {@code test} looks for among a cell's hits
 * @param test "anyone" if it takes them, "nobody" if not, and otherwise what that depends on
 */
public record Requests(String text, Set<Paths> patterns, Function<Probe, Condition> test) {
  public static final Requests ALL = always("any request", Condition.ANYONE);
  public static final Requests NONE = always("no request", Condition.NOBODY);

  public static Requests always(String text, Condition answer) {
    return new Requests(text, Set.of(), probe -> answer);
  }

  public static Requests on(Paths paths) {
    return new Requests(
        paths.toString(),
        Set.of(paths),
        probe -> Condition.of(probe.cell().hits().contains(paths)));
  }

  /** A pattern in the syntax of Spring's matchers; custom if our parser does not take it. */
  public static Requests on(String pattern, boolean ignoreCase, boolean optionalSlash) {
    try {
      Requests bare = on(Paths.of(pattern, ignoreCase));
      return optionalSlash && !pattern.endsWith("/") && !pattern.endsWith("/**")
          ? anyOf(List.of(bare, on(Paths.of(pattern + "/", ignoreCase)))).named(pattern)
          : bare;
    } catch (PatternException unreadable) {
      return always(pattern, Condition.custom("pattern " + pattern));
    }
  }

  /** Those of them with one of these methods. An empty list sets no limit. */
  public Requests withMethods(List<String> methods) {
    return methods.isEmpty()
        ? this
        : new Requests(
            methods.get(0) + " " + text,
            patterns,
            probe -> methods.contains(probe.method()) ? test.apply(probe) : Condition.NOBODY);
  }

  public static Requests anyOf(List<Requests> parts) {
    return join(parts, " or ", Condition.NOBODY, Condition::or);
  }

  public static Requests allOf(List<Requests> parts) {
    return join(parts, " and ", Condition.ANYONE, Condition::and);
  }

  private static Requests join(
      List<Requests> parts,
      String word,
      Condition neutral,
      BiFunction<Condition, Condition, Condition> join) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? (neutral.isAnyone() ? ALL : NONE) : parts.get(0);
    }
    Set<Paths> patterns = new LinkedHashSet<>();
    parts.forEach(part -> patterns.addAll(part.patterns));
    return new Requests(
        parts.stream().map(Requests::text).collect(Collectors.joining(word, "(", ")")),
        patterns,
        probe -> {
          Condition answer = neutral;
          for (Requests part : parts) {
            answer = join.apply(answer, part.take(probe));
          }
          return answer;
        });
  }

  public Requests not() {
    return new Requests("not " + text, patterns, probe -> take(probe).not());
  }

  public Requests named(String name) {
    return new Requests(name, patterns, test);
  }

  public Condition take(Probe probe) {
    return test.apply(probe);
  }
}
