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

  /** Says what the build has claimed, for the checks at start-up and on each request. */
  default void declareClaims(Claims claims) {}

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

  /** Receives the claims. Each call adds to the earlier ones. Only Chainsmith implements it. */
  interface Claims {
    /** Every endpoint must be behind a member of at least one of these types. */
    void guards(String... binaryTypeNames);

    /** Patterns that excuse the handlers which the build did not see. Each may name a method. */
    void unguarded(String... entries);

    /** The Spring MVC controllers whose endpoints the build read. */
    void handlers(String... binaryClassNames);

    /**
     * What the build found that some handlers of one class need.
     *
     * @param needs words, each after a space: {@code open} if guards are waived, {@code anonymous}
     *     if no signed-in caller is needed, and {@code type:NAME} or {@code member:NAME} for each
     *     {@code @Behind}
     * @param handlers each a method with its erased parameter types, or empty for the class itself
     */
    void endpoints(String binaryClassName, String needs, String... handlers);

    /**
     * The pattern entries of a Jakarta REST handler that {@link #endpoints} names, at one mount.
     */
    void resource(String binaryClassName, String handler, String mount, String... patternEntries);

    /**
     * Spring Security members that neither their own annotation nor a claim keeps on error pages.
     */
    void mayMissErrorPages(String... memberNames);

    /** The patterns of one {@code @RequireFilter}, and how a message names its filter. */
    void requirement(String label, String... patternEntries);

    /** One group of optional members, of which exactly one must be there. */
    void alternatives(String... memberNames);

    /** A matcher that asks these Spring Security members whether they take a request. */
    void memberMatcher(String matcherName, String... memberNames);
  }
}
