package dev.chainsmith.runtime.internal.security;

import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.DispatcherType;
import java.lang.System.Logger.Level;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;

/**
 * Boot's property for the dispatches that Spring Security sees. Members follow it for error pages.
 * They do not for the other kinds, since a forward to a guarded page would then open.
 */
final class DispatcherTypesSetting {
  private static final String PROPERTY = "spring.security.filter.dispatcher-types";

  private DispatcherTypesSetting() {}

  static void applyTo(Collection<SecurityMember> chains, MemberBeans members) {
    Set<DispatcherType> leftOut = EnumSet.allOf(DispatcherType.class);
    Binder.get(members.context().getEnvironment())
        .bind(PROPERTY, Bindable.setOf(DispatcherType.class))
        .orElse(EnumSet.allOf(DispatcherType.class))
        .forEach(leftOut::remove);
    Map<Set<DispatcherType>, Set<String>> ignored = new LinkedHashMap<>();
    for (SecurityMember chain : chains) {
      Set<DispatcherType> runs = EnumSet.noneOf(DispatcherType.class);
      members.router().members().stream()
          .filter(member -> member.filter.equals(chain))
          .forEach(member -> runs.addAll(member.rule.dispatchers()));
      runs.retainAll(leftOut);
      if (members.declared.mayMissErrorPages.contains(chain.toString())
          && runs.remove(DispatcherType.ERROR)) {
        chain.skipErrorPagesOn(leftOut);
      }
      if (!runs.isEmpty()) {
        ignored.computeIfAbsent(runs, unused -> new TreeSet<>()).add(chain.toString());
      }
    }
    ignored.forEach(
        (kinds, names) ->
            Log.LOGGER.log(
                Level.WARNING,
                "%s leaves out %s, but %s will run on those. Only ERROR follows that property, unless dispatchers or a @RequireFilter asks for it. Fix: remove the property, and write the kinds that you want as @ChainMember(dispatchers = ...)."
                    .formatted(PROPERTY, kinds, String.join(" and ", names))));
  }
}
