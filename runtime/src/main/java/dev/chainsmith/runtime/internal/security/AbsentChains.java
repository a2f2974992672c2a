package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import java.lang.System.Logger.Level;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns of the paths that stay in a chain whose Spring Security member is switched off. */
final class AbsentChains {
  private AbsentChains() {}

  static void warn(MemberBeans members) {
    Set<String> absent = new HashSet<>();
    for (DeclaredBean part : members.declared.parts) {
      if (part.isSecurityChain()
          && members.beanOf(part).isEmpty()
          && !members.test().leavesOut(part.name())) {
        absent.add(part.name());
      }
    }
    // Of those, another one runs in its place.
    members.declared.alternatives.forEach(absent::removeAll);
    for (Route route : members.router().routes) {
      List<String> missed = route.absent.stream().filter(absent::contains).toList();
      if (!missed.isEmpty() && !route.condition.isSwitchedOff()) {
        Log.LOGGER.log(
            Level.WARNING,
            Text.escape(
                "%s is switched off, but chain %s keeps its requests%s for its other members. So no security chain runs on those that %1$s would take. Fix: add an alternative for the other profiles, or move the other members out of that chain."
                    .formatted(
                        String.join(" and ", missed),
                        Text.quote(route.rule.name()),
                        route.rule.scope())));
      }
    }
  }
}
