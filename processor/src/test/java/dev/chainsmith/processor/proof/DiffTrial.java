package dev.chainsmith.processor.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.chainsmith.processor.internal.diff.Comparison;
import dev.chainsmith.processor.internal.diff.Difference;
import dev.chainsmith.processor.internal.diff.Difference.Kind;
import dev.chainsmith.processor.internal.diff.routes.BadRoutes;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Request;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Holds the diff of two versions against what their real proxies do. */
final class DiffTrial {
  private static final Set<Kind> OF_ROUTING =
      Set.of(Kind.LOST, Kind.GAINED, Kind.REORDERED, Kind.OPENED, Kind.REFUSED);

  private record Fact(Kind kind, List<String> members) {}

  private final Version old;
  private final Version now;
  private final int answers;
  private final PathTable table;
  private final String both;

  /** Counts the requests that each proxy was sent. */
  long sent;

  DiffTrial(Version old, Version now, int matchers, PathTable table) {
    this.old = old;
    this.now = now;
    this.answers = 1 << matchers;
    this.table = table;
    both = old.text + now.text;
  }

  Comparison run() throws BadRoutes {
    Comparison comparison = Comparison.of(old.read(), now.read());
    assertThat(comparison.isComplete()).isTrue();
    Set<Fact> told = new HashSet<>();
    for (Difference difference : comparison.differences()) {
      if (OF_ROUTING.contains(difference.kind())) {
        told.add(new Fact(difference.kind(), difference.members()));
        checkExample(difference);
      } else if (difference.example().isPresent()) {
        checkClaim(difference);
      }
    }
    observeAll().forEach((fact, request) -> assertThat(told).as("on %s", request).contains(fact));
    checkNoClaimIsMissed(comparison, Kind.WEAKER, old, now);
    checkNoClaimIsMissed(comparison, Kind.STRONGER, now, old);
    return comparison;
  }

  /** A certain example holds whatever the matchers say, and one that rests on them for some. */
  private void checkExample(Difference difference) {
    Request request = difference.example().orElseThrow();
    Fact fact = new Fact(difference.kind(), difference.members());
    int shown = 0;
    for (int answer = 0; answer < answers; answer++) {
      shown += observe(request, answer, List.of()).contains(fact) ? 1 : 0;
    }
    if (difference.doubts().isEmpty()) {
      assertThat(shown).as("%s", difference).isEqualTo(answers);
    } else if (difference.doubts().stream().allMatch(doubt -> doubt.endsWith(" agrees"))) {
      assertThat(shown).as("%s", difference).isBetween(1, answers);
    } else if (difference.doubts().stream().noneMatch(doubt -> doubt.contains("regex"))) {
      String member = difference.members().get(0);
      assertThat(now.hasOptional(member) && !old.hasOptional(member)).as("%s", difference).isTrue();
    }
  }

  private Map<Fact, Request> observeAll() {
    Map<Fact, Request> seen = new HashMap<>();
    List<String> nowOptional =
        old.declarations.members().stream()
            .map(Member::label)
            .filter(label -> now.hasOptional(label) && !old.hasOptional(label))
            .toList();
    for (Dispatch dispatch : dispatches()) {
      for (String method : methods()) {
        for (String path : table.paths.subList(0, PathTable.countUpTo(3))) {
          Request request = new Request(method, path, dispatch);
          for (int answer = 0; answer < answers; answer++) {
            observe(request, answer, nowOptional).forEach(fact -> seen.putIfAbsent(fact, request));
          }
        }
      }
    }
    return seen;
  }

  private List<Dispatch> dispatches() {
    return both.contains("FORWARD")
        ? List.of(Dispatch.REQUEST, Dispatch.FORWARD)
        : Dispatch.CLIENT_ONLY;
  }

  private List<String> methods() {
    return Stream.of("GET", "POST", "HEAD").anyMatch(both::contains)
        ? List.of("GET", "POST", "HEAD", "PUT", "PROPFIND")
        : List.of("GET");
  }

