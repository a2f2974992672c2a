package dev.chainsmith.runtime.internal.routing;

import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.Set;

/** Which of a chain's requests a filter runs on, as it was written. */
public record MemberRule(String filterName, Scope scope, Set<DispatcherType> dispatchers) {
  private static final Set<DispatcherType> CLIENT_ONLY = EnumSet.of(DispatcherType.REQUEST);

  public static MemberRule of(String filterName) {
    return new MemberRule(filterName, Scope.EVERYTHING, CLIENT_ONLY);
  }

  public MemberRule within(Scope scope) {
    return new MemberRule(filterName, scope, dispatchers);
  }

  public MemberRule on(Set<DispatcherType> dispatchers) {
    return new MemberRule(filterName, scope, dispatchers);
  }

  @Override
  public String toString() {
    return filterName + scope + (dispatchers.equals(CLIENT_ONLY) ? "" : " on " + dispatchers);
  }
}
