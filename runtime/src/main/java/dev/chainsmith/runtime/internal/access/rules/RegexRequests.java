package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A regex on the path and the query. One that only names a start is a pattern like any other. Of
 * the rest, the regex engine tells where they cannot match, and elsewhere they are custom.
 */
final class RegexRequests {
  private static final Pattern ONLY_A_START = Pattern.compile("\\^?((?:/[\\w~-]+)*+/?)\\.\\*\\$?");
  private static final Pattern WHOLE_SEGMENTS =
      Pattern.compile("\\^?((?:/[\\w~-]+(?=/[^?*+{]))*+).*", Pattern.DOTALL);

  private RegexRequests() {}

  static Requests of(Pattern regex) {
    boolean ignoreCase = (regex.flags() & Pattern.CASE_INSENSITIVE) != 0;
    String name = "regex " + (ignoreCase ? "(?i)" : "") + regex.pattern();
    Matcher start = ONLY_A_START.matcher(regex.pattern());
    if (start.matches()) {
      return startingWith(start.group(1), ignoreCase).named(name);
    }
    Matcher segments = WHOLE_SEGMENTS.matcher(regex.pattern());
    Requests bound =
        Requests.on(
            (segments.matches() && !hasAlternatives(regex.pattern()) ? segments.group(1) : "")
                + "/**",
            ignoreCase,
            false);
    return new Requests(
        name,
        bound.patterns(),
        probe -> bound.take(probe).isNobody() ? Condition.NOBODY : decide(regex, name, probe));
  }

  /** Errs towards yes where a class or a quotation may hide a parenthesis. */
  private static boolean hasAlternatives(String regex) {
    return regex.replaceAll("(?<!\\\\)\\([^()\\[\\]\\\\]*\\)", "").contains("|");
  }

  private static Requests startingWith(String start, boolean ignoreCase) {
    if (start.length() < 2) {
      return Requests.ALL;
    }
    if (!start.endsWith("/")) {
      return Requests.on(start + "*/**", ignoreCase, false);
    }
    return Requests.allOf(
        List.of(
            Requests.on(start + "**", ignoreCase, false),
            Requests.on(start.substring(0, start.length() - 1), ignoreCase, false).not()));
  }

  private static Condition decide(Pattern regex, String name, Probe probe) {
    if (probe.single()) {
      return Condition.of(regex.matcher(probe.cell().example()).matches());
    }
    Endpoint endpoint = probe.endpoint();
    Paths mapping = endpoint == null ? Paths.ALL : endpoint.mapping();
    boolean never =
        mapping.isOnePath()
            ? !regex.matcher(mapping.start()).matches() && failsWithin(regex, mapping.start() + "?")
            : failsWithin(regex, mapping.start());
    return never ? Condition.NOBODY : Condition.custom(name);
  }

  /** Whether it fails before it has read all of this start, so that nothing after it can help. */
  private static boolean failsWithin(Pattern regex, String start) {
    Matcher attempt = regex.matcher(start);
    return !attempt.matches() && !attempt.hitEnd();
  }
}
