package dev.chainsmith.processor.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A handler, with the requests that it is mapped to and what must run before it.
 *
 * @param methods as declared, so without the {@code HEAD} that a {@code GET} brings; empty for all
 * @param conditions what else decides whether it gets a request. Equal texts are one condition
 * @param reason that of its {@code @Unguarded}
 * @param admitsAnonymous whether a Spring Security chain counts for it without a signed-in caller
 * @param id how the checks at run time know it: class, "#" and method, after those of any locators.
 *     Empty for one from a routes file
 */
public record Endpoint(
    Site site,
    String label,
    Framework framework,
    List<Mapping> mappings,
    List<String> methods,
    Set<String> conditions,
    List<Need> needs,
    Optional<String> reason,
    boolean admitsAnonymous,
    String id) {
  /** Starts a condition that only spells out another one. Version 1 of the routes has none. */
  public static final String DETAIL = "@";

  /** The API version that a Spring mapping names. */
  public Optional<String> version() {
    String start = "version ";
    return conditions.stream()
        .filter(condition -> condition.startsWith(start))
        .map(condition -> condition.substring(start.length()))
        .findFirst();
  }

  @Override
  public String toString() {
    return label;
  }
}
