package dev.chainsmith.runtime.internal.dispatch;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/**
 * The rest of a dispatch from one member on. It is immutable, so a filter may continue twice, or
 * later from another thread.
 */
record Step(Dispatch dispatch, int index) implements FilterChain {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response)
      throws IOException, ServletException {
    dispatch.step(index, request, response);
  }
}
