package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.spring.ContextBridge;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.util.Collections;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the target of a {@link DelegatingFilterProxy}. */
final class TargetLookup {
  private static final String ROOT_CONTEXT =
      "org.springframework.web.context.WebApplicationContext.ROOT";

  /** The target is not there, though it may be later. */
  static final class NotFound extends ServletException {
    private static final long serialVersionUID = 1;

    NotFound(String message, @Nullable Throwable cause) {
      super(message + " No request passes.", cause);
    }
  }

  private TargetLookup() {}

  static Filter ask(Supplier<? extends @Nullable Filter> supplier) throws NotFound {
    Filter found;
    try {
      found = supplier.get();
    } catch (RuntimeException e) {
      throw new NotFound("The delegating proxy's supplier failed.", e);
    }
    if (found == null) {
      throw new NotFound("The delegating proxy's supplier returned no filter.", null);
    }
    return found;
  }

  static Filter find(ServletContext context, String name, @Nullable String contextAttribute)
      throws ServletException {
    String where;
    Object found;
    if (contextAttribute != null) {
      where = "the Spring context in the attribute " + Text.quote(contextAttribute);
      found = bean(context.getAttribute(contextAttribute), name);
    } else {
      where =
          "Spring's root and dispatcher contexts, if any, and the servlet context attribute of that name";
      found = bean(context.getAttribute(ROOT_CONTEXT), name);
      found = found != null ? found : soleBeanInOtherContexts(context, name);
      found = found != null ? found : context.getAttribute(name);
    }
    if (found == null) {
      throw new NotFound(
          "Found no filter named "
              + Text.quote(name)
              + " in "
              + where
              + ". Fix: put it there, or set targetBeanName.",
          null);
    }
    if (found instanceof Filter filter) {
      return filter;
    }
    throw new ServletException(
        Text.quote(name)
            + " is a "
            + found.getClass().getName()
            + ", not a Filter. Fix: set targetBeanName.");
  }

  private static @Nullable Object soleBeanInOtherContexts(ServletContext context, String name)
      throws ServletException {
    Object found = null;
    for (String attribute : Collections.list(context.getAttributeNames())) {
      Object bean = bean(context.getAttribute(attribute), name);
      if (bean != null && found != null && bean != found) {
        throw new ServletException(
            "Several Spring contexts have a bean "
                + Text.quote(name)
                + ". Fix: set contextAttribute.");
      }
      found = bean != null ? bean : found;
    }
    return found;
  }

  private static @Nullable Object bean(@Nullable Object candidate, String name) {
    try {
      if (!ContextBridge.isContext(candidate)) {
        return null;
      }
    } catch (NoClassDefFoundError springIsAbsent) {
      return null;
    }
    return ContextBridge.bean(candidate, name);
  }
}
