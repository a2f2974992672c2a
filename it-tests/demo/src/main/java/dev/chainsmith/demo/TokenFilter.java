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
import java.util.Set;

/** Lets in API clients that show a known token. It needs them, so the application passes it in. */
@ChainMember(chain = "api", order = FilterOrder.AUTHENTICATION)
final class TokenFilter implements Filter {
  private final Set<String> tokens;

  TokenFilter(Set<String> tokens) {
    this.tokens = tokens;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    String token = ((HttpServletRequest) request).getHeader("X-Token");
    if (token != null && tokens.contains(token)) {
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).sendError(HttpServletResponse.SC_UNAUTHORIZED);
    }
  }
}
