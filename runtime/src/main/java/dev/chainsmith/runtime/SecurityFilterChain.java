package dev.chainsmith.runtime;

import dev.chainsmith.runtime.internal.matcher.SimpleChain;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;

/**
 * Some filters, and the test that selects them. They run on every kind of dispatch that passes it.
 *
 * <pre>{@code
 * SecurityFilterChain.of("office", RequestMatchers.ipRange("10.0.0.0/8"), new AuditFilter())
 * }</pre>
 */
public interface SecurityFilterChain {
  /** Whether this chain would take the request, were it tried first. */
  boolean matches(HttpServletRequest request);

  /** The filters, in order. A proxy reads the list once, when it is built. */
  List<Filter> getFilters();

  /** The name in logs and explanations; by default that of the class. */
  default String getName() {
    return getClass().getName();
  }

  /** A chain that runs these filters on each request that the matcher accepts. */
  static SecurityFilterChain of(String name, RequestMatcher matcher, Filter... filters) {
    return new SimpleChain(name, matcher, List.of(filters));
  }
}
