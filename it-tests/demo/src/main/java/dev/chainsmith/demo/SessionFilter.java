package dev.chainsmith.demo;

import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.annotations.FilterOrder;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** Gives each visitor a session. */
@ChainMember(
    chain = {"web", "admin"},
    order = FilterOrder.SESSION)
final class SessionFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ((HttpServletRequest) request).getSession(true);
    chain.doFilter(request, response);
  }
}
