package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.Behind;
import dev.chainsmith.annotations.Unguarded;
import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.endpoints.needs.Needs.Need;
import dev.chainsmith.runtime.internal.endpoints.survey.StaticFiles;
import dev.chainsmith.runtime.internal.spring.members.Declarations;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.util.ClassUtils;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Reads {@code @Behind} and {@code @Unguarded} on live handlers, by the compiler's rules. */
public final class NeedsReader {
  private final Declarations declared;
  public final @Nullable Need guard;
  private final Map<Class<?>, Boolean> hasBehind = new ConcurrentHashMap<>();
  private final Map<Class<?>, Map<Method, Needs>> ofMethods = new ConcurrentHashMap<>();
  private final Map<Class<?>, Needs> ofClasses = new ConcurrentHashMap<>();

  private final Map<Map.Entry<Class<?>, String>, Needs> ofServlets = new ConcurrentHashMap<>();

  public NeedsReader(Declarations declared) {
    this.declared = declared;
    List<Class<?>> types = declared.guards.stream().<Class<?>>map(declared::load).toList();
    guard =
        types.isEmpty()
            ? null
            : need(
                types.stream().map(Class::getSimpleName).collect(Collectors.joining(" or ")),
                part -> types.stream().anyMatch(type -> type.isAssignableFrom(part.type())),
                true);
  }

  /** Whether the guards are the most that it can need, which spares reading its annotations. */
  public boolean needsAtMostGuards(Object handler) {
    Class<?> type =
        handler instanceof HandlerMethod method ? method.getBeanType() : handler.getClass();
    Boolean known = hasBehind.get(type);
    return !(known != null
        ? known
        : hasBehind.computeIfAbsent(
            type, unread -> Proxy.isProxyClass(type) || BehindSearch.findsOneIn(List.of(type))));
  }

  public Needs of(Object handler) {
    if (!(handler instanceof HandlerMethod method)) {
      return isPartOfTheFramework(handler) ? Needs.NONE : ofClass(ClassUtils.getUserClass(handler));
    }
    Map<Method, Needs> known = ofMethods.get(method.getBeanType());
    Needs needs = known == null ? null : known.get(method.getMethod());
    if (needs == null) {
      needs = read(method);
      ofMethods
          .computeIfAbsent(method.getBeanType(), type -> new ConcurrentHashMap<>())
          .put(method.getMethod(), needs);
    }
    return needs;
  }

  public Needs ofClass(Class<?> type) {
    return ofClasses.computeIfAbsent(
        type,
        unread -> {
          List<MergedAnnotation<Behind>> behind = behindOn(type);
          return needs(
              type.getSimpleName().replaceFirst("\\$\\$Lambda.*", "'s function"),
              type,
              behind,
              isWaived(type),
              true);
        });
  }

  /** Answers to preflights, and the steps of Boot's welcome page that serve nothing themselves. */
  private static boolean isPartOfTheFramework(Object handler) {
    String type = handler.getClass().getName();
    return StaticFiles.isWelcomeForward(handler)
        || (type.startsWith("org.springframework.")
            && (handler instanceof PreFlightRequestHandler
                || type.contains(".WelcomePageNotAcceptable")));
  }

  private Needs read(HandlerMethod handler) {
    Class<?> type =
        Proxy.isProxyClass(handler.getBeanType())
            ? AopProxyUtils.ultimateTargetClass(handler.createWithResolvedBean().getBean())
            : handler.getBeanType();
    if (type.getEnclosingClass() == RequestMappingInfoHandlerMapping.class) {
      // It answers OPTIONS with the mapped methods.
      return Needs.NONE;
    }
    return ofMethod(type, AopUtils.getMostSpecificMethod(handler.getMethod(), type));
  }

  /** Those of the method that answers. What {@code HttpServlet} answers by itself needs nothing. */
  public Needs ofServlet(Class<?> type, String httpMethod) {
    // A client may make up any name, and all of those are answered alike.
    String known =
        HttpMethods.STANDARD.contains(httpMethod) || httpMethod.equals("TRACE") ? httpMethod : "";
    return ofServlets.computeIfAbsent(Map.entry(type, known), unread -> readServlet(type, known));
  }

