package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;

/** Turns the {@code @ChainMember}s of one class or method into a member. */
final class MemberReader {
  /** They place a filter that Spring registers, which a member is not. */
  private static final Map<String, String> IGNORED =
      Map.of(
          "org.springframework.core.annotation.Order", "order",
          "org.springframework.boot.web.servlet.FilterRegistration",
              "order, pattern, dispatchers and initParams");

  private final OriginReader origins;
  private final ScopeReader scopes;
  private final List<Finding> findings;

  MemberReader(OriginReader origins, ScopeReader scopes, List<Finding> findings) {
    this.origins = origins;
    this.scopes = scopes;
    this.findings = findings;
  }

  Member read(Component component, List<AnnotationUse> repeats) {
    AnnotationUse first = repeats.get(0);
    NavigableMap<String, String> initParams = InitParams.of(first, findings);
    Set<String> types = origins.typesOf(first.element);
    DispatchNeeds needs = new DispatchNeeds(OriginReader.typeOf(first.element), types);
    List<Membership> memberships = new ArrayList<>();
    for (AnnotationUse use : repeats) {
      memberships.add(membership(use, needs.defaults(dispatchersBeside(use, repeats))));
      for (String flag : List.of("optional", "placeholders")) {
        if (use.flag(flag) != first.flag(flag)) {
          reportDisagreement(component, use, flag);
        }
      }
      if (use.repeat > 0 && !InitParams.of(use, findings).equals(initParams)) {
        reportDisagreement(component, use, "initParams");
      }
    }
    Member member =
        new Member(
            component,
            types,
            repeats.stream().allMatch(use -> use.flag("optional")),
            Collections.unmodifiableNavigableMap(initParams),
            first.flag("placeholders"),
            List.copyOf(memberships));
    needs.unmetBy(member).ifPresent(findings::add);
    warnOfIgnoredAnnotations(component, first);
    return member;
  }

  /** The kinds of dispatch that a member's repeats write for the chains of one of them. */
  private static Set<Dispatch> dispatchersBeside(AnnotationUse use, List<AnnotationUse> repeats) {
    Set<Dispatch> written = EnumSet.noneOf(Dispatch.class);
    for (AnnotationUse other : repeats) {
      if (!Collections.disjoint(chainsOf(use), chainsOf(other))
          || chainsOf(use).contains(Membership.EVERY_CHAIN)
          || chainsOf(other).contains(Membership.EVERY_CHAIN)) {
        written.addAll(ScopeReader.writtenDispatchers(other));
      }
    }
    return written;
  }

  static List<String> chainsOf(AnnotationUse use) {
    return use.value("chain") == null ? List.of(Membership.DEFAULT_CHAIN) : use.strings("chain");
  }

  private void warnOfIgnoredAnnotations(Component component, AnnotationUse use) {
    for (AnnotationMirror mirror : use.element.getAnnotationMirrors()) {
      String replacement = IGNORED.get(AnnotationKind.nameOf(mirror));
      if (replacement != null) {
        String name = "@" + mirror.getAnnotationType().asElement().getSimpleName();
        findings.add(
            Key.SUSPICIOUS_DECLARATION
                .at(
                    use.site,
                    name
                        + " on "
                        + component.label()
                        + " is ignored: a member runs where its @ChainMember says.")
                .fix("remove " + name + ", and use the " + replacement + " of @ChainMember."));
      }
    }
  }

  private void reportDisagreement(Component component, AnnotationUse use, String attribute) {
    findings.add(
        Key.INVALID_MEMBER
            .at(
                use.site.at(attribute),
                component.label()
                    + " is one instance, but its @ChainMembers disagree on "
                    + attribute
                    + ".")
            .fix(
                "write the same "
                    + attribute
                    + " in each, or make two instances with two factory methods."));
  }

  private Membership membership(AnnotationUse use, List<Dispatch> defaultDispatchers) {
    List<String> chains = chainsOf(use);
    if (chains.isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(use.site.at("chain"), "This member joins no chain, so it would never run.")
              .fix("name a chain, or leave chain out to join \"default\"."));
    }
    boolean named = true;
    for (int i = 0; i < chains.size(); i++) {
      named &= scopes.checkChainName(chains.get(i), use.site.at("chain", i));
    }
    return new Membership(
        use.site,
        named ? List.copyOf(chains) : List.of(),
        use.integer("order"),
        scopes.scope(use),
        scopes.dispatchers(use, defaultDispatchers),
        use.value("dispatchers") != null,
        use.types("before").stream().map(ElementQueries::javaType).toList(),
        use.types("after").stream().map(ElementQueries::javaType).toList());
  }
}
