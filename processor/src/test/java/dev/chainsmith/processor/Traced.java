package dev.chainsmith.processor;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.StringJoiner;

/** A filter that adds its name to a list on the request. */
public abstract class Traced implements Filter {
  static final String ATTRIBUTE = "trace";

  String name() {
    return getClass().getSimpleName();
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ((StringJoiner) request.getAttribute(ATTRIBUTE)).add(name());
    chain.doFilter(request, response);
  }
}