  /** For what has no class of the application's: files, and WebSockets that are no beans. */
  public Needs guardsAlone(String label) {
    return needs(label, Object.class, List.of(), false, true);
  }

  private Needs readServlet(Class<?> type, String httpMethod) {
    Map<String, Method> own = new HashMap<>();
    for (Class<?> each = type;
        each != null && !each.getName().startsWith("jakarta.");
        each = each.getSuperclass()) {
      for (Method method : each.getDeclaredMethods()) {
        if (method.getParameterCount() == 2
            && method
                .getName()
                .matches("service|do(Get|Head|Post|Put|Delete|Patch|Options|Trace)")) {
          own.putIfAbsent(method.getName().toUpperCase(Locale.ROOT), method);
        }
      }
    }
    return Stream.of("SERVICE", "DO" + httpMethod, httpMethod.equals("HEAD") ? "DOGET" : "")
        .map(own::get)
        .filter(Objects::nonNull)
        .findFirst()
        .map(method -> ofMethod(type, method))
        .orElseGet(() -> own.isEmpty() ? ofClass(type) : Needs.NONE);
  }

  private Needs ofMethod(Class<?> type, Method method) {
    boolean waived = isWaived(method);
    List<MergedAnnotation<Behind>> behind = new ArrayList<>(behindOn(method));
    // A subclass may bring an interface to a method that it only inherits.
    for (Class<?> face :
        type == method.getDeclaringClass()
            ? new Class<?>[0]
            : ClassUtils.getAllInterfacesForClass(type)) {
      Method implemented =
          ClassUtils.getMethodIfAvailable(face, method.getName(), method.getParameterTypes());
      behind.addAll(implemented == null ? List.of() : behindOn(implemented));
    }
    for (MergedAnnotation<Behind> onClass : behindOn(type)) {
      if (!(waived
          && onClass.getSource() instanceof Class<?> source
          && source.isAssignableFrom(method.getDeclaringClass()))) {
        behind.add(onClass);
      }
    }
    return needs(
        type.getSimpleName() + "." + method.getName() + "()",
        type,
        behind,
        waived || isWaived(type),
        !waived);
  }

  private Needs needs(
      String label,
      Class<?> type,
      List<MergedAnnotation<Behind>> behind,
      boolean waived,
      boolean asksForUser) {
    Set<Need> all = new LinkedHashSet<>(waived || guard == null ? List.of() : List.of(guard));
    for (MergedAnnotation<Behind> annotation : behind) {
      for (Class<?> filter : annotation.getClassArray("value")) {
        all.add(need(filter.getSimpleName(), part -> filter.isAssignableFrom(part.type()), false));
      }
      for (String name : annotation.getStringArray("member")) {
        all.add(need("member " + Text.quote(name), part -> part.name().equals(name), false));
      }
    }
    return new Needs(
        label, List.copyOf(all), asksForUser, !declared.handlers.contains(type.getName()));
  }

  private Need need(String label, Predicate<DeclaredBean> test, boolean isGuard) {
    Map<Boolean, List<String>> names =
        declared.parts.stream()
            .filter(part -> !part.isMatcher() && test.test(part))
            .collect(
                Collectors.partitioningBy(
                    DeclaredBean::isSecurityChain,
                    Collectors.mapping(DeclaredBean::name, Collectors.toList())));
    return new Need(
        label, names.getOrDefault(false, List.of()), names.getOrDefault(true, List.of()), isGuard);
  }

  private static List<MergedAnnotation<Behind>> behindOn(AnnotatedElement element) {
    return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream(Behind.class)
        .toList();
  }

  private static boolean isWaived(AnnotatedElement element) {
    return MergedAnnotations.from(element, SearchStrategy.DIRECT).stream(Unguarded.class)
        .anyMatch(waiver -> !waiver.getString("value").isBlank());
  }
}
