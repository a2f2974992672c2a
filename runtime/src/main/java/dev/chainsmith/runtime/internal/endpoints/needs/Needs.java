package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.runtime.internal.routing.Selection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What must run before one target.
 *
 * @param isWaived whether it is {@code @Unguarded}
 * @param isClosed whether a guard is for it, or would be if there were one
 * @param isSeen whether the build saw it, so that no {@code unguarded} entry excuses it
 */
public record Needs(
    String handler, List<Need> all, boolean isWaived, boolean isClosed, boolean isSeen) {
  public static final Needs NONE = new Needs("", List.of(), false, false, false);

  /**
   * Any one of some members.
   *
   * @param isGuard whether it comes from {@code guards}, and not from {@code @Behind}
   * @param asksForUser whether a Spring Security chain counts only with a signed-in caller
   */
  public record Need(
      String label,
      MemberSet filters,
      MemberSet securityChains,
      boolean isGuard,
      boolean asksForUser) {
    public boolean isMetBy(Selection selection) {
      return filters.isAmong(selection, selection.size)
          || securityChains.isAmong(selection, selection.size)
          || selection == Selection.DENIED;
    }
  }

  /** Whether a {@code @Behind} asks for a signed-in caller, whatever the guards do. */
  public boolean asksForUserItself() {
    return all.stream()
        .anyMatch(
            need -> !need.isGuard() && need.asksForUser() && !need.securityChains().isEmpty());
  }

  Needs withoutGuards() {
    return new Needs(
        handler, all.stream().filter(need -> !need.isGuard()).toList(), true, false, isSeen);
  }

  /** These, and what the {@code @Behind} of something that runs too asks for. */
  Needs andBehind(Needs other) {
    List<Need> behind = other.withoutGuards().all;
    return behind.isEmpty() ? this : and(new Needs(other.handler, behind, true, false, false));
  }

  /** For a request that may run both. It is named for the one that needs more. */
  Needs and(Needs other) {
    if (handler.isEmpty() || other.handler.isEmpty()) {
      return handler.isEmpty() ? other : this;
    }
    Set<Need> both = new LinkedHashSet<>(all);
    boolean needsMore = both.addAll(other.all);
    return new Needs(
        needsMore ? other.handler : handler,
        List.copyOf(both),
        isWaived && other.isWaived,
        isClosed || other.isClosed,
        isSeen || other.isSeen);
  }
}