  /** The absent members are left out of the new side, as optional ones may be. */
  private List<Fact> observe(Request request, int answer, List<String> absent) {
    sent++;
    List<String> before = old.send(request, answer);
    List<String> after = now.send(request, answer);
    if (Objects.equals(before, after) && (before == null || absent.isEmpty())) {
      return List.of();
    }
    if (before == null || after == null) {
      return List.of(new Fact(before == null ? Kind.OPENED : Kind.REFUSED, List.of()));
    }
    List<Fact> facts = new ArrayList<>();
    for (String member : before) {
      if (!after.contains(member) || absent.contains(member)) {
        facts.add(new Fact(Kind.LOST, List.of(member)));
      }
      for (String later : before.subList(before.indexOf(member), before.size())) {
        if (after.contains(later) && after.indexOf(later) < after.indexOf(member)) {
          facts.add(new Fact(Kind.REORDERED, List.of(member, later)));
        }
      }
    }
    for (String member : after) {
      if (!before.contains(member)) {
        facts.add(new Fact(Kind.GAINED, List.of(member)));
      }
    }
    return facts;
  }

  private void checkClaim(Difference difference) {
    if (difference.doubts().isEmpty()) {
      Request request = difference.example().orElseThrow();
      boolean weaker = difference.kind() == Kind.WEAKER;
      String type = difference.says().texts().get(1);
      assertThat(claims(old, type, request)).as("%s", difference).isEqualTo(weaker);
      assertThat(claims(now, type, request)).as("%s", difference).isEqualTo(!weaker);
    }
  }

  private boolean claims(Version version, String type, Request request) {
    return requirements(version, type, request.dispatch())
        .map(each -> forMethod(each, request.method()))
        .flatMap(Optional::stream)
        .anyMatch(each -> table.contains(each, false, version.declarations.settings(), request));
  }

  private void checkNoClaimIsMissed(Comparison comparison, Kind kind, Version side, Version other) {
    for (Requirement requirement : side.declarations.requirements()) {
      String type = requirement.filter().label();
      for (Dispatch dispatch : dispatches()) {
        for (String method : methods()) {
          BitSet only = claimed(side, type, dispatch, method);
          only.andNot(claimed(other, type, dispatch, method));
          if (!only.isEmpty()) {
            assertThat(comparison.differences())
                .as("%s on %s", type, table.paths.get(only.nextSetBit(0)))
                .anyMatch(each -> each.kind() == kind && each.says().texts().contains(type));
          }
        }
      }
    }
  }

  private BitSet claimed(Version version, String type, Dispatch dispatch, String method) {
    BitSet paths = new BitSet();
    requirements(version, type, dispatch)
        .map(each -> forMethod(each, method))
        .flatMap(Optional::stream)
        .forEach(each -> paths.or(table.of(each, false, version.declarations.settings())));
    return paths;
  }

  /** The scope's paths for one method, without the methods in its entries. */
  private static Optional<Scope> forMethod(Scope scope, String method) {
    List<PatternUse> patterns = forMethod(scope.patterns(), method);
    return PathTable.allows(scope, method) && patterns.isEmpty() == scope.patterns().isEmpty()
        ? Optional.of(new Scope(patterns, forMethod(scope.excludes(), method), List.of()))
        : Optional.empty();
  }

  private static List<PatternUse> forMethod(List<PatternUse> entries, String method) {
    return entries.stream()
        .filter(use -> use.methods().isEmpty() || use.methods().contains(method))
        .map(use -> new PatternUse(use.pattern(), use.site(), false))
        .toList();
  }

  private static Stream<Scope> requirements(Version version, String type, Dispatch dispatch) {
    return version.declarations.requirements().stream()
        .filter(each -> each.filter().label().equals(type) && each.dispatchers().contains(dispatch))
        .map(Requirement::scope);
  }
}
