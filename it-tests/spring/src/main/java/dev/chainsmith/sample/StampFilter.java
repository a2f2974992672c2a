package dev.chainsmith.sample;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.filter.OncePerRequestFilter;

/** Leaves a mark that an init parameter can replace. */
public class StampFilter extends OncePerRequestFilter {
  private String mark;

  public StampFilter(String mark) {
    this.mark = mark;
  }

  public void setMark(String mark) {
    this.mark = mark;
  }

  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Trail.add(request, mark);
    chain.doFilter(request, response);
  }
}
