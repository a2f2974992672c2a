package dev.chainsmith.runtime.internal.routing.index;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An edge of the index that a glob or a regex guards. */
final class Wildcard {
  final String key;
  final PathNode target = new PathNode();
  private final String glob;
  private final boolean starred;
  private final @Nullable Pattern regex;

  Wildcard(String key, String glob, @Nullable Pattern regex) {
    this.key = key;
    this.glob = glob;
    this.starred = glob.indexOf('*') >= 0;
    this.regex = regex;
  }

  boolean matches(String path, int start, int end) {
    return matchesGlob(path, start, end)
        && (regex == null || regex.matcher(path).region(start, end).matches());
  }

  /** Only the latest star is ever retried, which keeps the time linear in the segment's length. */
  private boolean matchesGlob(String path, int start, int end) {
    int g = 0;
    int p = start;
    int afterStar = -1;
    int starEnd = 0;
    while (p < end) {
      char wanted = g < glob.length() ? glob.charAt(g) : '/';
      if (wanted == '*') {
        afterStar = ++g;
        starEnd = p;
        if (g == glob.length()) {
          return true;
        }
      } else if (wanted == '?' || wanted == path.charAt(p)) {
        p += wanted == '?' ? width(path, p) : 1;
        g++;
      } else if (afterStar >= 0) {
        starEnd += width(path, starEnd);
        p = starEnd;
        g = afterStar;
      } else {
        return false;
      }
    }
    return g == glob.length() || (g == glob.length() - 1 && glob.charAt(g) == '*');
  }

  /** As in PathPattern, a wildcard counts code points beside a star, and chars without one. */
  private int width(String path, int index) {
    return starred ? Character.charCount(path.codePointAt(index)) : 1;
  }
}
