package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Scope;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import jakarta.servlet.Filter;
import java.lang.System.Logger.Level;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.web.filter.ForwardedHeaderFilter;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;

/** Finds filters that change a request after the proxy has routed it by its old method or path. */
final class RewritingFilters {
  private RewritingFilters() {}

  static void check(Collection<DelegatingFilters.Registered> inOrder, Router router) {
    boolean behind = false;
    for (DelegatingFilters.Registered registered : inOrder) {
      for (Filter filter : behind ? registered.filters() : List.<Filter>of()) {
        check(filter, registered.name(), router);
      }
      behind |= registered.name().equals(FilterChainProxy.NAME);
    }
  }

  private static void check(Filter filter, String name, Router router) {
    String message =
        "%s can change a request's %s, but runs behind the proxy, which has chosen the filters by the old one. Fix: give it a FilterRegistrationBean with a lower order than the proxy's, such as setOrder(-200).";
    if (filter instanceof HiddenHttpMethodFilter) {
      if (router.scopes().stream().anyMatch(RewritingFilters::tellsHiddenMethodsFromPost)) {
        throw new IllegalStateException(message.formatted(name, "method"));
      }
    } else if ((filter instanceof UrlHandlerFilter || filter instanceof ForwardedHeaderFilter)
        && router.scopes().stream().anyMatch(RewritingFilters::dependsOnPath)) {
      // The one only trims a slash, and the other changes only the context path.
      if (filter instanceof UrlHandlerFilter && router.index.strictTrailingSlash) {
        throw new IllegalStateException(message.formatted(name, "path"));
      }
      Log.LOGGER.log(Level.WARNING, message.formatted(name, "path"));
    }
  }

  private static boolean tellsHiddenMethodsFromPost(Scope scope) {
    return Stream.concat(
            Stream.of(scope.methods), scope.entries().stream().map(PatternEntry::methods))
        .anyMatch(
            methods ->
                Stream.of("PUT", "DELETE", "PATCH")
                    .anyMatch(hidden -> methods.contains(hidden) != methods.contains("POST")));
  }

  private static boolean dependsOnPath(Scope scope) {
    return !scope.excludes.isEmpty()
        || (!scope.patterns.isEmpty() && !scope.patterns.contains("/**"));
  }
}
