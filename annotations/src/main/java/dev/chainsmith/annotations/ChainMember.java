package dev.chainsmith.annotations;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.annotation.WebInitParam;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Puts a filter into a chain. It goes on a {@code Filter} class, or on a static factory or Spring
 * {@code @Bean} method that returns one, or on a {@code @Bean} method that returns Spring
 * Security's {@code SecurityFilterChain}.
 *
 * <pre>
 * &#64;ChainMember(chain = "api", order = 20, pattern = "/api/**")
 * public class TokenFilter implements Filter { ... }
 * </pre>
 *
 * <p>One class or method is one instance, however many chains it joins.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.METHOD})
@Repeatable(ChainMember.List.class)
public @interface ChainMember {
  /**
   * The chains it joins. {@code "*"} stands for every chain that is not unfiltered, and for
   * requests that match no chain and are let through.
   */
  String[] chain() default "default";

  /**
   * Lower runs first; {@link FilterOrder} has the usual phases. When it is not written, the member
   * takes the highest order among its {@link #after}, else the lowest among its {@link #before},
   * else 0.
   */
  int order() default 0;

  /**
   * The paths it runs on, by default the whole chain. Required in a chain that has no {@link
   * Chain#pattern}, other than {@code "default"}.
   */
  String[] pattern() default {};

  /**
   * Paths that skip this member. The request stays in the chain. Here and wherever patterns are
   * taken, one may start with a method, as in {@code "POST /register"}.
   */
  String[] exclude() default {};

  /** The HTTP methods it runs on, by default all. {@code GET} brings {@code HEAD}. */
  String[] methods() default {};

  /**
   * The kinds of dispatch it runs on. When it is not written, well-known filters and Spring
   * Security chains get the further kinds that they need.
   */
  DispatcherType[] dispatchers() default DispatcherType.REQUEST;

  /** Classes or supertypes of members that must run later. */
  Class<?>[] before() default {};

  /** Classes or supertypes of members that must run earlier. */
  Class<?>[] after() default {};

  /** The parameters of its {@code FilterConfig}. Repeats must agree. */
  WebInitParam[] initParams() default {};

  /**
   * Whether Spring resolves {@code ${name}} and {@code ${name:default}} in the values of {@link
   * #initParams}, from its environment. One that cannot be resolved stops the start, and outside
   * Spring none can. Write {@code false} to say that the filter wants that very text. Repeats must
   * agree.
   */
  boolean placeholders() default false;

  /**
   * Whether it may be absent. In Spring it runs if its bean is there; elsewhere, only if it is
   * given to its builder method. Repeats must agree.
   */
  boolean optional() default false;

  /** Holds repeated {@link ChainMember} annotations. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target({ElementType.TYPE, ElementType.METHOD})
  @interface List {
    /** The repeats. */
    ChainMember[] value();
  }
}
