package dev.chainsmith.runtime.internal.endpoints.needs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the annotations on one handler say, whether the build or the start read them.
 *
 * @param types the binary names of the types in its {@code @Behind}s
 * @param members the members that those name
 */
public record HandlerClaim(
    boolean isWaived, boolean asksForUser, Set<String> types, Set<String> members) {
  static final HandlerClaim SILENT = new HandlerClaim(false, true, Set.of(), Set.of());

  /** Reads the words of {@code ChainSource.Claims.endpoints}. */
  public static HandlerClaim parse(String needs) {
    List<String> words = List.of(needs.split(" ", -1));
    return new HandlerClaim(
        words.contains("open"),
        !words.contains("anonymous"),
        named("type:", words),
        named("member:", words));
  }

  private static Set<String> named(String prefix, List<String> words) {
    return words.stream()
        .filter(word -> word.startsWith(prefix))
        .map(word -> word.substring(prefix.length()))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** What two readings say together, each of which may have missed an annotation. */
  HandlerClaim and(HandlerClaim other) {
    return new HandlerClaim(
        isWaived || other.isWaived,
        asksForUser && other.asksForUser,
        union(types, other.types),
        union(members, other.members));
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new LinkedHashSet<>(some);
    all.addAll(more);
    return all;
  }

  boolean hasBehind() {
    return !types.isEmpty() || !members.isEmpty();
  }
}
