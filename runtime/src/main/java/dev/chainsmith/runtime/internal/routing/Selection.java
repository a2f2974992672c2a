package dev.chainsmith.runtime.internal.routing;

import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.List;

/** The chain and the members that one dispatch gets. */
public final class Selection {
  /** The name under which requests run that match no chain. */
  static final String UNMATCHED = "*";

  /** For a client's request that matches no chain, under {@code denyUnmatched}. */
  public static final Selection DENIED = new Selection(UNMATCHED, new Member[0], 0);

  public final String chainName;

  /** Only the first {@link #size} are set. */
  public final Member[] members;

  public final int size;

  /** The members' decorated filters, one load nearer to the request that calls them. */
  public final Filter[] filters;

  public Selection(String chainName, Member[] members, int size) {
    filters = new Filter[size];
    for (int i = 0; i < size; i++) {
      filters[i] = members[i].decorated;
    }
    this.chainName = chainName;
    this.members = members;
    this.size = size;
  }

  public boolean isOfNoChain() {
    return chainName.equals(UNMATCHED);
  }

  public boolean has(String filterName) {
    for (int i = 0; i < size; i++) {
      if (members[i].rule.filterName().equals(filterName)) {
        return true;
      }
    }
    return false;
  }

  public List<String> names() {
    List<String> names = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      names.add(members[i].rule.filterName());
    }
    return names;
  }

  public boolean runsTheSameAs(Selection other) {
    return (this == DENIED) == (other == DENIED) && names().equals(other.names());
  }

  public boolean isAtLeastAsStrictAs(Selection other) {
    return this == DENIED || (other != DENIED && names().containsAll(other.names()));
  }
}
