package dev.chainsmith.demo;

import dev.chainsmith.runtime.FilterChainDecorator;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.http.HttpServletResponse;

/** Tells the client, in response headers, which chain and filters its request went through. */
final class Trace implements FilterChainDecorator {
  static final String CHAIN = "X-Chain";
  static final String FILTER = "X-Filter";

  @Override
  public FilterChain decorateChain(String chainName, FilterChain chain) {
    return (request, response) -> {
      ((HttpServletResponse) response).setHeader(CHAIN, chainName);
      chain.doFilter(request, response);
    };
  }

  @Override
  public Filter decorateFilter(String chainName, String filterName, Filter filter) {
    return (request, response, chain) -> {
      ((HttpServletResponse) response).addHeader(FILTER, filterName);
      filter.doFilter(request, response, chain);
    };
  }
}
