package dev.chainsmith.processor.internal.read.endpoints;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.NearestName;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.read.ElementQueries;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.TypeElement;

/** Reads the types and names by which claims refer to members, and refuses those that miss. */
public final class Selectors {
  private final List<Member> members;
  private final Presence presence;
  private final List<Finding> findings;

  public Selectors(List<Member> members, Presence presence, List<Finding> findings) {
    this.members = members;
    this.presence = presence;
    this.findings = findings;
  }

  /** Empty if no member has the type, which is reported. */
  Optional<Selector> ofType(TypeElement type, Site site) {
    Selector selector = new Selector.OfType(ElementQueries.javaType(type));
    if (members.stream().anyMatch(selector::selects)) {
      return Optional.of(selector);
    }
    findings.add(
        Key.INVALID_DECLARATION
            .at(
                site,
                "No member of any chain is a "
                    + type.getQualifiedName()
                    + ", so nothing can be behind it.")
            .line("A method counts as its declared return type.")
            .fix(
                "put @ChainMember on that filter, include its library with @ChainConfig, or name another."));
    return Optional.empty();
  }

  /** Empty if no member has the name, which is reported. */
  public Optional<Selector> named(String name, Site site) {
    List<String> names = members.stream().map(Member::name).toList();
    if (names.contains(name)) {
      return Optional.of(new Selector.Named(name));
    }
    findings.add(
        Key.INVALID_DECLARATION
            .at(site, "No member is named " + Text.quote(name) + ".")
            .fix(
                NearestName.among(names, name)
                    .map(meant -> "write " + Text.quote(meant) + ".")
                    .orElse(
                        names.isEmpty()
                            ? "declare it with @ChainMember."
                            : "name one of " + Prose.list(names, Text::quote) + ".")));
    return Optional.empty();
  }

  /** The need, unless only optional members could meet it, which is reported. */
  Optional<Need> assured(Need need, Site site) {
    if (members.stream().anyMatch(member -> presence.assures(member, need::isMetBy))) {
      return Optional.of(need);
    }
    String optional = Prose.list(members.stream().filter(need::isMetBy).toList(), Member::label);
    findings.add(
        Key.INVALID_DECLARATION
            .at(
                site,
                "Only " + optional + " could guard here, and an optional member may be absent.")
            .fix("remove optional = true, or name a member that is always there."));
    return Optional.empty();
  }
}
