package dev.chainsmith.runtime.internal.kotlin;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.annotations.Unguarded;
import dev.chainsmith.annotations.internal.kotlin.Seen;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Works out which members must run before a handler, by the rules of the build. In Spring, {@code
 * HandlerAnnotations} does so, with Spring's aliases and generics, which cannot be had here. A test
 * holds both against the build.
 */
final class Needs {
  /** One of these members must run. */
  record Need(String label, Set<String> anyOf, boolean isGuards) {}

  private final Seen seen;

  Needs(Seen seen) {
    this.seen = seen;
  }

  List<Need> of(Handler handler) {
    List<Need> needs = new ArrayList<>();
    boolean open = isOpen(handler.last().owner().type);
    for (Handler.Step step : handler.steps()) {
      Hierarchy.Overrides method = step.method();
      open |= method != null && isOpen(method.implementation());
      for (Class<?> type : step.owner().types) {
        if (method == null
            || !isOpen(method.implementation())
            || !type.isAssignableFrom(method.implementation().getDeclaringClass())) {
          addBehind(type, needs);
        }
      }
      if (method != null) {
        method.all().forEach(each -> addBehind(each, needs));
      }
    }
    List<String> guards = seen.get(Seen.Fact.GUARD);
    if (!open && !guards.isEmpty()) {
      needs.add(0, new Need(String.join(" or ", guards), Set.copyOf(guards), true));
    }
    return needs;
  }

  private static boolean isOpen(AnnotatedElement element) {
    return Annotations.has(element, Unguarded.class.getName());
  }

  private void addBehind(AnnotatedElement element, List<Need> needs) {
    for (Behind behind : Annotations.find(element, Behind.class)) {
      for (Class<?> type : behind.value()) {
        needs.add(new Need(type.getSimpleName(), membersOf(type), false));
      }
      for (String name : behind.member()) {
        needs.add(new Need(name, Set.of(name), false));
      }
    }
  }

  private Set<String> membersOf(Class<?> type) {
    Set<String> names = new TreeSet<>();
    for (String member : seen.get(Seen.Fact.MEMBER)) {
      List<String> words = List.of(member.split(" ", -1));
      if (words.subList(1, words.size()).contains(String.valueOf(type.getCanonicalName()))) {
        names.add(words.get(0));
      }
    }
    return names;
  }
}
