package dev.chainsmith.it.spring;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.springframework.core.Ordered;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** Sits just outside the proxy, and sees who is on the thread before and after it. */
final class ContextWatcher implements Filter, Ordered {
  private final BlockingQueue<String> seen = new LinkedBlockingQueue<>();

  @Override
  public int getOrder() {
    return -100;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (request.getParameter("watch") == null) {
      chain.doFilter(request, response);
      return;
    }
    String before = user();
    try {
      chain.doFilter(request, response);
    } finally {
      seen.add(before + ", then " + user());
    }
  }

  /** Waits, since a client can have its answer before the filters have returned. */
  String next() throws InterruptedException {
    return seen.poll(2, TimeUnit.MINUTES);
  }

  static String user() {
    Authentication user = SecurityContextHolder.getContext().getAuthentication();
    return user == null ? "nobody" : user.getName();
  }
}
