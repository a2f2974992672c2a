package dev.chainsmith.runtime.internal.access.model;

import java.util.List;

/**
 * One of Spring Security's chains, or one of its filters that is a member by itself.
 *
 * @param name how a message names it, such as "chain api"
 * @param authorizations the rules of each filter that authorizes; the first that matches decides
 */
public record SecurityChain(
    String name, Requests takes, List<List<Rule>> authorizations, Stranger stranger) {
  public List<Rule> rules() {
    return authorizations.stream().flatMap(List::stream).toList();
  }
}
