package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.model.Probe;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Opener;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.OpeningAdvice;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.web.method.HandlerMethod;

/**
 * Says how to declare open what the rules open. A line that would let {@code OpenRequests} open
 * more than they do says so, and is kept out of the list to paste.
 */
final class LinesToPaste {
  private final List<Endpoint> endpoints;
  private final Lockouts lockouts;
  private final NeedsTable table;
  private final Findings findings;
  private final Map<String, Optional<Probe>> moreByEntry = new HashMap<>();

  /** The openers that are exceptions to a later rule, each with that rule. */
  private final Set<Map.Entry<String, Rule>> exceptions = new LinkedHashSet<>();

  /** The requests that are declared open, or will be once the lines are pasted. */
  private final List<Probe> declared = new ArrayList<>();

  LinesToPaste(List<Endpoint> endpoints, Lockouts lockouts, NeedsTable table, Findings findings) {
    this.endpoints = endpoints;
    this.lockouts = lockouts;
    this.table = table;
    this.findings = findings;
  }

  void offer(Reach reach, Target target, Opener opener) {
    Endpoint endpoint = reach.endpoint();
    Needs needs = table.of(target, reach.method(), reach.cell().path());
    if (needs.asksForUserItself()) {
      findings.add(Heading.TO_PASTE, "remove the @Behind of " + endpoint.handler());
    }
    if (needs.all().stream().noneMatch(Needs.Need::isGuard)) {
      return;
    }
    noteIfAnException(opener, reach.probe(reach.method()));
    if (!reach.cell().hasQuery()
        && !holdsWhole(opener, endpoint)
        && target instanceof Target.Handler mvc
        && HandlerKind.of(mvc.handler()) == HandlerKind.ORDINARY) {
      // It was probably meant for another handler.
      findings.add(
          Heading.TO_PASTE,
          "if %s is not meant for %s, give it a method or narrow it; it matches %s %s"
              .formatted(opener, endpoint.handler(), reach.method(), reach.cell().path()));
    } else if (needs.isSeen()) {
      offerWaiver(endpoint, target, opener);
    } else {
      offerEntry(reach, target, opener);
    }
  }

  /** The start page, and files that are not there yet, belong in the line to paste too. */
  void offerForAllFiles(Endpoint files) {
    Target target = Targets.of(files);
    for (Reach reach : lockouts.reaches(files)) {
      Opener opener = reach.method().equals("GET") ? lockouts.openedBy(reach) : null;
      if (target != null
          && opener != null
          && !table.isDeclaredOpen(target, "GET", reach.cell().path())
          && !reach.cell().hasQuery()) {
        offerEntry(reach, target, opener);
      }
    }
  }

  private void offerEntry(Reach reach, Target target, Opener opener) {
    List<String> entries = entriesFor(reach, target, opener);
    for (String entry : entries) {
      if (moreBy(entry).isEmpty()) {
        findings.paste(entry);
        declared.addAll(lockouts.probesOf(PatternEntry.parse(entry)));
        return;
      }
    }
    String entry = entries.get(0);
    declared.addAll(lockouts.probesOf(PatternEntry.parse(entry)));
    findings.add(
        Heading.TO_PASTE,
        withCaution(
            "add " + Text.quote(entry) + " to unguarded", opener, moreBy(entry).orElseThrow()));
  }

  /** The probes are of all that an {@code @Unguarded} in this place would open. */
  void offerWaiver(String place, Opener opener, List<Probe> opened) {
    String waiver = "put @Unguarded(\"why\") on " + place;
    findings.add(
        Heading.TO_PASTE,
        lockouts
            .leftToCatchAll(opened)
            .map(probe -> withCaution(waiver, opener, probe))
            .orElse(waiver));
    declared.addAll(opened);
  }

