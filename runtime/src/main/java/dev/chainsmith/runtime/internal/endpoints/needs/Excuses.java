package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.runtime.internal.endpoints.gate.Trail;
import dev.chainsmith.runtime.internal.firewall.PathRule;
import dev.chainsmith.runtime.internal.firewall.RequestPath;
import dev.chainsmith.runtime.internal.routing.Condition;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.web.method.HandlerMethod;

/** What needs no guard: the patterns of {@code @ChainConfig(unguarded)}, and Boot's error page. */
public final class Excuses {
  private final PathIndex index;
  private final Map<PatternEntry, Integer> ids = new LinkedHashMap<>();

  private final String errorPath;
  private final Set<String> unfiltered;

  public Excuses(List<String> entries, Router router, Environment environment) {
    PathIndex routing = router.index;
    unfiltered =
        Stream.of(router.routes)
            .filter(route -> route.rule.unfiltered())
            .map(route -> route.rule.name())
            .collect(Collectors.toSet());
    errorPath =
        environment.resolvePlaceholders(
            "${spring.web.error.path:${server.error.path:${error.path:/error}}}");
    index = new PathIndex(routing.ignoreCase, routing.strictTrailingSlash);
    for (String text : entries) {
      PatternEntry entry = PatternEntry.parse(text);
      ids.put(entry, index.add(entry.pattern(), true));
    }
  }

  /** An application's own error controller may have other handlers too. */
  public boolean isErrorPage(Object handler, String pattern) {
    return pattern.endsWith(errorPath)
        && handler instanceof HandlerMethod method
        && (Contexts.implementsBootType(method.getBeanType(), "ErrorController")
            || method
                .getBeanType()
                .getName()
                .matches("org\\.springframework\\.boot\\..*\\.ManagementErrorEndpoint"));
  }

  /** A file needs no guard in an unfiltered chain either. */
  public boolean coverFile(HttpServletRequest request) {
    Trail trail = Trail.of(request);
    return cover(request) || (trail != null && unfiltered.contains(trail.dispatch.chainName()));
  }

  public boolean cover(HttpServletRequest request) {
    return cover(request.getMethod(), RequestPath.of(request, PathRule.ALL).decoded);
  }

  public boolean cover(String method, String path) {
    int[] hits = index.match(path);
    return ids.entrySet().stream()
        .anyMatch(
            each ->
                Condition.allows(each.getKey().methods(), method)
                    && PathIndex.contains(hits, each.getValue()));
  }

  /** Whether a whole mapping lies within them. One that cannot be read does not. */
  public boolean coverAll(List<String> methods, @Nullable PathPattern mapping) {
    return mapping != null
        && methods.stream()
            .allMatch(
                method ->
                    ids.keySet().stream()
                        .anyMatch(
                            entry ->
                                Condition.allows(entry.methods(), method)
                                    && Samples.liesWithin(
                                        mapping.segments, entry.pattern().segments)));
  }
}
