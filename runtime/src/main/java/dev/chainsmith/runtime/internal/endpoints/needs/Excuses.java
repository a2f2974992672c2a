package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.runtime.internal.endpoints.survey.HandlerKind;
import dev.chainsmith.runtime.internal.endpoints.survey.LiveEndpoint;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.jersey.RestCall;
import dev.chainsmith.runtime.internal.routing.Condition;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What needs no guard: what the entries of {@code @ChainConfig(unguarded)} excuse, and Boot's error
 * page.
 */
public final class Excuses {
  private static final List<String> READING = List.of("GET", "HEAD");

  private final PathIndex index;
  private final Map<PatternEntry, Integer> ids = new LinkedHashMap<>();
  private final String errorPath;
  private final Set<String> unfiltered;

  Excuses(List<String> entries, Router router, String errorPath) {
    this.errorPath = errorPath;
    unfiltered =
        Stream.of(router.routes)
            .filter(route -> route.rule.unfiltered())
            .map(route -> route.rule.name())
            .collect(Collectors.toSet());
    index = new PathIndex(router.index.ignoreCase, router.index.strictTrailingSlash);
    for (String text : entries) {
      PatternEntry entry = PatternEntry.parse(text);
      ids.put(entry, index.add(entry.pattern(), true));
    }
  }

  public Set<PatternEntry> entries() {
    return ids.keySet();
  }

  /**
   * Whether a request for a target needs no guard. It still needs what {@code @Behind} names.
   *
   * @param chain the name of the chain that took the request
   */
  public boolean excuse(Target target, Needs needs, String method, String path, String chain) {
    if ((isFile(target) && unfiltered.contains(chain)) || isErrorPage(target)) {
      return true;
    }
    return !needs.isSeen()
        && matching(method, path).stream().anyMatch(entry -> reaches(entry, target, method));
  }

  /** The entries that match a request, whatever it leads to. */
  public List<PatternEntry> matching(String method, String path) {
    int[] hits = index.match(path);
    List<PatternEntry> matching = new ArrayList<>();
    ids.forEach(
        (entry, id) -> {
          if (Condition.allows(entry.methods(), method) && PathIndex.contains(hits, id)) {
            matching.add(entry);
          }
        });
    return matching;
  }

  public static boolean isFile(Target target) {
    return target instanceof Target.File
        || (target instanceof Target.Handler mvc
            && HandlerKind.of(mvc.handler()) == HandlerKind.FILES);
  }

  /** An application's own error controller may have other handlers too. */
  private boolean isErrorPage(Target target) {
    if (!(target instanceof Target.Handler mvc
        && String.valueOf(mvc.pattern()).endsWith(errorPath))) {
      return false;
    }
    Class<?> type = HandlerKind.typeOf(mvc.handler());
    return Contexts.implementsBootType(type, "ErrorController")
        || type.getName().matches("org\\.springframework\\.boot\\..*\\.ManagementErrorEndpoint");
  }

  /** Whether an entry that matches the request also excuses what the request leads to. */
  public static boolean reaches(PatternEntry entry, Target target, String method) {
    if (target instanceof Target.Resource resource) {
      RestCall call = resource.call();
      return !isShapeOnly(entry, call.mount()) || !hasLiteralSegment(call.template());
    }
    if (!(target instanceof Target.Handler mvc) || isFile(target) || mvc.pattern() == null) {
      return true;
    }
    return holdsWhole(entry, mvc) || opensPartOf(entry, mvc, method);
  }

  public static boolean holdsWhole(PatternEntry entry, Target.Handler target) {
    String text = String.valueOf(target.pattern());
    // A directory's variables stand for names, and so count as literal.
    if (isShapeOnly(entry, target.mount())
        && (hasLiteralSegment(text) || HandlerKind.of(target.handler()) == HandlerKind.DIRECTORY)) {
      return false;
    }
    PathPattern mapping = LiveEndpoint.parse(target.mount(), text);
    return mapping == null || PatternOverlap.liesWithin(mapping.segments, entry.pattern().segments);
  }

  /** Whether an entry names one of the many things that a handler serves under one mapping. */
  public static boolean opensPartOf(PatternEntry entry, Target.Handler target, String method) {
    HandlerKind kind = HandlerKind.of(target.handler());
    List<Segment> own = below(target.mount(), entry);
    return (kind == HandlerKind.DIRECTORY || kind == HandlerKind.FORWARDER)
        && (own.isEmpty() || own.get(0).kind == Segment.Kind.LITERAL)
        && (!entry.methods().isEmpty() || READING.contains(method));
  }

  /** Such as <code>/{a}/{b}</code>, which says how long a path is, and not which is meant. */
  private static boolean isShapeOnly(PatternEntry entry, String mount) {
    List<Segment> own = below(mount, entry);
    boolean isEverything = own.size() == 1 && own.get(0).kind == Segment.Kind.DEEP;
    return !isEverything && own.stream().allMatch(segment -> segment.outline.matches("[*?]*"));
  }

  private static List<Segment> below(String mount, PatternEntry entry) {
    List<Segment> segments = entry.pattern().segments;
    int start = 0;
    for (long left = mount.chars().filter(c -> c == '/').count();
        left > 0 && start < segments.size() && segments.get(start).kind != Segment.Kind.DEEP;
        left--) {
      start++;
    }
    return segments.subList(start, segments.size());
  }

  private static boolean hasLiteralSegment(String template) {
    String outline = template;
    for (String before = ""; !outline.equals(before); ) {
      before = outline;
      outline = outline.replaceAll("\\{[^{}]*}", "*");
    }
    return Stream.of(outline.split("/", -1)).anyMatch(segment -> segment.matches("[^*?]+"));
  }
}
