package dev.chainsmith.processor.internal.check.analysis;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.check.logic.Formula;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A chain under analysis, or the stand-in for the requests that match none. */
public final class Chain {
  public final String name;
  public final @Nullable ChainDeclaration declaration;
  public final Scope scope;

  /** The annotation that brings it about. */
  public final Site site;

  public final List<PlacedMember> placedMembers;

  /** The requests within its paths and methods. */
  public final Formula covers;

  /** Those of them on which its matchers agree as well. */
  public final Formula matches;

  /** The chains tried before it that may share requests with it. Set by {@code ChainOrder}. */
  public final List<Chain> rivals = new ArrayList<>();

  /** The requests that are routed to it. Set by {@code ChainOrder}. */
  public Formula takes;

  public String reason = "";

  /** The members of which one must be there for it to take any request. Usually none. */
  public List<Member> onlyWith = List.of();

  public Chain(
      String name,
      @Nullable ChainDeclaration declaration,
      Scope scope,
      Site site,
      List<PlacedMember> placedMembers,
      Formula covers,
      Formula matches) {
    this.name = name;
    this.declaration = declaration;
    this.scope = scope;
    this.site = site;
    this.placedMembers = placedMembers;
    this.covers = covers;
    this.matches = matches;
    this.takes = matches;
  }

  public boolean isUnfiltered() {
    return declaration != null && declaration.unfiltered();
  }

  public boolean isStandIn() {
    return name.equals(Membership.EVERY_CHAIN);
  }

  public OptionalInt order() {
    return declaration == null ? OptionalInt.empty() : declaration.order();
  }

  public List<Component> matchers() {
    return declaration == null ? List.of() : declaration.matchers();
  }

  /** The requests on which a member runs here, provided that this chain takes them. */
  public List<Formula> runsOf(PlacedMember sameMember) {
    return placedMembers.stream()
        .filter(sameMember::hasSameMemberAs)
        .map(placed -> placed.runs)
        .toList();
  }

  public Site patternSite() {
    return scope.patterns().isEmpty() ? site : scope.patterns().get(0).site();
  }

  /** The words that tell a user to give this chain an attribute. */
  public String toAdd(String attribute) {
    return declaration == null
        ? "add @Chain(name = " + Text.quote(name) + ", " + attribute + ") to any type"
        : "add " + attribute + " to " + this;
  }

  /** Its name, scope and order. */
  public String described() {
    return this
        + " ("
        + scope
        + (matchers().isEmpty() ? "" : ", if " + Prose.list(matchers(), Component::label))
        + (order().isPresent() ? ", order " + order().getAsInt() : "")
        + ")";
  }

  @Override
  public String toString() {
    return isStandIn() ? "the requests that match no chain" : "chain " + Text.quote(name);
  }
}
