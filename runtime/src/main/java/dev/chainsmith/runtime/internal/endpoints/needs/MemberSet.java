package dev.chainsmith.runtime.internal.endpoints.needs;

import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.routing.Selection;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Some members of one router. A request asks by their numbers, and a message gives their names. */
public record MemberSet(Router router, List<String> names, BitSet numbers) {
  /** Whether one of them is among the first members of a selection of this router's. */
  public boolean isAmong(Selection selection, int first) {
    for (int i = 0; i < first; i++) {
      if (numbers.get(selection.members[i].number)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The same for a selection of any router's. A root context and a dispatcher's may each have the
   * generated class, and each router numbers its members in its own way.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean isAmong(Router owner, Selection selection, int first) {
    if (owner == router) {
      return isAmong(selection, first);
    }
    for (int i = 0; i < first; i++) {
      if (names.contains(selection.members[i].rule.filterName())) {
        return true;
      }
    }
    return false;
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  static final class Maker {
    private final Router router;
    private final Map<String, Integer> byName = new HashMap<>();

    Maker(Router router) {
      this.router = router;
      router.members().forEach(member -> byName.put(member.rule.filterName(), member.number));
    }

    /** An optional member that is absent has a name, and no number. */
    MemberSet of(List<String> names) {
      BitSet numbers = new BitSet();
      names.stream().map(byName::get).filter(Objects::nonNull).forEach(numbers::set);
      return new MemberSet(router, List.copyOf(names), numbers);
    }
  }
}
