package dev.chainsmith.processor;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Prose;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;

/** Draws the source of an application: controllers, and chains that exempt paths near theirs. */
final class DrawnControllers {
  static final String MOUNT = "/m";

  private static final List<String> SEGMENTS =
      List.of(
          "a",
          "a",
          "a",
          "b",
          "b",
          "A",
          "1",
          "{v%d}",
          "{v%d}",
          "{v%d}",
          "*",
          "*.js",
          "{f%d}.js",
          "?",
          "{n%d:[0-9]+}",
          "{c%d:a|b}");
  private static final List<String> METHODS =
      List.of("", "GET", "GET", "GET", "POST", "HEAD", "OPTIONS", "GET,POST");

  final boolean mounted;
  final boolean withParams;
  final boolean withProfiles;
  final int classes;

  private final Random random;
  private final List<String> paths = new ArrayList<>();
  private final StringBuilder source = new StringBuilder();

  DrawnControllers(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    mounted = chance(6);
    withParams = chance(4);
    withProfiles = chance(5);
    classes = 1 + random.nextInt(2);
    for (int i = 0; i < classes; i++) {
      controller(i);
    }
    chains();
  }

  /** Each handler has a method name of its own, by which it can be marked as open on purpose. */
  String source(Set<String> unguarded) {
    return Pattern.compile("/\\*(h\\d+)\\*/")
        .matcher(source)
        .replaceAll(mark -> unguarded.contains(mark.group(1)) ? "@Unguarded(\"listed\")" : "");
  }

  /** The mappings' own texts, which are paths too. */
  List<String> patternTexts() {
    return paths;
  }

  private void controller(int number) {
    String base = chance(2) ? "" : "/" + pick(List.of("a", "a", "b", "{base}", "a/", "*"));
    source
        .append(withProfiles && chance(2) ? "@Profile(\"p\") " : "")
        .append(base.isEmpty() ? "" : "@RequestMapping(\"" + base + "\") ")
        .append("@RestController public static class C" + number + " {\n");
    for (int i = 1 + random.nextInt(4); i > 0; i--) {
      List<String> own = chance(6) ? List.of(path(), path()) : List.of(path());
      own.forEach(
          path -> paths.add(path.isEmpty() ? base : base.replaceFirst("/\\*?$", "") + path));
      String methods = pick(METHODS);
      source.append(
          "  /*h%1$d%2$d*/ @RequestMapping(path = {%3$s}, method = {%4$s}%5$s) public void h%1$d%2$d() {}\n"
              .formatted(
                  number,
                  i,
                  Prose.join(
                      own,
                      path -> Text.quote(chance(8) ? path.replaceFirst("^/(?=.)", "") : path),
                      ", "),
                  methods.replaceAll("\\w+", "RequestMethod.$0"),
                  withParams && chance(3) ? ", params = \"x\"" : ""));
    }
    source.append("}\n");
  }

  private String path() {
    StringBuilder path = new StringBuilder();
    for (int i = chance(10) ? 0 : 1 + random.nextInt(2); i > 0; i--) {
      path.append('/').append(i == 2 && chance(20) ? "**" : pick(SEGMENTS).formatted(i));
    }
    return path + (chance(12) ? "/" : chance(7) ? "/**" : chance(40) ? "/{*rest}" : "");
  }

  private void chains() {
    boolean narrow = chance(6);
    source.append(
        "@ChainConfig(guards = Token.class, ignoreCase = %b, strictTrailingSlash = %b, denyUnmatched = %b%s)\n"
            .formatted(
                chance(8), chance(3), chance(3), mounted ? ", mountedAt = \"" + MOUNT + "\"" : ""));
    if (chance(3)) {
      source.append(
          "@Chain(name = \"open\", order = 1, unfiltered = true, pattern = " + exemption() + ")\n");
    }
    source.append(
        "@ChainMember(%s%sexclude = {%s}) public static class Token extends Mark {}\n"
            .formatted(
                narrow
                    ? "chain = \"narrow\", pattern = \"" + (mounted ? MOUNT : "") + "/a/**\", "
                    : "",
                chance(12) ? "methods = {\"GET\", \"POST\"}, " : "",
                chance(3) ? exemption() + ", " + exemption() : exemption()));
  }

  /** Mostly a handler's own path, since the hard cases are those where another handler wins. */
  private String exemption() {
    String path = chance(5) ? path() : pick(paths);
    path = (mounted ? MOUNT : "") + path;
    return Text.quote(pick(List.of("", "", "", "GET ", "POST ")) + (path.isEmpty() ? "/" : path));
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
