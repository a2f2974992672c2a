package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chain as the router holds it, or the stand-in for requests that match none. */
public final class Route {
  private static final int MOST_NARROWED = 8;

  public final ChainRule rule;
  public final Condition condition;
  public final List<RequestMatcher> matchers;
  public final List<Member> members;

  /** The optional members that were not supplied. */
  public final List<String> absent;

  /** The conditions of the members that have one. */
  private final Condition[] narrowed;

  /**
   * What runs on a client's request, by which of those it meets. Threads may race to fill a place,
   * with equal and immutable values.
   */
  private final @Nullable Selection[] byOutcome;

  Route(
      ChainRule rule,
      Condition condition,
      List<RequestMatcher> matchers,
      List<Member> members,
      List<String> absent) {

    this.rule = rule;
    this.condition = condition;
    this.matchers = matchers;
    this.members = members;
    this.absent = absent;
    List<Condition> conditions = new ArrayList<>();
    for (Member member : members) {
      if (member.condition != Condition.NONE) {
        conditions.add(member.condition);
      }
    }
    narrowed = conditions.toArray(new Condition[0]);
    byOutcome = new Selection[narrowed.length > MOST_NARROWED ? 0 : 1 << narrowed.length];
  }

  /** What runs on a client's request, where that never varies. */
  @Nullable Selection usual() {
    return narrowed.length > 0 ? null : select(new int[0], "", DispatcherType.REQUEST);
  }

  boolean mayAskForMethod() {
    boolean asks = !matchers.isEmpty() || condition.namesMethods();
    for (Member member : members) {
      asks |= member.condition.namesMethods();
    }
    return asks;
  }

  /** Asks each matcher once: the compiler's proofs take it to have one answer for a request. */
  public boolean matchersAgree(HttpServletRequest request, Map<RequestMatcher, Boolean> answers) {
    for (RequestMatcher matcher : matchers) {
      if (!answers.computeIfAbsent(matcher, unasked -> unasked.matches(request))) {
        return false;
      }
    }
    return true;
  }

  public Selection select(int[] hits, String method, DispatcherType type) {
    if (type != DispatcherType.REQUEST || byOutcome.length == 0) {
      return filter(hits, method, type);
    }
    int outcome = 0;
    for (Condition each : narrowed) {
      outcome = outcome << 1 | (each.mismatch(hits, method) == null ? 1 : 0);
    }
    Selection known = byOutcome[outcome];
    if (known == null) {
      known = filter(hits, method, type);
      byOutcome[outcome] = known;
    }
    return known;
  }

  private Selection filter(int[] hits, String method, DispatcherType type) {
    Member[] running = new Member[members.size()];
    int count = 0;
    for (int i = 0; i < running.length; i++) {
      Member member = members.get(i);
      if (member.mismatch(hits, method, type) == null) {
        running[count++] = member;
      }
    }
    return new Selection(rule.name(), running, count);
  }
}
