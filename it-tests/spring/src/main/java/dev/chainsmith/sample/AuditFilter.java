package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/** A member that {@link ShopFilters} puts behind a CGLIB proxy. */
@Component
@ChainMember(chain = "api", order = 50)
class AuditFilter extends OncePerRequestFilter {
  @Override
  protected void doFilterInternal(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Trail.add(request, "audit");
    chain.doFilter(request, response);
  }
}
