package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.runtime.internal.routing.Selection;
import java.util.List;

/**
 * What must run before one handler.
 *
 * @param asksForUser whether a Spring Security chain counts only with a signed-in caller
 * @param excusable whether {@code @ChainConfig(unguarded)} may excuse it: the build did not see it
 */
public record Needs(String handler, List<Need> all, boolean asksForUser, boolean excusable) {
  public static final Needs NONE = new Needs("", List.of(), false, false);

  /**
   * Any one of some members.
   *
   * @param isGuard whether it comes from {@code guards}, and not from {@code @Behind}
   */
  public record Need(
      String label, List<String> filters, List<String> securityChains, boolean isGuard) {
    public boolean isMetBy(Selection selection) {
      for (int i = 0; i < selection.size; i++) {
        String name = selection.members[i].rule.filterName();
        if (filters.contains(name) || securityChains.contains(name)) {
          return true;
        }
      }
      return selection == Selection.DENIED;
    }
  }
}
