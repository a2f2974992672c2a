package dev.chainsmith.runtime.internal.access.paths;

import java.util.Set;

/**
 * All the URLs that match just these patterns.
 *
 * @param example one of them, decoded, with any query
 * @param certain false where a regex leaves it open whether there is any; the example is then none
 */
public record PathCell(Set<Paths> hits, String example, boolean certain) {
  /** The example without its query. */
  public String path() {
    int query = example.indexOf('?');
    return query < 0 ? example : example.substring(0, query);
  }

  public boolean hasQuery() {
    return example.contains("?");
  }
}
