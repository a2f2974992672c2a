package dev.chainsmith.demo;

import dev.chainsmith.annotations.ChainMember;
import dev.chainsmith.annotations.FilterOrder;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Stands in for a real login: it takes a header's word for the client's role. */
@ChainMember(chain = "admin", order = FilterOrder.AUTHORIZATION)
final class AdminFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if ("admin".equals(((HttpServletRequest) request).getHeader("X-Role"))) {
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).sendError(HttpServletResponse.SC_FORBIDDEN);
    }
  }
}
