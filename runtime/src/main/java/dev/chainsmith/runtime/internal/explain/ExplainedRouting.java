package dev.chainsmith.runtime.internal.explain;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.Explanation.Outcome;
import dev.chainsmith.runtime.FirewalledRequest;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestRejectedException;
import dev.chainsmith.runtime.internal.dispatch.PathReadings;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import jakarta.servlet.DispatcherType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Routes a stand-in request, and notes the reason for each choice. */
public final class ExplainedRouting {
  private final String request;
  public final Map<String, String> passedOver = new LinkedHashMap<>();
  public final Map<String, String> skipped = new LinkedHashMap<>();
  public final Outcome outcome;
  private boolean passedFirewall;
  public List<String> members = List.of();
  public @Nullable String chain;
  public @Nullable String reason;

  public ExplainedRouting(HttpFirewall firewall, Router router, ExampleRequest example) {
    request = example.toString();
    Outcome found;
    try {
      found = route(router, firewall.getFirewalledRequest(example));
    } catch (RequestRejectedException e) {
      found = Outcome.REJECTED;
      reason = e.getMessage();
    } catch (IllegalStateException e) {
      if (example.missing == null) {
        throw e;
      }
      found = Outcome.NEEDS_REQUEST;
      reason =
          (chain == null ? "the firewall" : "a matcher of chain " + Text.quote(chain))
              + " reads "
              + example.missing
              + ", so it needs a real request";
      chain = null;
    }
    outcome = found;
  }

  /** The router decides, as it does for real requests; this only gathers the reasons. */
  private Outcome route(Router router, FirewalledRequest checked) {
    String path = RequestPath.ofChecked(checked).decoded;
    passedFirewall = true;
    int[] hits = router.index.match(path);
    String method = checked.getMethod();
    Selection selection;
    try {
      selection = PathReadings.select(router, checked);
    } catch (IllegalStateException e) {
      noteUndecided(router, checked, hits);
      throw e;
    }
    Route taken = router.unmatched;
    for (Route route : router.routes) {
      if (route.rule.name().equals(selection.chainName)) {
        taken = route;
        chain = route.rule.name();
        break;
      }
      notePassedOver(route, hits, method);
    }
    if (selection == Selection.DENIED) {
      return Outcome.DENIED;
    }
    members = List.copyOf(selection.names());
    for (Member member : taken.members) {
      String mismatch = member.mismatch(hits, method, DispatcherType.REQUEST);
      if (mismatch != null && !members.contains(member.rule.filterName())) {
        skipped.put(member.rule.filterName(), mismatch);
      }
    }
    for (String name : taken.absent) {
      skipped.put(name, "it is optional and absent");
    }
    return chain == null ? Outcome.UNMATCHED : Outcome.MATCHED;
  }

  private void noteUndecided(Router router, FirewalledRequest checked, int[] hits) {
    for (Route route : router.routes) {
      chain = route.rule.name();
      if (new ChainView(router, route).matches(checked)) {
        return;
      }
      notePassedOver(route, hits, checked.getMethod());
    }
  }

  private void notePassedOver(Route route, int[] hits, String method) {
    String mismatch = route.condition.mismatch(hits, method);
    passedOver.put(route.rule.name(), mismatch == null ? "a matcher says no" : mismatch);
  }

  @Override
  public String toString() {
    StringBuilder report = new StringBuilder(Text.escape(request));
    if (outcome == Outcome.REJECTED) {
      line(report, "firewall: refused, " + reason);
    } else if (passedFirewall) {
      line(report, "firewall: passed");
    }
    for (Map.Entry<String, String> passed : passedOver.entrySet()) {
      line(report, "passed over " + Text.quote(passed.getKey()) + ": " + passed.getValue());
    }
    if (chain != null) {
      line(
          report,
          "chain " + Text.quote(chain) + (members.isEmpty() ? ", where no filter runs" : ""));
    } else if (outcome == Outcome.NEEDS_REQUEST) {
      line(report, "undecided: " + reason);
    } else if (outcome != Outcome.REJECTED) {
      line(
          report,
          outcome == Outcome.DENIED ? "no chain: denied with 403" : "no chain: let through");
    }
    for (String member : members) {
      line(report, "  runs " + member);
    }
    for (Map.Entry<String, String> member : skipped.entrySet()) {
      line(report, "  skips " + member.getKey() + ": " + member.getValue());
    }
    return report.toString();
  }

  private static void line(StringBuilder report, String text) {
    report.append("\n  ").append(Text.escape(text));
  }
}
