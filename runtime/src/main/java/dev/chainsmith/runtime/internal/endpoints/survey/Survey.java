package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import jakarta.servlet.ServletContext;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** The servlets of a server, and the handlers of one context that it serves. */
public final class Survey {
  public final Servlets servlets;
  public final List<LiveEndpoint> endpoints;

  /** Null without Spring MVC. */
  public final @Nullable Mappings mappings;

  /**
   * Asks the server and the handler mappings.
   *
   * @param ours the application's context, which the surveyed one is or lies below
   * @param inFull whether lazy mappings are created for it, and those of the contexts above count
   */
  public Survey(
      ApplicationContext ours, ApplicationContext context, ServletContext server, boolean inFull) {
    this(new Servlets(ours, server), context, inFull, context.equals(ours));
  }

  /** Of a whole application. */
  public static Survey of(ApplicationContext context) {
    return new Survey(Servlets.of(context), context, true, true);
  }

  private Survey(Servlets servlets, ApplicationContext context, boolean inFull, boolean isOurs) {
    this.servlets = servlets;
    endpoints = servlets.endpoints();
    List<String> prefixes = servlets.prefixesOf(context);
    mappings = Libraries.hasMvc() ? new Mappings(context, prefixes, inFull) : null;
    if (mappings != null) {
      if (inFull && isOurs) {
        mappings.addThoseAbove(prefixes);
      }
      endpoints.addAll(mappings.endpoints);
    }
  }

  /** Whether there may be more endpoints than it lists. */
  public boolean isPartial() {
    return mappings == null || mappings.isPartial() || !servlets.restFilters.isEmpty();
  }
}
