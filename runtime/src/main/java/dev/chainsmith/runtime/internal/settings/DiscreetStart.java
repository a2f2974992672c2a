package dev.chainsmith.runtime.internal.settings;

import dev.chainsmith.runtime.internal.routing.ManagedFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** Starts a filter whose parameters may be secrets. A failure to parse one would quote it. */
final class DiscreetStart implements ManagedFilter {
  private final Filter filter;
  private final String parameters;

  DiscreetStart(Filter filter, String parameters) {
    this.filter = filter;
    this.parameters = parameters;
  }

  @Override
  public Filter target() {
    return filter instanceof ManagedFilter managed ? managed.target() : filter;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      filter.init(config);
    } catch (Exception e) { // Kotlin's filters throw checked exceptions undeclared.
      ServletException discreet =
          new ServletException(
              e.getClass().getName()
                  + ", whose message is left out since it may quote a secret. Fix: check the values for "
                  + parameters);
      discreet.setStackTrace(e.getStackTrace());
      throw discreet;
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    filter.doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    filter.destroy();
  }
}
