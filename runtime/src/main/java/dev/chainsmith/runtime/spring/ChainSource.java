package dev.chainsmith.runtime.spring;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.RequestMatcher;
import jakarta.servlet.Filter;

/**
 * How a generated class describes itself to {@link ChainImport}. It is public for generated code;
 * an application only imports that class.
 */
public interface ChainSource {
  /** Says where each named filter and matcher comes from. */
  void declareBeans(Beans beans);

  /** Adds the routing table, which refers to those names. */
  void declareChains(FilterChainProxy.Builder proxy);

  /** Receives the filters and matchers. Only Chainsmith implements it. */
  interface Beans {
    /** A filter that is the bean of this type, or else is created with injection. */
    void filterClass(String name, boolean optional, Class<? extends Filter> type);

    /** A filter that is the bean of a {@code @Bean} method in the class with this binary name. */
    void beanMethod(String name, boolean optional, String owner, String method);

    /** A filter that a static method makes from injected arguments of these erased types. */
    void factoryMethod(
        String name, boolean optional, Class<?> owner, String method, String... parameterTypes);

    /** A matcher that is the bean of this type, or else is created with injection. */
    void matcherClass(String name, Class<? extends RequestMatcher> type);
  }
}
