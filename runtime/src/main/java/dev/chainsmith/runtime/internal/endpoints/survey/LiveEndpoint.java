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

  Target target();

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
  record OfServlet(PathPattern pattern, LiveServlet servlet, String mapping, int rank)
      implements LiveEndpoint {
    /** Whether it stands for handlers or files that are judged one by one. */
    public boolean runsOthers() {
      return servlet.kind() == LiveServlet.Kind.MVC || servlet.kind() == LiveServlet.Kind.FILES;
    }

    @Override
    public Target target() {
      return switch (servlet.kind()) {
        case FILES -> new Target.File();
        case REST -> new Target.AnyResource(Servlets.prefixOf(mapping));
        case MVC, PLAIN -> new Target.OfServlet(servlet.type());
      };
    }

    @Override
    public List<String> methods() {
      return List.of();
    }

    @Override
    public boolean takesFrom(LiveEndpoint other, String method, String path) {
      return other instanceof OfServlet rival
          ? rank > rival.rank
          : !runsOthers() && !pattern.text.equals("/**");
    }
  }

  /**
   * A mapping in Spring MVC. Only a handler method has {@code info}.
   *
   * @param isNested whether its handler mapping stands inside another, which may pass it over
   */
  record OfHandler(
      PathPattern pattern,
      List<String> methods,
      Target.Handler target,
      AbstractHandlerMapping mapping,
      @Nullable RequestMappingInfo info,
      boolean isNested)
      implements LiveEndpoint {
    public Object handler() {
      return target.handler();
    }

    @Override
    public boolean takesFrom(LiveEndpoint other, String method, String path) {
      if (isNested || !(other instanceof OfHandler rival)) {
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
