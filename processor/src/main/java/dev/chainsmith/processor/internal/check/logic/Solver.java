package dev.chainsmith.processor.internal.check.logic;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Witness;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Answers whether a set of requests is empty, and if not, shows one. */
public final class Solver {
  private static final int UNKNOWNS = Atom.UNDECIDABLE | Atom.FAULT;

  private final Formulas formulas;
  private final PathSearch paths;
  private final QuickWalk quick;
  private final Map<Formula, Optional<Request>> found = new HashMap<>();

  public Solver(Formulas formulas) {
    this.formulas = formulas;
    this.paths = new PathSearch(formulas);
    this.quick = new QuickWalk(formulas, paths);
  }

  /** True only if there is no such request, however the unknowns fall. */
  public boolean isEmpty(Formula formula) {
    return find(formula).isEmpty();
  }

  /**
   * A request in the set, certain if possible; null if there is none, or only by a reported fault.
   */
  public @Nullable Witness witness(Formula formula) {
    Formula faultless = formulas.regardlessOf(Atom.FAULT, formula);
    Request request =
        find(formulas.regardlessOf(Atom.UNDECIDABLE, faultless))
            .or(() -> find(faultless))
            .orElse(null);
    if (request == null) {
      return null;
    }
    Formula open = given(faultless, request);
    Set<String> doubts = new TreeSet<>();
    if (paths.canHold(formulas.not(open))) {
      for (Atom atom : open.atoms(UNKNOWNS)) {
        doubts.add(((Atom.Unknown) atom).doubt());
      }
    }
    return new Witness(request, List.copyOf(doubts));
  }

  /**
   * A quick test that may miss: true only if a pattern, read strictly, matches nothing in the set.
   */
  public boolean isPlainlyApart(Formula formula, PathPattern pattern) {
    return quick.isApart(formula, pattern);
  }

  /** Whether a request is in the set, or may be. */
  public boolean mayContain(Formula formula, Request request) {
    return paths.canHold(given(formula, request));
  }

  private Formula given(Formula formula, Request request) {
    return paths.given(
        formulas.withMethod(formulas.withDispatch(formula, request.dispatch()), request.method()),
        request.path());
  }

  private Optional<Request> find(Formula formula) {
    return formula.isFalse() ? Optional.empty() : found.computeIfAbsent(formula, this::search);
  }

  private Optional<Request> search(Formula formula) {
    Optional<Request> refusedByDefault = Optional.empty();
    for (Dispatch dispatch : Dispatch.values()) {
      Formula dispatched = formulas.withDispatch(formula, dispatch);
      for (String method : methodsToTry(dispatched)) {
        Optional<Request> request =
            paths
                .find(formulas.withMethod(dispatched, method))
                .map(path -> new Request(method, path, dispatch));
        if (request.isPresent() && request.get().passesDefaultFirewall()) {
          return request;
        }
        refusedByDefault = refusedByDefault.isPresent() ? refusedByDefault : request;
      }
    }
    return refusedByDefault;
  }

  /** The methods that the formula tells apart, and one that stands for all the others. */
  private static Collection<String> methodsToTry(Formula formula) {
    if (!formula.mentions(Atom.METHOD)) {
      return List.of("GET");
    }
    Set<String> methods = new LinkedHashSet<>(HttpMethods.STANDARD);
    for (Atom atom : formula.atoms(Atom.METHOD)) {
      methods.add(((Atom.Method) atom).name());
    }
    String unlisted = "PROPFIND";
    for (int n = 1; !methods.add(unlisted); n++) {
      unlisted = "OTHER" + n;
    }
    return methods;
  }
}
