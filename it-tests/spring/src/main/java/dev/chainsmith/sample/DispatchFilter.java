package dev.chainsmith.sample;

import dev.chainsmith.annotations.ChainMember;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import org.springframework.stereotype.Component;

/** A scanned member of every chain, which marks the kind of each dispatch. */
@Component
@ChainMember(
    chain = "*",
    order = 1,
    dispatchers = {DispatcherType.REQUEST, DispatcherType.ASYNC, DispatcherType.ERROR})
class DispatchFilter implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    Trail.add(request, request.getDispatcherType().name());
    chain.doFilter(request, response);
  }
}
