package dev.chainsmith.it.containers;

import dev.chainsmith.it.containers.harness.Events;
import dev.chainsmith.it.containers.harness.Trail;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Reports its {@code init} and {@code destroy}, and signs the trail. */
final class ObservedFilter implements Filter {
  private final String label;
  private final Events events;

  /** It fails to start if its label is "bad-start", and to stop if it is "bad-stop". */
  ObservedFilter(String label, Events events) {
    this.label = label;
    this.events = events;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    Map<String, String> parameters = new TreeMap<>();
    for (String name : Collections.list(config.getInitParameterNames())) {
      parameters.put(name, config.getInitParameter(name));
    }
    events.add(
        "init "
            + label
            + " as "
            + config.getFilterName()
            + parameters
            + " in "
            + config.getServletContext().getContextPath());
    if (label.equals("bad-start")) {
      throw new ServletException("asked to fail");
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Trail.filter(label).doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    events.add("destroy " + label);
    if (label.equals("bad-stop")) {
      throw new IllegalStateException("asked to fail");
    }
  }
}
