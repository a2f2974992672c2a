package dev.chainsmith.runtime.internal.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.web.context.WebApplicationContext;

/** The core's only way into Spring. Its methods fail to link where spring-web is absent. */
public final class ContextBridge {
  private ContextBridge() {}

  public static boolean isContext(@Nullable Object candidate) {
    return candidate instanceof WebApplicationContext;
  }

  public static @Nullable Object bean(@Nullable Object context, String name) {
    return context instanceof WebApplicationContext beans && beans.containsBean(name)
        ? beans.getBean(name)
        : null;
  }
}
