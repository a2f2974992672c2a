package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain as the router holds it, or the stand-in for requests that match none. */
final class Route implements SecurityFilterChain {
  final ChainSpec spec;
  final Condition condition;
  final List<RequestMatcher> matchers;
  final List<Member> members;

  /** The optional members that were not supplied. */
  final List<String> absent;

  /** What runs on a client's request, where that never varies. */
  final @Nullable Selection usual;

  private final PathIndex index;

  Route(
      PathIndex index,
      ChainSpec spec,
      Condition condition,
      List<RequestMatcher> matchers,
      List<Member> members,
      List<String> absent) {
    this.index = index;
    this.spec = spec;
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

  /** Whether it would take a request, were it tried first. */
  @Override
  public boolean matches(HttpServletRequest request) {
    String path = RequestPath.of(request, PathRule.ALL).decoded;
    return condition.mismatch(index.match(path), request.getMethod()) == null
        && Router.allAgree(matchers, new FirewalledRequest(request), path, new IdentityHashMap<>());
  }

  @Override
  public List<Filter> getFilters() {
    List<Filter> filters = new ArrayList<>();
    for (Member member : members) {
      filters.add(member.filter);
    }
    return List.copyOf(filters);
  }

  @Override
  public String getName() {
    return spec.name;
  }

  @Override
  public String toString() {
    return spec.toString();
  }

  Selection select(int[] hits, String method, DispatcherType type) {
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
    return new Selection(spec.name, running, count);
  }
}
