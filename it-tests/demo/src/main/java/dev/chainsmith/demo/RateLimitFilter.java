package dev.chainsmith.demo;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.annotation.WebInitParam;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;

/** Takes only so many orders a minute. */
@ChainMember(
    chain = "api",
    methods = "POST",
    after = TokenFilter.class,
    initParams = @WebInitParam(name = "perMinute", value = "1"))
final class RateLimitFilter implements Filter {
  private static final int TOO_MANY_REQUESTS = 429;

  private final Deque<Instant> recent = new ArrayDeque<>();
  private int perMinute;

  @Override
  public void init(FilterConfig config) {
    perMinute = Integer.parseInt(config.getInitParameter("perMinute"));
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (admit(Instant.now())) {
      chain.doFilter(request, response);
    } else {
      ((HttpServletResponse) response).sendError(TOO_MANY_REQUESTS);
    }
  }

  private synchronized boolean admit(Instant now) {
    recent.removeIf(then -> then.isBefore(now.minusSeconds(60)));
    return recent.size() < perMinute && recent.add(now);
  }
}
