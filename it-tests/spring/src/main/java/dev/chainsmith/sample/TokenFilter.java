package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** A member that is no bean, so it is created with injection. */
@ChainMember(
    chain = {"api", "partner"},
    order = 10)
public class TokenFilter implements Filter {
  private final TokenStore tokens;

  public TokenFilter(TokenStore tokens) {
    this.tokens = tokens;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (tokens.isValid(((HttpServletRequest) request).getHeader("X-Token"))) {
      Trail.add(request, "token");
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_UNAUTHORIZED);
    }
  }
}
