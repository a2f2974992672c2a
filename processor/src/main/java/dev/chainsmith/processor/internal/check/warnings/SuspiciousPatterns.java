package dev.chainsmith.processor.internal.check.warnings;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of patterns that are valid, but rarely mean what their authors think. */
public final class SuspiciousPatterns {
  private static final Pattern VARIABLE = Pattern.compile("\\{(?:[^{}]|\\{[^{}]*})*+}");
  private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");

  /** In "/docs**" followed by a "**" segment, the next segment makes up for the mistake. */
  private static final Pattern GLUED_STARS =
      Pattern.compile("/([^/]*\\*\\*[^/]*+)(?<!/\\*\\*)(?!/\\*\\*(?:/|$))");

  private SuspiciousPatterns() {}

  public static void check(Declarations declarations, List<Finding> findings) {
    List<Scope> scopes = new ArrayList<>();
    for (Member member : declarations.members()) {
      member.memberships().forEach(membership -> scopes.add(membership.scope()));
    }
    declarations.chains().forEach(chain -> scopes.add(chain.scope()));
    declarations.requirements().forEach(requirement -> scopes.add(requirement.scope()));
    scopes.add(new Scope(declarations.claims().unguarded(), List.of(), List.of()));
    for (Scope scope : scopes) {
      scope.patterns().forEach(use -> check(use).ifPresent(findings::add));
      scope.excludes().forEach(use -> check(use).ifPresent(findings::add));
    }
  }

  private static Optional<Finding> check(PatternUse use) {
    String text = use.text();
    if (use.isGuess()) {
      return Optional.empty();
    }
    if (text.endsWith("/*") && !text.endsWith("/**/*")) {
      String parent = text.substring(0, text.length() - 1);
      return Optional.of(
          suspicious(use, "matches one segment, where a servlet mapping would match every depth.")
              .fix(
                  "write "
                      + Text.quote(parent + "**")
                      + " for every depth, or "
                      + Text.quote(withVariableForFinalStar(text))
                      + " for one segment."));
    }
    String plain =
        text.indexOf('{') < 0
            ? text
            : VARIABLE.matcher(text).replaceAll(variable -> "_".repeat(variable.group().length()));
    Matcher glued = GLUED_STARS.matcher(plain);
    if (glued.find()) {
      String segment = text.substring(glued.start(1), glued.end(1));
      String single = segment.replaceAll("\\*{2,}", "*");
      String deep =
          segment.startsWith("*") ? "**/" + single : segment.replaceFirst("\\*{2,}$", "") + "/**";
      UnaryOperator<String> replaced =
          with ->
              Text.quote(text.substring(0, glued.start(1)) + with + text.substring(glued.end(1)));
      return Optional.of(
          suspicious(use, "has a ** that is not a whole segment, so it stops at the next slash.")
              .fix(
                  "write "
                      + replaced.apply(deep)
                      + " for every depth, or "
                      + replaced.apply(single)
                      + " for one segment."));
    }
    Matcher escape = ESCAPE.matcher(plain);
    return escape.find()
        ? Optional.of(
            suspicious(
                    use,
                    "has the escape " + escape.group() + ", but patterns see the decoded path.")
                .fix("write the character itself."))
        : Optional.empty();
  }

  /** No two variables of a pattern may have one name. */
  static String withVariableForFinalStar(String text) {
    String variable = "{name";
    for (int n = 2; text.contains(variable); n++) {
      variable = "{part" + n;
    }
    return text.substring(0, text.length() - 1) + variable + "}";
  }

  private static Finding suspicious(PatternUse use, String cause) {
    return Key.SUSPICIOUS_PATTERN.at(use.site(), "Pattern " + Text.quote(use.text()) + " " + cause);
  }
}
