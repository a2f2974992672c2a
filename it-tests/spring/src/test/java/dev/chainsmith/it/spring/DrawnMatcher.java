package dev.chainsmith.it.spring;

import jakarta.servlet.DispatcherType;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.http.HttpMethod;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.AndRequestMatcher;
import org.springframework.security.web.util.matcher.DispatcherTypeRequestMatcher;
import org.springframework.security.web.util.matcher.NegatedRequestMatcher;
import org.springframework.security.web.util.matcher.OrRequestMatcher;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatchers;
import org.springframework.util.ClassUtils;

/** A random matcher. Its method is null for all. */
record DrawnMatcher(Op op, HttpMethod method, String pattern, List<DrawnMatcher> parts) {
  static final List<HttpMethod> METHODS =
      List.of(HttpMethod.GET, HttpMethod.POST, HttpMethod.HEAD, HttpMethod.DELETE);

  /** The table names it by this class. */
  private static final RequestMatcher HINTED = request -> request.getHeader("X-Hint") != null;

  private static final List<String> SEGMENTS =
      List.of("a", "a", "a", "b", "b", "c", "{v#}", "{v#}", "*", "*.js", "?", "{v#:\\d+}");
  static final List<String> REGEXES =
      List.of("/a/.*", "/b.*", "/[ab]/c", ".*\\.js", "/a/\\d+(/.*)?");

  /**
   * {@code TEXT} is a plain pattern in the DSL. Version 7 has no Ant matcher, and gets a path's.
   */
  enum Op {
    TEXT,
    PATH,
    ANT,
    REGEX,
    DISPATCH,
    CUSTOM,
    NOT,
    ALL,
    ANY
  }

  static String drawPattern(Random random) {
    StringBuilder pattern = new StringBuilder();
    for (int i = random.nextInt(5) / 2; i >= 0; i--) {
      pattern
          .append('/')
          .append(SEGMENTS.get(random.nextInt(SEGMENTS.size())).replace("#", "" + i));
    }
    int end = random.nextInt(12);
    return pattern + (end < 5 ? "/**" : end == 5 ? "/" : "");
  }

  static DrawnMatcher draw(Random random, int depth) {
    Op[] ops = Op.values();
    Op op =
        random.nextBoolean()
            ? Op.TEXT
            : ops[random.nextInt(depth == 0 ? List.of(ops).indexOf(Op.NOT) : ops.length)];
    int count = op == Op.NOT ? 1 : op == Op.ALL || op == Op.ANY ? 2 : 0;
    return new DrawnMatcher(
        op,
        random.nextInt(4) == 0 ? METHODS.get(random.nextInt(METHODS.size())) : null,
        op == Op.REGEX ? REGEXES.get(random.nextInt(REGEXES.size())) : drawPattern(random),
        Stream.generate(() -> draw(random, depth - 1)).limit(count).toList());
  }

  RequestMatcher matcher(String servletPath, boolean respelt) {
    RequestMatcher[] inner =
        parts.stream()
            .map(part -> part.matcher(servletPath, respelt))
            .toArray(RequestMatcher[]::new);
    String name = method == null ? null : method.name();
    String whole = servletPath + (respelt ? pattern.replace("{v", "{other") : pattern);
    return switch (op) {
      case TEXT, PATH -> PathPatternRequestMatcher.withDefaults().matcher(method, whole);
      case ANT ->
          Compiled.ON_BOOT_3 && !respelt
              ? ant(whole, name)
              : PathPatternRequestMatcher.withDefaults().matcher(method, whole);
      case REGEX -> new RegexRequestMatcher(servletPath + pattern, name);
      case DISPATCH ->
          new DispatcherTypeRequestMatcher(
              method == null ? DispatcherType.ERROR : DispatcherType.REQUEST, method);
      case CUSTOM -> HINTED;
      case NOT -> respelt ? RequestMatchers.not(inner[0]) : new NegatedRequestMatcher(inner[0]);
      case ALL ->
          respelt ? RequestMatchers.allOf(inner[1], inner[0]) : new AndRequestMatcher(inner);
      case ANY -> respelt ? RequestMatchers.anyOf(inner[1], inner[0]) : new OrRequestMatcher(inner);
    };
  }

  private static RequestMatcher ant(String pattern, String method) {
    Class<?> type =
        ClassUtils.resolveClassName(
            "org.springframework.security.web.util.matcher.AntPathRequestMatcher", null);
    return (RequestMatcher)
        BeanUtils.instantiateClass(
            ClassUtils.getConstructorIfAvailable(type, String.class, String.class),
            pattern,
            method);
  }

  @Override
  public String toString() {
    return op + (parts.isEmpty() ? " " + Objects.toString(method, "") + pattern : parts.toString());
  }
}
