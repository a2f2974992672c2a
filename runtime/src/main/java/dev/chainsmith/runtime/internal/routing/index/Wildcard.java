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
    return Globs.matches(glob, starred, path, start, end)
        && (regex == null || regex.matcher(path).region(start, end).matches());
  }
}
