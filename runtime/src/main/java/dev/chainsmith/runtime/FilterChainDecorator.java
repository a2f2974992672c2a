package dev.chainsmith.runtime;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;

/**
 * Adds behaviour, such as timing, around chains and filters. The first decorator given to the
 * builder is the outermost. A decorator is trusted to call what it wraps.
 */
public interface FilterChainDecorator {
  /**
   * Wraps one dispatch's filters together with all that follows them. Called on each dispatch.
   *
   * @param chainName the chain, or {@code "*"} for a request that matched none
   */
  default FilterChain decorateChain(String chainName, FilterChain chain) {
    return chain;
  }

  /**
   * Wraps one filter in one chain. Called when the proxy is built; {@code init} and {@code destroy}
   * still go to the original.
   */
  default Filter decorateFilter(String chainName, String filterName, Filter filter) {
    return filter;
  }
}
