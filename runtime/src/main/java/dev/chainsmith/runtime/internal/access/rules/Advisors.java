package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.MethodChecks;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.ClassFilter;
import org.springframework.aop.MethodMatcher;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.core.annotation.AnnotationConfigurationException;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.security.core.annotation.SecurityAnnotationScanner;

/** Reads what one advisor of a proxy does to one method. */
final class Advisors {
  private static final String METHOD = "authorization.method.";
  private static final Set<SecurityAnnotation> JSR_250 =
      Set.of(SecurityAnnotation.ROLES_ALLOWED, SecurityAnnotation.DENY_ALL);

  /** What it asks before the method runs, and which annotations it takes care of. */
  record Effect(List<MethodChecks.Active> checks, Set<SecurityAnnotation> enforces) {
    static final Effect NONE = new Effect(List.of(), Set.of());

    static Effect of(String label, Verdict verdict, Set<SecurityAnnotation> enforces) {
      return new Effect(List.of(new MethodChecks.Active(label, verdict)), enforces);
    }
  }

  private final SpringSecurity security;
  private final IdentityHashMap<Object, Boolean> stockPointcuts = new IdentityHashMap<>();

  private final IdentityHashMap<Object, Expressions> expressionsByManager = new IdentityHashMap<>();

  Advisors(SpringSecurity security) {
    this.security = security;
  }

  Effect effectOf(Advisor advisor, Class<?> type, Method method) {
    if (!(advisor instanceof PointcutAdvisor advising) || !isSprings(advisor)) {
      return Effect.NONE;
    }
    Object advice = advisor.getAdvice();
    if (Fields.kind(advice).endsWith(".DeferringMethodInterceptor")) {
      advice = ((Supplier<?>) Fields.get(advice, "delegate")).get();
    }
    return effectOf(advice, type, method, advising.getPointcut());
  }

  private Effect effectOf(Object advice, Class<?> type, Method method, Pointcut pointcut) {
    if (!advice.getClass().getName().startsWith(Fields.SECURITY)) {
      return Effect.NONE;
    }
    boolean readable = stockPointcuts.computeIfAbsent(pointcut, Advisors::isStock);
    if (readable
        && !(pointcut.getClassFilter().matches(type)
            && pointcut.getMethodMatcher().matches(method, type))) {
      return Effect.NONE;
    }
    return switch (Fields.kind(advice)) {
      case METHOD + "AuthorizationManagerBeforeMethodInterceptor" ->
          readable && !pointcut.getMethodMatcher().isRuntime()
              ? before(
                  Managers.withoutObservation(Fields.get(advice, "authorizationManager")),
                  type,
                  method,
                  pointcut)
              : Effect.of(
                  "method security", Verdict.regardless(security.unknowns.of(pointcut)), Set.of());
      case METHOD + "AuthorizationManagerAfterMethodInterceptor" ->
          new Effect(List.of(), Set.of(SecurityAnnotation.POST_AUTHORIZE));
      case METHOD + "PreFilterAuthorizationMethodInterceptor" ->
          new Effect(List.of(), Set.of(SecurityAnnotation.PRE_FILTER));
      case METHOD + "PostFilterAuthorizationMethodInterceptor" ->
          new Effect(List.of(), Set.of(SecurityAnnotation.POST_FILTER));
      case "access.intercept.aopalliance.MethodSecurityInterceptor" -> legacy(advice, type, method);
      default -> Effect.NONE;
    };
  }

  private static boolean isSprings(Object object) {
    return object.getClass().getName().startsWith("org.springframework.");
  }

