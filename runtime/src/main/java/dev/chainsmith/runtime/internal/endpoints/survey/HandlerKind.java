package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.spring.deployment.PrivateState;
import jakarta.servlet.Servlet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.cors.PreFlightRequestHandler;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.ServletForwardingController;
import org.springframework.web.servlet.mvc.ServletWrappingController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** The kinds of Spring MVC handler that the checks tell apart. */
public enum HandlerKind {
  /**
   * It serves nothing itself: Spring's answer to a preflight or OPTIONS, or a step to a welcome
   * page.
   */
  FRAMEWORK,
  FILES,
  /**
   * Actuator's or Spring Data REST's: one mapping, with the names of many things in its variables.
   */
  DIRECTORY,
  /** One of Spring's controllers that only hand a request on. */
  FORWARDER,
  ORDINARY;

  private static final Pattern DIRECTORIES =
      Pattern.compile("org\\.springframework\\.(boot\\.(.*\\.)?actuate|data\\.rest\\.webmvc)\\..*");

  public static HandlerKind of(Object handler) {
    Class<?> type = typeOf(handler);
    if (handler instanceof HandlerMethod) {
      if (!type.getName().startsWith("org.springframework.")) {
        return ORDINARY;
      }
      if (type.getEnclosingClass() == RequestMappingInfoHandlerMapping.class) {
        return FRAMEWORK;
      }
      return DIRECTORIES.matcher(type.getName()).matches() ? DIRECTORY : ORDINARY;
    }
    if (StaticFiles.isWelcomeForward(handler)
        || (type.getName().startsWith("org.springframework.")
            && (handler instanceof PreFlightRequestHandler
                || type.getName().contains(".WelcomePageNotAcceptable")))) {
      return FRAMEWORK;
    }
    if (StaticFiles.areServedBy(handler)) {
      return FILES;
    }
    return type == ServletForwardingController.class
            || type == ServletWrappingController.class
            || (handler instanceof ParameterizableViewController view
                && type == ParameterizableViewController.class
                && String.valueOf(view.getViewName()).startsWith("forward:"))
        ? FORWARDER
        : ORDINARY;
  }

  /** The servlet that Spring calls by itself, past the container. */
  public static @Nullable Class<?> servletInside(Object handler) {
    // Asked first, since ruling out an interface takes a search.
    if (handler instanceof HandlerMethod) {
      return null;
    }
    if (handler instanceof Servlet) {
      return ClassUtils.getUserClass(handler);
    }
    return handler instanceof ServletWrappingController
            && PrivateState.field(handler, "servletClass") instanceof Class<?> servlet
        ? servlet
        : null;
  }

  /** The class of a handler or of its method's bean, which may be a JDK proxy's. */
  public static Class<?> typeOf(Object handler) {
    return handler instanceof HandlerMethod method
        ? method.getBeanType()
        : ClassUtils.getUserClass(handler);
  }
}
