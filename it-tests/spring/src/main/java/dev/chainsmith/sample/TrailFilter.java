package dev.chainsmith.sample;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;

/** Leaves its mark and continues. */
public class TrailFilter implements Filter {
  private final String mark;

  public TrailFilter(String mark) {
    this.mark = mark;
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Trail.add(request, mark);
    chain.doFilter(request, response);
  }
}
