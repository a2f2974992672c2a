package dev.chainsmith.processor;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** A guard that leaves a mark on the requests that it sees. */
public abstract class Mark implements jakarta.servlet.Filter {
  static final String ATTRIBUTE = "guarded";

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    request.setAttribute(ATTRIBUTE, true);
    chain.doFilter(request, response);
  }
}
