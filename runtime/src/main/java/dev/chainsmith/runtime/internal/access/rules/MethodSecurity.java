package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.support.ScopeNotActiveException;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Finds the method security that is really active on a handler, and the annotations that are not.
 */
public final class MethodSecurity {
  private final @Nullable Advisors advisors;
  private final boolean woven;
  private final Map<Class<?>, Set<SecurityAnnotation>> onClasses = new HashMap<>();
  private final Map<List<Class<?>>, Set<SecurityAnnotation>> byWritten = new HashMap<>();

  /** Without Spring Security, nothing is active. */
  public MethodSecurity(ApplicationContext context, @Nullable SpringSecurity security) {
    advisors = security == null ? null : new Advisors(security);
    woven =
        Stream.of(context.getBeanDefinitionNames())
            .anyMatch(name -> name.startsWith("preAuthorizeAspect$"));
  }

  /** The bean is the one that Spring MVC calls, with any proxy around it. */
  public MethodChecks of(Supplier<Object> source, Class<?> shown, Method method) {
    if (woven) {
      return unread(shown, method, "AspectJ");
    }
    Object bean;
    try {
      bean = source.get();
      bean = bean instanceof ScopedObject scoped ? scoped.getTargetObject() : bean;
    } catch (ScopeNotActiveException outsideARequest) {
      return unread(shown, method, "a scoped bean");
    }
    return of(bean, method);
  }

  /** Where there is no proxy to look at, each annotation may or may not be enforced. */
  private MethodChecks unread(Class<?> type, Method method, String cause) {
    return new MethodChecks(
        annotations(type, method).stream()
            .map(
                each ->
                    new MethodChecks.Active(
                        each.toString(),
                        Verdict.regardless(Condition.custom(each + " by " + cause))))
            .toList(),
        List.of());
  }

  private MethodChecks of(Object bean, Method method) {
    Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    Set<SecurityAnnotation> idle = annotations(type, method);
    List<MethodChecks.Active> active = new ArrayList<>();
    String obstacle = Proxy.isProxyClass(bean.getClass()) ? "" : obstacle(type, method);

    for (Object layer = bean;
        advisors != null && obstacle.isEmpty() && layer instanceof Advised proxy;
        layer = AopProxyUtils.getSingletonTarget(layer)) {
      for (Advisor advisor : proxy.getAdvisors()) {
        Advisors.Effect effect = advisors.effectOf(advisor, type, method);
        active.addAll(effect.checks());
        idle.removeAll(effect.enforces());
      }
    }
    return active.isEmpty() && idle.isEmpty()
        ? MethodChecks.NONE
        : new MethodChecks(active, idle.stream().map(each -> explain(each, obstacle)).toList());
  }

  private Set<SecurityAnnotation> annotations(Class<?> type, Method method) {
    Set<SecurityAnnotation> found = EnumSet.noneOf(SecurityAnnotation.class);
    found.addAll(onMethod(type, method));
    if (method.getDeclaringClass() != type) {
      // A subclass may bring an interface to a method that it only inherits.
      for (Class<?> face : ClassUtils.getAllInterfacesForClass(type)) {
        Method implemented =
            ClassUtils.getMethodIfAvailable(face, method.getName(), method.getParameterTypes());
        found.addAll(implemented == null ? Set.of() : SecurityAnnotation.on(implemented));
      }
    }
    found.addAll(onClasses.computeIfAbsent(type, SecurityAnnotation::on));
    return found;
  }

  /** Spring's search is slow, and where nothing is inherited it sees only these annotations. */
  private Set<SecurityAnnotation> onMethod(Class<?> type, Method method) {
    if (type.getSuperclass() != Object.class || type.getInterfaces().length > 0) {
      return SecurityAnnotation.on(AopUtils.getMostSpecificMethod(method, type));
    }
    List<Class<?>> written = new ArrayList<>();
    for (Annotation annotation : method.getDeclaredAnnotations()) {
      written.add(annotation.annotationType());
    }
    return byWritten.computeIfAbsent(written, unseen -> SecurityAnnotation.on(method));
  }

  /** Why a subclass cannot stand in the way of a call, or nothing if it can. */
  private static String obstacle(Class<?> type, Method method) {
    int modifiers = method.getModifiers();
    boolean inherited =
        Modifier.isPublic(modifiers)
            || Modifier.isProtected(modifiers)
            || method.getDeclaringClass().getPackageName().equals(type.getPackageName());
    String barred =
        Modifier.toString(modifiers & (Modifier.PRIVATE | Modifier.STATIC | Modifier.FINAL));
    return barred.isEmpty() && !inherited ? "package-private in another package" : barred;
  }

  private static MethodChecks.Idle explain(SecurityAnnotation annotation, String obstacle) {
    return obstacle.isEmpty()
        ? new MethodChecks.Idle(
            annotation.toString(),
            "method security of that kind is off, or does not find it",
            "put "
                + annotation.enabler
                + " on a configuration class of the context that has the handler. If it is there, repeat the annotation on the method.")
        : new MethodChecks.Idle(
            annotation.toString(),
            "the method is " + obstacle + ", so no proxy can check it",
            "make the method public, and neither final nor static.");
  }
}
