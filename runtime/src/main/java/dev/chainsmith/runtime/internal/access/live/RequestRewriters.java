package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.deployment.PrivateState;
import jakarta.servlet.Filter;
import java.util.Map;
import java.util.Objects;

/**
 * Spring's filters that change a request's method or path. After authorization, they let a request
 * be judged as one thing and served as another.
 */
final class RequestRewriters {
  private static final String FILTERS = "org.springframework.web.filter.";

  private RequestRewriters() {}

  static void refuseAfterAuthorization(Filter filter) {
    if (Libraries.isA(filter.getClass(), FILTERS + "HiddenHttpMethodFilter")
        || (Libraries.isA(filter.getClass(), FILTERS + "UrlHandlerFilter")
            && !onlyRedirects(filter))) {
      throw new IllegalStateException(
          filter.getClass().getSimpleName()
              + " changes requests after Spring Security has judged them, so its rules can be passed by and the access table would be false."
              + " Fix: run it first, from a FilterRegistrationBean with setOrder(Ordered.HIGHEST_PRECEDENCE).");
    }
  }

  private static boolean onlyRedirects(Filter filter) {
    Object holder =
        Objects.requireNonNullElse(PrivateState.field(filter, "handlerRegistry"), filter);
    return PrivateState.field(holder, "handlers") instanceof Map<?, ?> handlers
        && handlers.keySet().stream()
            .allMatch(handler -> handler.getClass().getSimpleName().startsWith("Redirect"));
  }
}
