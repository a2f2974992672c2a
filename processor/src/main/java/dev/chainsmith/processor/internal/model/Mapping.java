package dev.chainsmith.processor.internal.model;

import dev.chainsmith.annotations.internal.PathPattern;
import java.util.List;
import java.util.Optional;

/**
 * One path under which a framework offers an endpoint.
 *
 * @param mount the prefix of the framework's servlet, or empty
 * @param text the path below that, in the framework's own syntax
 * @param paths what it matches, the mount included. In these, case and a trailing slash matter
 * @param doubt why the paths may be more than it matches, as a clause that starts with "whether"
 */
public record Mapping(String mount, String text, List<PathPattern> paths, Optional<String> doubt) {
  @Override
  public String toString() {
    return mount.isEmpty() && text.isEmpty() ? "/" : mount + text;
  }
}
