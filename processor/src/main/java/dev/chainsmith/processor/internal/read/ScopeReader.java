package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.VariableElement;

/** Reads the patterns, methods and dispatcher types that the annotations have in common. */
final class ScopeReader {
  private final List<Finding> findings;
  private final Map<String, PatternEntry> parsed = new HashMap<>();

  ScopeReader(List<Finding> findings) {
    this.findings = findings;
  }

  Scope scope(AnnotationUse use) {
    return new Scope(patterns(use, "pattern"), patterns(use, "exclude"), methods(use));
  }

  /** The kinds that are written, which may be none. */
  static Set<Dispatch> writtenDispatchers(AnnotationUse use) {
    Set<Dispatch> dispatchers = EnumSet.noneOf(Dispatch.class);
    for (VariableElement constant : use.values("dispatchers", VariableElement.class)) {
      dispatchers.add(Dispatch.valueOf(constant.getSimpleName().toString()));
    }
    return dispatchers;
  }

  List<Dispatch> dispatchers(AnnotationUse use, List<Dispatch> defaults) {
    if (use.value("dispatchers") == null) {
      return defaults;
    }
    Set<Dispatch> dispatchers = writtenDispatchers(use);
    if (dispatchers.isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  use.site.at("dispatchers"),
                  "With no dispatcher type, this applies to no request.")
              .fix("name one, or leave dispatchers out to mean REQUEST."));
    }
    return List.copyOf(dispatchers);
  }

  /** A name that differs from another only by a slip would quietly start a chain of its own. */
  boolean checkChainName(String name, Site site) {
    boolean list = name.indexOf(',') >= 0;
    boolean valid =
        !list
            && !name.isEmpty()
            && name.equals(name.strip())
            && name.codePoints().noneMatch(Text::isInvisible);
    if (!valid) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  site,
                  "The chain name "
                      + Text.quote(name)
                      + (list
                          ? " is a list typed into one string."
                          : " is empty, or has a stray space or an invisible character."))
              .fix(
                  list
                      ? "give each name as a string of its own, as in {\"api\", \"web\"}."
                      : "write a plain name, such as \"api\"."));
    }
    return valid;
  }

  List<PatternUse> patterns(AnnotationUse use, String attribute) {
    List<String> texts = use.strings(attribute);
    List<PatternUse> patterns = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      Site site = use.site.at(attribute, i);
      try {
        PatternEntry entry = parsed.computeIfAbsent(text, PatternEntry::parse);
        patterns.add(new PatternUse(entry.pattern(), entry.methods(), site, false));
        entry.methods().forEach(method -> MethodNames.check(method, site).ifPresent(findings::add));
      } catch (PatternException e) {
        Key key = text.length() > PathPattern.MAX_LENGTH ? Key.LIMIT_EXCEEDED : Key.INVALID_PATTERN;
        findings.add(key.at(site, e.problem).fix(e.fix));
        guesses(text)
            .forEach(guess -> patterns.add(new PatternUse(PatternParser.parse(guess), site, true)));
      }
    }
    return List.copyOf(patterns);
  }

  /**
   * The prefixes of the framework's servlet, each empty or with a leading slash and no other end.
   */
  List<String> mounts(AnnotationUse config) {
    List<String> mounts = new ArrayList<>();
    List<String> texts = config.strings("mountedAt");
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      String mount = text.replaceFirst("/\\*?$", "");
      Site site = config.site.at("mountedAt", i);
      try {
        if (!mount.isEmpty()
            && PatternParser.parse(mount).segments.stream()
                .anyMatch(segment -> segment.kind != Segment.Kind.LITERAL)) {
          findings.add(
              Key.INVALID_PATTERN
                  .at(
                      site,
                      "The prefix "
                          + Text.quote(text)
                          + " has a wildcard, which no servlet's path has.")
                  .fix("write the plain prefix, such as \"/api\"."));
        } else {
          mounts.add(mount);
        }
      } catch (PatternException e) {
        findings.add(Key.INVALID_PATTERN.at(site, e.problem).fix(e.fix));
      }
    }
    return mounts.stream().distinct().toList();
  }

  /** Patterns that cover what a refused one may have meant, judging by how its parts start. */
  private static List<String> guesses(String text) {
    List<String> guesses = new ArrayList<>();
    Matcher start =
        Pattern.compile("(?:^\\s*|[,;|\\s]+(?=/|\\*\\.))/?([\\w-]{0,40})").matcher(text);
    while (start.find()) {
      guesses.add(start.group(1).isEmpty() ? "/**" : "/" + start.group(1) + "*/**");
    }
    return guesses;
  }

  private List<String> methods(AnnotationUse use) {
    List<String> written = use.strings("methods");
    List<String> methods = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      String method = written.get(i);
      if (HttpMethods.isValid(method)) {
        methods.add(method);
        MethodNames.check(method, use.site.at("methods", i)).ifPresent(findings::add);
        continue;
      }
      List<String> meant =
          Pattern.compile("[^A-Z0-9_-]+")
              .splitAsStream(method.toUpperCase(Locale.ROOT))
              .filter(HttpMethods::isValid)
              .toList();
      methods.addAll(meant);
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  use.site.at("methods", i),
                  Text.quote(method)
                      + " is not the name of an HTTP method, so no request would have it.")
              .fix(
                  meant.isEmpty()
                      ? "write a name such as \"POST\", or leave methods out to mean all."
                      : "write methods = " + Prose.array(meant, Text::quote) + "."));
    }
    return HttpMethods.expand(methods);
  }
}