  /** Whether asking it runs Spring's code alone. */
  private static boolean isStock(Object pointcut) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Deque<Object> parts = new ArrayDeque<>(List.of(pointcut)); !parts.isEmpty(); ) {
      Object part = parts.remove();
      if (part instanceof Object[] several) {
        Stream.of(several).filter(Objects::nonNull).forEach(parts::add);
      } else if ((part instanceof Pointcut
              || part instanceof ClassFilter
              || part instanceof MethodMatcher)
          && seen.add(part)) {
        if (!isSprings(part)) {
          return false;
        }
        parts.addAll(Fields.values(part));
      }
    }
    return true;
  }

  private Effect before(Object manager, Class<?> type, Method method, Pointcut pointcut) {
    try {
      return switch (Fields.kind(manager)) {
        case METHOD + "PreAuthorizeAuthorizationManager" ->
            scan(Fields.get(manager, "registry", "preAuthorizeScanner"), type, method)
                .map(found -> preAuthorize(manager, found))
                .orElse(Effect.NONE);
        case METHOD + "SecuredAuthorizationManager" ->
            scan(Fields.get(manager, "scanner"), type, method)
                .map(found -> secured(manager, found))
                .orElse(Effect.NONE);
        case METHOD + "Jsr250AuthorizationManager" ->
            scan(Fields.get(manager, "registry", "scanner"), type, method)
                .map(found -> jsr250(manager, found))
                .orElse(Effect.NONE);
        default ->
            Effect.of("method security", security.managers.read(manager), annotationsOf(pointcut));
      };
    } catch (AnnotationConfigurationException failsEveryCall) {
      return Effect.of("annotations that conflict", Verdict.DENY, annotationsOf(pointcut));
    }
  }

  /** The annotations that one of Spring's pointcuts looks for. */
  private static Set<SecurityAnnotation> annotationsOf(Pointcut pointcut) {
    String description = pointcut.toString();
    return Stream.of(SecurityAnnotation.values())
        .filter(each -> description.contains(each.type))
        .collect(Collectors.toSet());
  }

  /** The interceptor's own search, which knows its templates. */
  private static Optional<Annotation> scan(Object scanner, Class<?> type, Method method) {
    return Optional.ofNullable(((SecurityAnnotationScanner<?>) scanner).scan(method, type));
  }

  private Effect preAuthorize(Object manager, Annotation annotation) {
    Expressions expressions =
        expressionsByManager.computeIfAbsent(
            manager,
            unseen ->
                new Expressions(
                    Fields.get(manager, "registry", "expressionHandler"), security.managers));
    return Effect.of(
        "@PreAuthorize",
        expressions.read((String) valueOf(annotation)),
        Set.of(SecurityAnnotation.PRE_AUTHORIZE));
  }

  private Effect secured(Object manager, Annotation annotation) {
    List<String> names = List.of((String[]) valueOf(annotation));
    return Effect.of(
        "@Secured",
        names.isEmpty() ? Verdict.PERMIT : anyOf(manager, names),
        Set.of(SecurityAnnotation.SECURED));
  }

  private Effect jsr250(Object manager, Annotation annotation) {
    String name = annotation.annotationType().getSimpleName();
    Verdict verdict =
        switch (name) {
          case "PermitAll" -> Verdict.PERMIT;
          case "DenyAll" -> Verdict.DENY;
          default ->
              anyOf(
                  manager,
                  Stream.of((String[]) valueOf(annotation))
                      .map(role -> Fields.get(manager, "rolePrefix") + role)
                      .toList());
        };
    return Effect.of("@" + name, verdict, JSR_250);
  }

  private static Object valueOf(Annotation annotation) {
    return Objects.requireNonNull(AnnotationUtils.getValue(annotation));
  }

  private static Verdict anyOf(Object manager, List<String> authorities) {
    Object judge = Fields.get(manager, "authoritiesAuthorizationManager");
    return Fields.kind(judge).equals("authorization.AuthoritiesAuthorizationManager")
        ? Callers.anyOf(authorities, Fields.get(judge, "roleHierarchy"))
        : Verdict.regardless(
            Condition.custom(
                String.join(", ", new TreeSet<>(authorities))
                    + " by "
                    + Unknowns.nameOf(judge.getClass())));
  }

  /** The interceptor of {@code @EnableGlobalMethodSecurity}, whose voters are not read. */
  private static Effect legacy(Object interceptor, Class<?> type, Method method) {
    Object attributes =
        Fields.call(
            Fields.get(interceptor, "securityMetadataSource"), "getAttributes", method, type);
    String text = attributes.toString().replaceAll("[\\w.]+@\\p{XDigit}+", "");
    return Effect.of(
        "@EnableGlobalMethodSecurity",
        Verdict.regardless(Condition.custom(text)),
        Set.of(SecurityAnnotation.values()));
  }
}
