package dev.chainsmith.runtime.internal.endpoints.survey;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.util.pattern.PathPatternParser;

/** One pattern of a handler or servlet that is running. */
public sealed interface LiveEndpoint {
  /** Below the context path. */
  PathPattern pattern();

  /** Empty for all. */
  List<String> methods();

  /** Whether it surely gets this request in the place of another endpoint that matches it too. */
  boolean takesFrom(LiveEndpoint other, String method, String path);

  /**
   * Null for one that Spring takes and our parser does not, which is then judged on each request.
   */
  static @Nullable PathPattern parse(String prefix, String pattern) {
    String whole = prefix + (pattern.isEmpty() || pattern.startsWith("/") ? "" : "/") + pattern;
    try {
      return PatternParser.parse(whole.isEmpty() ? "/" : whole);
    } catch (PatternException e) {
      return null;
    }
  }

  /** A servlet's mapping. The container prefers the higher rank. */
  record OfServlet(PathPattern pattern, Class<?> type, Servlets.Kind kind, int rank)
      implements LiveEndpoint {
    /** Whether it stands for handlers or files that are judged one by one. */
    public boolean runsOthers() {
      return kind == Servlets.Kind.MVC || kind == Servlets.Kind.FILES;
    }

    @Override
    public List<String> methods() {
      return List.of();
    }

    @Override
    public boolean takesFrom(LiveEndpoint other, String method, String path) {
      return other instanceof OfServlet servlet
          ? rank > servlet.rank
          : !runsOthers() && !pattern.text.equals("/**");
    }
  }

  /** A mapping in Spring MVC. Only a handler method has {@code info}. */
  record OfHandler(
      PathPattern pattern,
      List<String> methods,
      Object handler,
      AbstractHandlerMapping mapping,
      @Nullable RequestMappingInfo info)
      implements LiveEndpoint {
    @Override
    public boolean takesFrom(LiveEndpoint other, String method, String path) {
      if (!(other instanceof OfHandler rival)) {
        return false;
      }
      if (!mapping.equals(rival.mapping)) {
        // An earlier mapping that knows the path answers even a wrong method by itself.
        return mapping.getOrder() < rival.mapping.getOrder();
      }
      if ((!methods.isEmpty() && !methods.contains(method))
          || (conditions().contains(", ") && !conditions().equals(rival.conditions()))) {
        return false;
      }
      int comparison = specificity(path).compare(pattern.text, rival.pattern.text);
      return comparison < 0
          || (comparison == 0
              && !methods.isEmpty()
              && rival.methods.isEmpty()
              && conditions().equals(rival.conditions()));
    }

    /** As text, since Spring 7 has conditions that Spring 6 has no getter for. */
    private String conditions() {
      return info == null ? "" : info.mutate().paths("/").methods().build().toString();
    }

    private Comparator<String> specificity(String path) {
      Comparator<String> exactFirst = Comparator.comparing(text -> !text.equals(path));
      return exactFirst.thenComparing(
          mapping.usesPathPatterns()
              ? Comparator.comparing(
                  PathPatternParser.defaultInstance::parse,
                  org.springframework.web.util.pattern.PathPattern.SPECIFICITY_COMPARATOR)
              : new AntPathMatcher().getPatternComparator(path));
    }
  }
}
