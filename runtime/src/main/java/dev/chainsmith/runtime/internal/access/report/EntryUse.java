package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.access.table.Lockouts;
import dev.chainsmith.runtime.internal.access.table.Reach;
import dev.chainsmith.runtime.internal.endpoints.needs.Excuses;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.needs.OpeningAdvice;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.core.env.Environment;

/**
 * Finds the {@code unguarded} entries that open nothing, and those that open too much of Actuator.
 */
final class EntryUse {
  private final NeedsTable table;
  private final String actuatorsPath;
  private final Findings findings;
  private final Set<PatternEntry> useful = new HashSet<>();
  private final Map<PatternEntry, String> inVain = new LinkedHashMap<>();

  EntryUse(NeedsTable table, Environment environment, Findings findings) {
    this.table = table;
    this.findings = findings;
    actuatorsPath =
        environment
            .getProperty("management.endpoints.web.base-path", "/actuator")
            .replaceFirst("/$", "");
  }

  /** The reaches are those of one endpoint that lead to something. */
  void note(List<Reach> reaches) {
    for (Reach reach : table.excuses.entries().isEmpty() ? List.<Reach>of() : reaches) {
      Target target = Targets.of(reach.endpoint());
      String path = reach.cell().path();
      for (PatternEntry entry : table.excuses.matching(reach.method(), path)) {
        Needs needs = target == null ? null : table.of(target, reach.method(), path);
        if (target == null
            || needs == null
            || needs.isWaived()
            || (!needs.isSeen() && Excuses.reaches(entry, target, reach.method()))) {
          useful.add(entry);
          noteActuator(entry, reach);
        } else {
          inVain.putIfAbsent(
              entry,
              "%s matches %s %s, but %s still needs a guard, since %s. Fix: remove the entry, and if the handler is open on purpose, %s."
                  .formatted(
                      Text.quote(entry.toString()),
                      reach.method(),
                      path,
                      reach.endpoint().handler(),
                      needs.isSeen()
                          ? "the build saw it"
                          : "the entry does not name its whole mapping",
                      OpeningAdvice.advice(
                          needs, OpeningAdvice.entry(target, reach.method(), path))));
        }
      }
    }
  }

  private void noteActuator(PatternEntry entry, Reach reach) {
    Endpoint endpoint = reach.endpoint();
    if (!endpoint.handler().equals("Actuator")
        || !(Targets.of(endpoint) instanceof Target.Handler mvc)
        || !reach.who().mayAdmitStranger()) {
      return;
    }
    String[] below =
        String.valueOf(mvc.pattern())
            .replaceFirst("^" + Pattern.quote(actuatorsPath), "")
            .split("/", -1);
    String id = below.length > 1 ? below[1] : "";
    String folder = mvc.mount() + actuatorsPath + "/" + id;
    if (!Set.of("", "health", "info").contains(id)
        && !(entry.pattern().text + "/").startsWith(folder + "/")) {
      findings.add(
          Heading.ACTUATOR,
          "%s, by %s. Fix: name the endpoints that are open, as in %s."
              .formatted(
                  folder,
                  Text.quote(entry.toString()),
                  Text.quote(mvc.mount() + actuatorsPath + "/health/**")));
    }
  }

  void finish(Lockouts lockouts) {
    for (PatternEntry entry : useful) {
      lockouts
          .closingAllOf(entry)
          .ifPresent(
              rule ->
                  findings.add(
                      Heading.CLOSED_ENTRY,
                      "%s, by the rule %s. Fix: put a permitAll() for it or for OpenRequests before that rule, or remove the entry."
                          .formatted(Text.quote(entry.toString()), rule)));
    }
    inVain.keySet().removeAll(useful);
    inVain.values().forEach(line -> findings.add(Heading.IDLE_ENTRY, line));
  }
}
