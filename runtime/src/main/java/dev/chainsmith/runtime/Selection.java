package dev.chainsmith.runtime;

import java.util.ArrayList;
import java.util.List;

/** The chain and the members that one dispatch gets. */
final class Selection {
  /** The name under which requests run that match no chain. */
  static final String UNMATCHED = "*";

  /** For a client's request that matches no chain, under {@code denyUnmatched}. */
  static final Selection DENIED = new Selection(UNMATCHED, new Member[0], 0);

  final String chainName;

  /** Only the first {@link #size} are set. */
  final Member[] members;

  final int size;

  Selection(String chainName, Member[] members, int size) {
    this.chainName = chainName;
    this.members = members;
    this.size = size;
  }

  List<String> names() {
    List<String> names = new ArrayList<>(size);
    for (int i = 0; i < size; i++) {
      names.add(members[i].spec.filterName);
    }
    return names;
  }

  boolean runsTheSameAs(Selection other) {
    return (this == DENIED) == (other == DENIED) && names().equals(other.names());
  }

  boolean isAtLeastAsStrictAs(Selection other) {
    return this == DENIED || (other != DENIED && names().containsAll(other.names()));
  }
}
