package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.annotations.Unguarded;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.kotlin.ValueClasses;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;

/**
 * Reads {@code @Behind} and {@code @Unguarded} on what the build did not see, by the build's rules.
 */
public final class HandlerAnnotations {
  private HandlerAnnotations() {}

  public static HandlerClaim ofClass(Class<?> type) {
    return claim(behindOn(type), reasonOn(type) != null, true);
  }

  /** The last step is the handler. Any before it are the locators that lead there. */
  public static HandlerClaim ofWay(List<RestCall.Step> way) {
    List<MergedAnnotation<Behind>> behind = new ArrayList<>();
    way.forEach(step -> behind.addAll(behindOn(step.type(), step.method())));
    RestCall.Step last = way.get(way.size() - 1);
    boolean isWaived =
        reasonOn(last.type()) != null
            || way.stream().anyMatch(step -> reasonOn(step.method()) != null);
    return claim(behind, isWaived, reasonOn(last.method()) == null);
  }

  /** That of its own {@code @Unguarded}, which is not inherited. */
  public static @Nullable String reasonOn(AnnotatedElement element) {
    return MergedAnnotations.from(element, SearchStrategy.DIRECT).stream(Unguarded.class)
        .map(waiver -> waiver.getString("value"))
        .filter(reason -> !reason.isBlank())
        .findFirst()
        .orElse(null);
  }

  private static List<MergedAnnotation<Behind>> behindOn(Class<?> type, Method method) {
    List<MergedAnnotation<Behind>> behind = new ArrayList<>(behindOn(method));
    ValueClasses.overriddenBy(method).forEach(each -> behind.addAll(behindOn(each)));
    // A subclass may bring an interface to a method that it only inherits.
    for (Class<?> face :
        type == method.getDeclaringClass()
            ? new Class<?>[0]
            : ClassUtils.getAllInterfacesForClass(type)) {
      Method implemented =
          ClassUtils.getMethodIfAvailable(face, method.getName(), method.getParameterTypes());
      behind.addAll(implemented == null ? List.of() : behindOn(implemented));
    }
    boolean isWaived = reasonOn(method) != null;
    for (MergedAnnotation<Behind> onClass : behindOn(type)) {
      if (!(isWaived
          && onClass.getSource() instanceof Class<?> source
          && source.isAssignableFrom(method.getDeclaringClass()))) {
        behind.add(onClass);
      }
    }
    return behind;
  }

  private static List<MergedAnnotation<Behind>> behindOn(AnnotatedElement element) {
    return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream(Behind.class)
        .toList();
  }

  private static HandlerClaim claim(
      List<MergedAnnotation<Behind>> behind, boolean isWaived, boolean asksForUser) {
    Set<String> types = new LinkedHashSet<>();
    Set<String> members = new LinkedHashSet<>();
    for (MergedAnnotation<Behind> annotation : behind) {
      Stream.of(annotation.getClassArray("value")).map(Class::getName).forEach(types::add);
      Collections.addAll(members, annotation.getStringArray("member"));
    }
    return new HandlerClaim(isWaived, asksForUser, types, members);
  }
}
