package dev.chainsmith.runtime.internal.kotlin;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A loaded class with all that it inherits. */
final class Hierarchy {
  /** A method's declarations: first the one that runs, then those that it overrides. */
  record Overrides(List<Method> declarations) {
    Method implementation() {
      return declarations.get(0);
    }

    /** Those too that it overrides under another name. */
    Stream<Method> all() {
      return Stream.concat(
          declarations.stream(), ValueClasses.overriddenBy(implementation()).stream());
    }

    /** Frameworks do not look at what is marked as synthetic. */
    Stream<Method> readable() {
      return declarations.stream().filter(each -> !each.isSynthetic());
    }
  }

  final Class<?> type;

  /** The class, its superclasses, and then their interfaces; none of the JDK's. */
  final List<Class<?>> types;

  Hierarchy(Class<?> type) {
    this.type = type;
    Set<Class<?>> all = new LinkedHashSet<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    List.copyOf(all).forEach(each -> addInterfaces(each, all));
    types = all.stream().filter(each -> !each.getName().startsWith("java.")).toList();
  }

  private static void addInterfaces(Class<?> type, Set<Class<?>> all) {
    for (Class<?> each : type.getInterfaces()) {
      // One that is reached again moves behind the interface that extends it.
      all.remove(each);
      all.add(each);
      addInterfaces(each, all);
    }
  }

  boolean isConcrete() {
    return !Modifier.isAbstract(type.getModifiers());
  }

  Optional<Annotation> nearest(String name) {
    return types.stream().flatMap(each -> Annotations.direct(each, name).stream()).findFirst();
  }

  List<Overrides> methods() {
    Map<String, List<Method>> bySignature = new TreeMap<>();
    Map<String, String> bridged = new TreeMap<>();
    for (Class<?> owner : types) {
      for (Method method : owner.getDeclaredMethods()) {
        String signature = signature(method);
        if (method.isBridge() && method.isSynthetic()) {
          targetOf(method).ifPresent(target -> bridged.putIfAbsent(signature, signature(target)));
        } else {
          bySignature
              .computeIfAbsent(bridged.getOrDefault(signature, signature), key -> new ArrayList<>())
              .add(method);
        }
      }
    }
    return bySignature.values().stream().map(Overrides::new).toList();
  }

  /** Empty if overloads leave a doubt. The inherited method then counts as one of its own. */
  private static Optional<Method> targetOf(Method bridge) {
    Class<?>[] wide = bridge.getParameterTypes();
    List<Method> candidates =
        Stream.of(bridge.getDeclaringClass().getDeclaredMethods())
            .filter(each -> !each.isBridge() && each.getName().equals(bridge.getName()))
            .filter(
                each ->
                    each.getParameterCount() == wide.length
                        && IntStream.range(0, wide.length)
                            .allMatch(i -> wide[i].isAssignableFrom(each.getParameterTypes()[i])))
            .toList();
    return candidates.size() == 1 ? Optional.of(candidates.get(0)) : Optional.empty();
  }

  private static String signature(Method method) {
    return method.getName()
        + Arrays.toString(method.getParameterTypes())
        + (Modifier.isPrivate(method.getModifiers()) ? method.getDeclaringClass().getName() : "");
  }
}
