package dev.chainsmith.processor.internal.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All that the annotations of one application say, in an order that no file order changes. */
public record Declarations(
    Settings settings,
    List<Member> members,
    Presence presence,
    List<ChainDeclaration> chains,
    List<Requirement> requirements,
    EndpointClaims claims) {

  /** Each matcher that a chain names, once, by name. */
  public List<Component> matchers() {
    Map<String, Component> byName = new TreeMap<>();
    for (ChainDeclaration chain : chains) {
      for (Component matcher : chain.matchers()) {
        byName.put(matcher.name(), matcher);
      }
    }
    return List.copyOf(byName.values());
  }

  /** What the application must pass in, by name. */
  public List<Component> required() {
    List<Component> required = new ArrayList<>(matchers());
    for (Member member : members) {
      if (!member.optional()) {
        required.add(member.component());
      }
    }
    required.removeIf(Component::isConstructible);
    required.sort(Comparator.comparing(Component::name));
    return required;
  }
}
