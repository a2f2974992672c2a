package dev.chainsmith.runtime.internal.routing.index;

/** Matches one segment against a pattern in which a star and a question mark are wildcards. */
public final class Globs {
  private Globs() {}

  public static boolean matches(String glob, String segment) {
    return matches(glob, glob.indexOf('*') >= 0, segment, 0, segment.length());
  }

  /** Only the latest star is ever retried, which keeps the time linear in the segment's length. */
  static boolean matches(String glob, boolean starred, String path, int start, int end) {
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
        p += wanted == '?' ? width(starred, path, p) : 1;
        g++;
      } else if (afterStar >= 0) {
        starEnd += width(starred, path, starEnd);
        p = starEnd;
        g = afterStar;
      } else {
        return false;
      }
    }
    return g == glob.length() || (g == glob.length() - 1 && glob.charAt(g) == '*');
  }

  /** As in PathPattern, a wildcard counts code points beside a star, and chars without one. */
  private static int width(boolean starred, String path, int index) {
    return starred ? Character.charCount(path.codePointAt(index)) : 1;
  }
}
