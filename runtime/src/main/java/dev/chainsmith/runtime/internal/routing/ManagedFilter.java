package dev.chainsmith.runtime.internal.routing;

import jakarta.servlet.Filter;

/** Stands in for a filter that has another owner: it gets the lifecycle calls, and no requests. */
public interface ManagedFilter extends Filter {
  /** The filter that gets the requests. */
  Filter target();
}
