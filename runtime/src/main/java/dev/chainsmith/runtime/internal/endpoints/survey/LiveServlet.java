package dev.chainsmith.runtime.internal.endpoints.survey;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/**
 * A servlet of the server's.
 *
 * @param className as registered; the container may hide the class itself
 * @param context that of a dispatcher, where it has one by now
 */
public record LiveServlet(
    String name,
    String className,
    Class<?> type,
    Kind kind,
    Collection<String> mappings,
    @Nullable ApplicationContext context) {
  /** Who judges its requests. */
  public enum Kind {
    /** A dispatcher that sees our beans. Its handlers are judged one by one. */
    MVC,
    /** The container's own, for files and JSPs. */
    FILES,
    /** A Jakarta REST runtime. */
    REST,
    PLAIN
  }
}
