package dev.chainsmith.processor.internal.check.analysis;

import dev.chainsmith.processor.internal.model.Member;
import java.util.ArrayList;
import java.util.List;

/**
 * The chains of an application.
 *
 * @param unmatched the stand-in for dispatches that match no chain and are let through
 * @param unplaced the members that a reported fault has kept out of a chain
 */
public record ChainLayout(List<Chain> chains, Chain unmatched, List<Member> unplaced) {
  public List<Chain> withUnmatched() {
    List<Chain> all = new ArrayList<>(chains);
    all.add(unmatched);
    return all;
  }
}
