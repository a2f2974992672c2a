package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A chain as the router holds it, or the stand-in for requests that match none. */
public final class Route {
  public final ChainRule rule;
  public final Condition condition;
  public final List<RequestMatcher> matchers;
  public final List<Member> members;

  /** The optional members that were not supplied. */
  public final List<String> absent;

  /** What runs on a client's request, where that never varies. */
  final @Nullable Selection usual;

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
    boolean varies = false;
    for (Member member : members) {
      varies |= member.condition != Condition.NONE;
    }
    this.usual = varies ? null : filter(new int[0], "", DispatcherType.REQUEST);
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
    return usual != null && type == DispatcherType.REQUEST ? usual : filter(hits, method, type);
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