  /** One {@code @Unguarded} opens all the mappings of its method, in each class that has it. */
  private void offerWaiver(Endpoint endpoint, Target target, Opener opener) {
    List<Endpoint> sharing = sharing(target, LinesToPaste::codeOf);
    List<Endpoint> own = sharing(target, LinesToPaste::handlerOf);
    boolean wantsAnOverride =
        sharing.size() > own.size()
            && handlerOf(target) instanceof HandlerMethod method
            && method.getMethod().getDeclaringClass() != method.getBeanType();
    offerWaiver(
        wantsAnOverride
            ? "an override of the inherited "
                + endpoint.handler()
                + ", since other classes share that method"
            : endpoint.handler(),
        opener,
        (wantsAnOverride ? own : sharing)
            .stream().flatMap(each -> lockouts.probesOf(each).stream()).toList());
  }

  private List<Endpoint> sharing(Target target, Function<Target, Object> part) {
    Object wanted = part.apply(target);
    return endpoints.stream()
        .filter(
            each -> {
              Target other = Targets.of(each);
              return other != null && wanted.equals(part.apply(other));
            })
        .toList();
  }

  private static Object handlerOf(Target target) {
    return target instanceof Target.Handler mvc ? mvc.handler() : target;
  }

  private static Object codeOf(Target target) {
    return handlerOf(target) instanceof HandlerMethod method
        ? method.getMethod()
        : handlerOf(target);
  }

  void noteIfAnException(Opener opener, Probe probe) {
    lockouts
        .closedLaterBy(probe)
        .ifPresent(later -> exceptions.add(Map.entry(opener.label(), later)));
  }

  /**
   * Says which rules must stay. {@code OpenRequests} can take their place only if no rule closes
   * anything that is declared open.
   */
  void finish(Supplier<List<Probe>> declaredBefore) {
    if (exceptions.isEmpty()) {
      return;
    }
    declared.addAll(declaredBefore.get());
    Optional<Probe> closed = lockouts.closedByARule(declared);
    for (Map.Entry<String, Rule> exception : exceptions) {
      findings.add(
          Heading.TO_PASTE,
          "keep %s%s: it is an exception to the later rule %s%s"
              .formatted(
                  exception.getKey(),
                  closed.isEmpty() ? ", or move OpenRequests up to its place" : "",
                  exception.getValue(),
                  closed
                      .map(probe -> ", and in its place OpenRequests would open " + probe + " too")
                      .orElse("")));
    }
  }

  private static String withCaution(String declaration, Opener opener, Probe more) {
    return "%s, keep %s, and add a rule that closes the rest: OpenRequests would open %s too"
        .formatted(declaration, opener, more);
  }

  private Optional<Probe> moreBy(String entry) {
    return moreByEntry.computeIfAbsent(
        entry, text -> lockouts.leftToCatchAll(lockouts.probesOf(PatternEntry.parse(text))));
  }

  private boolean holdsWhole(Opener opener, Endpoint endpoint) {
    return lockouts.reaches(endpoint).stream()
        .filter(part -> !part.cell().hasQuery())
        .allMatch(
            part -> HttpMethods.STANDARD.stream().anyMatch(method -> takes(opener, part, method)));
  }

  private static boolean takes(Opener opener, Reach reach, String method) {
    return opener
        .requests()
        .take(new Probe(method, reach.cell(), reach.endpoint(), false))
        .isAnyone();
  }

  /**
   * The opener's own patterns and method if they excuse the target, and else the narrowest that
   * does.
   */
  private static List<String> entriesFor(Reach reach, Target target, Opener opener) {
    boolean takesAllMethods =
        HttpMethods.STANDARD.stream().allMatch(method -> takes(opener, reach, method));
    Set<String> candidates = new LinkedHashSet<>();
    for (Paths paths : opener.requests().patterns()) {
      if (reach.cell().hits().contains(paths)) {
        candidates.add((takesAllMethods ? "" : reach.method() + " ") + paths.pattern.text);
        candidates.add(reach.method() + " " + paths.pattern.text);
      }
    }
    candidates.removeIf(
        entry -> !Excuses.reaches(PatternEntry.parse(entry), target, reach.method()));
    return candidates.isEmpty()
        ? List.of(OpeningAdvice.entry(target, reach.method(), reach.cell().path()))
        : List.copyOf(candidates);
  }
}
