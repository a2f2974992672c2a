package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.annotations.internal.kotlin.HiddenDeclarations;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import dev.chainsmith.runtime.Explanation;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Router;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Stops the start for a declaration that kapt hid, or a hidden handler that may be open. */
public final class KotlinCheck {
  private static final String REPEAT = "write the inherited @Behind on the handler itself too";

  private final KotlinModule module;
  private final Seen seen;
  private final FilterChainProxy proxy;
  private final Coverage coverage;

  public KotlinCheck(
      Class<?> generated,
      FilterChainProxy proxy,
      Router router,
      boolean ignoreCase,
      boolean strictTrailingSlash) {
    this.proxy = proxy;
    module = new KotlinModule(generated);
    seen = module.stubs;
    coverage = new Coverage(router, ignoreCase, strictTrailingSlash);
  }

  public void run() {
    List<String> hidden = HiddenDeclarations.among(module.classes.values(), seen);
    if (!hidden.isEmpty()) {
      throw new IllegalStateException(
          "The filter chains are incomplete:"
              + list(hidden)
              + "\n  Fix: "
              + HiddenDeclarations.fix());
    }
    judge(
        module.unproved(), "kapt hid them, their prefix or their claim", KotlinModule.SECOND_PASS);
    judge(
        module.handlers().stream().filter(Handler::inheritsAConcealedClaim).toList(),
        "no compiler shows the @Behind that they inherit from a synthetic function, or from a generic one for a value class",
        REPEAT);
  }

  private void judge(List<Handler> unproved, String cause, String fix) {
    Needs needs = new Needs(seen);
    Set<String> faults = new TreeSet<>();
    Set<String> claimed = new TreeSet<>();
    for (Handler handler : unproved) {
      for (Needs.Need need : needs.of(handler)) {
        claimed.add(handler.label());
        fault(handler, need).ifPresent(faults::add);
      }
      if (!seen.get(Seen.Fact.GUARD).isEmpty()) {
        claimed.add(handler.label());
      }
    }
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "The build has not proved these endpoints, since "
              + cause
              + ":"
              + list(faults)
              + "\n  Fix: have that filter run there, or mark a handler that is meant to be open with @Unguarded. For an exact proof, "
              + fix
              + ".");
    }
    if (!claimed.isEmpty()) {
      Log.LOGGER.log(
          Level.WARNING,
          "The map lacks these endpoints or a claim of theirs, since "
              + cause
              + ". They are checked at start-up:"
              + list(claimed)
              + "\n  Fix: "
              + fix
              + ".");
    }
  }

  private Optional<String> fault(Handler handler, Needs.Need need) {
    List<String> methods = new ArrayList<>(handler.methods());
    if (methods.isEmpty() || methods.contains("GET")) {
      methods.add(methods.isEmpty() ? "" : "HEAD");
    }
    Optional<String> doubt = Optional.empty();
    for (Template paths : handler.paths()) {
      for (String method : methods) {
        Coverage.Requests requests = new Coverage.Requests(method, paths);
        if (coverage.surelyRun(requests, need.anyOf())
            || (need.isGuards() && coverage.lieWithin(requests, seen.get(Seen.Fact.UNGUARDED)))) {
          continue;
        }
        String verb = method.isEmpty() ? "GET" : method;
        if (paths.isExact() && lacks(proxy.explain(verb, paths.example()), need)) {
          return Optional.of(
              "%s can be reached without %s, as by %s %s"
                  .formatted(handler.label(), need.label(), verb, paths.example()));
        }
        doubt = Optional.of(handler.label() + " cannot be shown to be behind " + need.label());
      }
    }
    return doubt;
  }

  private static boolean lacks(Explanation explanation, Needs.Need need) {
    return (explanation.outcome() == Explanation.Outcome.MATCHED
            || explanation.outcome() == Explanation.Outcome.UNMATCHED)
        && Collections.disjoint(explanation.members(), need.anyOf());
  }

  private static String list(Collection<String> lines) {
    return lines.stream().map(line -> "\n  " + Text.escape(line)).collect(Collectors.joining());
  }
}
