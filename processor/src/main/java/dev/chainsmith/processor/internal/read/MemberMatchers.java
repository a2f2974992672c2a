package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Origin;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Prose;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Site;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.TypeElement;

/** Makes the matcher of a chain that leaves the choice to its Spring Security member. */
final class MemberMatchers {
  private static final Origin ORIGIN =
      new Origin(
          new JavaType("dev.chainsmith.runtime", List.of("RequestMatcher"), 0),
          null,
          Origin.Creation.IMPOSSIBLE,
          Set.of());

  private final List<Member> members;
  private final Set<String> taken = new HashSet<>();
  private final List<Finding> findings;

  MemberMatchers(List<Member> members, Collection<Component> named, List<Finding> findings) {
    this.members = members;
    this.findings = findings;
    named.forEach(component -> taken.add(component.name()));
  }

  static boolean isMeantBy(TypeElement matcher) {
    return matcher.getQualifiedName().contentEquals(Member.SECURITY_CHAIN);
  }

  /** Each chain gets one of its own, as the proofs know nothing of how two of them relate. */
  Component of(String chain, Site site) {
    List<Member> asked =
        members.stream()
            .filter(Member::isSecurityChain)
            .filter(
                member ->
                    member.memberships().stream()
                        .anyMatch(
                            each ->
                                each.chains().contains(chain)
                                    || each.chains().contains(Membership.EVERY_CHAIN)))
            .toList();
    if (asked.isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  site,
                  "Chain "
                      + Text.quote(chain)
                      + " leaves the choice to its SecurityFilterChain, but has no such member.")
              .fix(
                  "put @ChainMember(chain = "
                      + Text.quote(chain)
                      + ") on the @Bean method that returns it."));
    }
    String plain = (asked.isEmpty() ? "security" : asked.get(0).name()) + "Matcher";
    String name = plain;
    for (int n = 2; !taken.add(name); n++) {
      name = plain + n;
    }
    return new Component(
        name,
        "the securityMatcher of "
            + (asked.isEmpty() ? "its member" : Prose.join(asked, Member::label, " or ")),
        ORIGIN,
        asked.stream().map(Member::name).toList());
  }

  /** Such a chain's paths are settings, so it needs no pattern, unless its members all give one. */
  Scope widened(String chain, Scope scope, Site site) {
    List<Membership> joined =
        members.stream()
            .flatMap(member -> member.memberships().stream())
            .filter(each -> each.chains().contains(chain))
            .toList();
    return !scope.patterns().isEmpty()
            || (!joined.isEmpty()
                && joined.stream().noneMatch(each -> each.scope().patterns().isEmpty()))
        ? scope
        : new Scope(
            List.of(new PatternUse(PatternParser.parse("/**"), site, false)),
            scope.excludes(),
            scope.methods());
  }
}
