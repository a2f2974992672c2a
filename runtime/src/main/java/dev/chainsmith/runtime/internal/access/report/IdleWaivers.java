package dev.chainsmith.runtime.internal.access.report;

import dev.chainsmith.runtime.internal.access.live.Targets;
import dev.chainsmith.runtime.internal.access.model.Endpoint;
import dev.chainsmith.runtime.internal.access.report.Findings.Heading;
import dev.chainsmith.runtime.internal.endpoints.needs.HandlerAnnotations;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import jakarta.servlet.Servlet;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.BeansException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** Finds each {@code @Unguarded} on a bean that no request is judged by. */
final class IdleWaivers {
  private static final List<String> SERVED_OTHERWISE =
      List.of("jakarta.ws.rs.Path", "jakarta.websocket.server.ServerEndpoint");

  private final Set<Class<?>> handlerTypes = new HashSet<>();
  private final Set<String> handlerMethods = new HashSet<>();
  private final Findings findings;

  private IdleWaivers(Findings findings) {
    this.findings = findings;
  }

  static void find(
      ApplicationContext context,
      List<Endpoint> endpoints,
      Set<String> seenByBuild,
      Findings findings) {
    IdleWaivers waivers = new IdleWaivers(findings);
    for (Endpoint endpoint : endpoints) {
      if (Targets.of(endpoint) instanceof Target.Handler mvc) {
        waivers.handlerTypes.add(HandlerKind.typeOf(mvc.handler()));
        if (mvc.handler() instanceof HandlerMethod method) {
          waivers.handlerMethods.add(method.getMethod().getName());
        }
      }
    }
    // The build has warned of its own classes, and a mapping of the application's may serve any
    // bean.
    if (endpoints.stream().noneMatch(endpoint -> endpoint.kind() == Endpoint.Kind.UNLISTED)) {
      for (String name : context.getBeanDefinitionNames()) {
        waivers.check(context, name, seenByBuild);
      }
    }
  }

  private void check(ApplicationContext context, String bean, Set<String> seenByBuild) {
    try {
      Class<?> shown = context.getType(bean, false);
      List<Class<?>> types =
          shown == null
              ? List.of()
              : Proxy.isProxyClass(shown)
                  ? List.of(shown.getInterfaces())
                  : List.of(ClassUtils.getUserClass(shown));
      for (Class<?> type : types) {
        if (!type.getName().startsWith("org.springframework.")
            && !seenByBuild.contains(type.getName())
            && !isServedOtherwise(type)) {
          check(type);
        }
      }
    } catch (BeansException | LinkageError needsAnAbsentLibrary) {
      // It serves nothing.
    }
  }

  private static boolean isServedOtherwise(Class<?> type) {
    return Servlet.class.isAssignableFrom(type)
        || SERVED_OTHERWISE.stream()
            .anyMatch(
                MergedAnnotations.from(type, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                    ::isPresent);
  }

  private void check(Class<?> type) {
    boolean isHandler = handlerTypes.stream().anyMatch(type::isAssignableFrom);
    if (!isHandler && HandlerAnnotations.reasonOn(type) != null) {
      add(type.getSimpleName());
    }
    for (Method method : type.getDeclaredMethods()) {
      if (method.getDeclaredAnnotations().length > 0
          && !(isHandler && handlerMethods.contains(method.getName()))
          && HandlerAnnotations.reasonOn(method) != null) {
        add(type.getSimpleName() + "." + method.getName() + "()");
      }
    }
  }

  private void add(String place) {
    findings.add(
        Heading.IDLE_WAIVER,
        place
            + " is not the handler of any request. Fix: remove it, and add the path that serves it to @ChainConfig(unguarded), as in \"POST /graphql\" or \"/books/**\".");
  }
}
