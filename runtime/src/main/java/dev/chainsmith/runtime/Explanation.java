package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import jakarta.servlet.DispatcherType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What would happen to a request, and why. It prints as a short report.
 *
 * <pre>{@code
 * assertEquals(List.of("tokenFilter"), proxy.explain("GET", "/api/x").members());
 * }</pre>
 */
public final class Explanation {
  /** Where the request ends up. */
  public enum Outcome {
    /** A chain takes it. */
    MATCHED,
    /** No chain takes it, and it is let through. */
    UNMATCHED,
    /** No chain takes it, and it gets a 403. */
    DENIED,
    /** The firewall refuses it. */
    REJECTED,
    /** A matcher or a custom firewall looks at more than the method and the URL. */
    NEEDS_REQUEST
  }

  private final String request;
  private final Map<String, String> passedOver = new LinkedHashMap<>();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private final Outcome outcome;
  private boolean passedFirewall;
  private List<String> members = List.of();
  private @Nullable String chain;
  private @Nullable String reason;

  Explanation(HttpFirewall firewall, Router router, ExampleRequest example) {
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
    String path = Router.pathOf(checked).decoded;
    passedFirewall = true;
    int[] hits = router.index.match(path);
    String method = checked.getMethod();
    Selection selection;
    try {
      selection = router.select(checked);
    } catch (IllegalStateException e) {
      noteUndecided(router, checked, hits);
      throw e;
    }
    Route taken = router.unmatched;
    for (Route route : router.routes) {
      if (route.spec.name.equals(selection.chainName)) {
        taken = route;
        chain = route.spec.name;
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
      if (mismatch != null && !members.contains(member.spec.filterName)) {
        skipped.put(member.spec.filterName, mismatch);
      }
    }
    for (String name : taken.absent) {
      skipped.put(name, "it is optional and absent");
    }
    return chain == null ? Outcome.UNMATCHED : Outcome.MATCHED;
  }

  private void noteUndecided(Router router, FirewalledRequest checked, int[] hits) {
    for (Route route : router.routes) {
      chain = route.spec.name;
      if (route.matches(checked)) {
        return;
      }
      notePassedOver(route, hits, checked.getMethod());
    }
  }

  private void notePassedOver(Route route, int[] hits, String method) {
    String mismatch = route.condition.mismatch(hits, method);
    passedOver.put(route.spec.name, mismatch == null ? "a matcher says no" : mismatch);
  }

  /** Where the request ends up. */
  public Outcome outcome() {
    return outcome;
  }

  /** Why it was refused, or could not be decided. */
  public Optional<String> reason() {
    return Optional.ofNullable(reason);
  }

  /** The chains that were tried and did not take it, in order, each with the reason in words. */
  public Map<String, String> passedOver() {
    return Collections.unmodifiableMap(passedOver);
  }

  /** The name of the chain that takes it. */
  public Optional<String> chain() {
    return Optional.ofNullable(chain);
  }

  /** The names of the filters that run, in order. */
  public List<String> members() {
    return members;
  }

  /** The chain's members that do not run, each with the reason in words. */
  public Map<String, String> skipped() {
    return Collections.unmodifiableMap(skipped);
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
