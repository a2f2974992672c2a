package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.annotations.internal.Segment;
import dev.chainsmith.annotations.internal.Segment.Kind;
import dev.chainsmith.runtime.internal.routing.index.Globs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compares patterns segment by segment. It is no solver: it may miss a path that two patterns
 * share, or that one lies within another, but what it does say is so.
 */
public final class PatternOverlap {
  private static final int MOST = 4;
  private static final List<String> FILLINGS =
      List.of(
          "a",
          "1",
          "A",
          "aaa",
          "aa",
          "11",
          "111",
          "1111",
          "111111",
          "1.1",
          "2000-01-01",
          "00000000-0000-0000-0000-000000000000");

  private static final Pattern NO_WORD = Pattern.compile("\\W+");

  private PatternOverlap() {}

  /** A few paths that both match, without a final slash. */
  public static List<String> shared(List<Segment> one, List<Segment> other) {
    for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
      Segment mine = one.get(i);
      Segment theirs = other.get(i);
      if (mine.kind == Kind.DEEP || theirs.kind == Kind.DEEP) {
        break;
      }
      // Most pairs end here, before anything is allocated.
      if (mine.kind == Kind.LITERAL
          && theirs.kind == Kind.LITERAL
          && !mine.outline.equals(theirs.outline)) {
        return List.of();
      }
    }
    Set<String> found = new LinkedHashSet<>();
    join(one, other, "", found);
    return List.copyOf(found);
  }

  private static void join(List<Segment> one, List<Segment> other, String path, Set<String> found) {
    if (found.size() >= MOST) {
      return;
    }
    if (startsDeep(one) && startsDeep(other) && one.size() == 1 && other.size() == 1) {
      found.addAll(List.of(path + "/a", path + "/a/a", path.isEmpty() ? "/" : path));
    } else if (startsDeep(one) || startsDeep(other)) {
      List<Segment> deep = startsDeep(one) ? one : other;
      List<Segment> taken = startsDeep(one) ? other : one;
      join(rest(deep), taken, path, found);
      String text =
          taken.isEmpty() || startsDeep(taken) ? null : common(taken.get(0), taken.get(0));
      if (text != null || startsDeep(taken)) {
        join(deep, rest(taken), text == null ? path : path + "/" + text, found);
      }
    } else if (one.isEmpty() && other.isEmpty()) {
      found.add(path.isEmpty() ? "/" : path);
    } else if (!one.isEmpty() && !other.isEmpty()) {
      String text = common(one.get(0), other.get(0));
      if (text != null) {
        join(rest(one), rest(other), path + "/" + text, found);
      }
    }
  }

  private static @Nullable String common(Segment one, Segment other) {
    if (one.kind == Kind.LITERAL || other.kind == Kind.LITERAL) {
      String text = (one.kind == Kind.LITERAL ? one : other).outline;
      return matches(one, text) && matches(other, text) ? text : null;
    }
    if (one.kind == Kind.ANY && other.kind == Kind.ANY) {
      return FILLINGS.get(0);
    }
    List<String> fillings = new ArrayList<>(FILLINGS);
    // A regex is often a choice of words.
    Collections.addAll(fillings, NO_WORD.split(one.regex + "|" + other.regex));
    for (String filling : fillings) {
      String mine = fill(one, filling);
      String theirs = fill(other, filling);
      for (String text : List.of(mine, theirs, fill(one, theirs), fill(other, mine))) {
        if (!text.isEmpty() && matches(one, text) && matches(other, text)) {
          return text;
        }
      }
    }
    return null;
  }

  private static String fill(Segment segment, String filling) {
    return segment.outline.replace('?', 'a').replace("*", filling);
  }

  private static boolean matches(Segment segment, String text) {
    return switch (segment.kind) {
      case LITERAL -> segment.outline.equals(text);
      case ANY, DEEP -> true;
      case GLOB -> Globs.matches(segment.outline, text);
      case REGEX -> text.matches(segment.regex);
    };
  }

  /** A star in the inner glob stands for many characters, so no question mark can take it. */
  private static boolean globLiesWithin(String inner, String outer) {
    if (outer.isEmpty() || inner.isEmpty()) {
      return inner.isEmpty() && (outer.isEmpty() || outer.equals("*"));
    }
    if (outer.charAt(0) == '*') {
      return globLiesWithin(inner, outer.substring(1)) || globLiesWithin(inner.substring(1), outer);
    }
    boolean first =
        outer.charAt(0) == '?' ? inner.charAt(0) != '*' : outer.charAt(0) == inner.charAt(0);
    return first && globLiesWithin(inner.substring(1), outer.substring(1));
  }

  static boolean liesWithin(List<Segment> inner, List<Segment> outer) {
    if (startsDeep(outer)) {
      return liesWithin(inner, rest(outer)) || (!inner.isEmpty() && liesWithin(rest(inner), outer));
    }
    if (inner.isEmpty() || outer.isEmpty()) {
      return inner.isEmpty() && outer.isEmpty();
    }
    return liesWithin(inner.get(0), outer.get(0)) && liesWithin(rest(inner), rest(outer));
  }

  private static boolean liesWithin(Segment inner, Segment outer) {
    if (inner.kind == Kind.LITERAL || inner.kind == Kind.DEEP) {
      return inner.kind == Kind.LITERAL && matches(outer, inner.outline);
    }
    return outer.kind == Kind.REGEX
        ? outer.regex.equals(inner.regex)
        : outer.kind != Kind.LITERAL && globLiesWithin(inner.outline, outer.outline);
  }

  private static boolean startsDeep(List<Segment> segments) {
    return !segments.isEmpty() && segments.get(0).kind == Kind.DEEP;
  }

  private static List<Segment> rest(List<Segment> segments) {
    return segments.subList(1, segments.size());
  }
}
