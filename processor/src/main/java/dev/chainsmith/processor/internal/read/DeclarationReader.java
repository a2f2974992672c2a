package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import dev.chainsmith.processor.internal.read.endpoints.EndpointReader;
import dev.chainsmith.processor.internal.read.endpoints.HandlerLog;
import dev.chainsmith.processor.internal.read.endpoints.OwnTypes;
import dev.chainsmith.processor.internal.read.endpoints.Selectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Turns annotations into the model. A faulty one is reported, and kept as it was probably meant.
 */
final class DeclarationReader {
  private final ProcessingEnvironment env;
  private final List<Finding> findings;
  private final OriginReader origins;
  private final ScopeReader scopes;
  private final ComponentNames names = new ComponentNames();

  DeclarationReader(
      ProcessingEnvironment env, Inventory inventory, Target target, List<Finding> findings) {
    this.env = env;
    this.findings = findings;
    origins =
        new OriginReader(env.getElementUtils(), new Visibility(env, inventory, target), findings);
    scopes = new ScopeReader(findings);
  }

  Declarations read(
      AnnotationUses uses, @Nullable AnnotationUse config, OwnTypes own, HandlerLog log) {
    Map<String, List<AnnotationUse>> repeats = new LinkedHashMap<>();
    for (AnnotationUse use : uses.ofKind(AnnotationKind.MEMBER)) {
      repeats.computeIfAbsent(ElementQueries.key(use.element), key -> new ArrayList<>(1)).add(use);
    }
    repeats.forEach((key, all) -> names.add(key, origins.ofMember(all.get(0)), "Filter"));
    List<AnnotationUse> chainUses = uses.ofKind(AnnotationKind.CHAIN);
    chainUses.forEach(this::addMatchers);
    Map<String, Component> components = names.assign();

    MemberReader reader = new MemberReader(origins, scopes, findings);
    List<Member> members = new ArrayList<>();
    repeats.forEach(
        (key, all) -> members.add(reader.read(Objects.requireNonNull(components.get(key)), all)));
    members.sort(Comparator.comparing(Member::name));
    MemberMatchers memberMatchers = new MemberMatchers(members, components.values(), findings);
    Presence presence = new Presence(members);
    Selectors selectors = new Selectors(members, presence, findings);
    EndpointClaims claims =
        new EndpointReader(env, uses::mark, selectors, log, findings)
            .read(
                config,
                own,
                NestedTypes.readableWithNested(uses.included()),
                config == null ? List.of() : scopes.mounts(config),
                config == null ? List.of() : scopes.patterns(config, "unguarded"));
    return new Declarations(
        config == null
            ? new Settings(false, false, false)
            : new Settings(
                config.flag("denyUnmatched"),
                config.flag("ignoreCase"),
                config.flag("strictTrailingSlash")),
        List.copyOf(members),
        presence,
        chainUses.stream().map(use -> chain(use, components, memberMatchers)).toList(),
        uses.ofKind(AnnotationKind.REQUIREMENT).stream()
            .flatMap(use -> requirement(use, members, selectors).stream())
            .toList(),
        claims);
  }

  private void addMatchers(AnnotationUse chain) {
    List<TypeElement> matchers = chain.types("matcher");
    for (int i = 0; i < matchers.size(); i++) {
      if (!MemberMatchers.isMeantBy(matchers.get(i)) && !names.has(matcherKey(matchers.get(i)))) {
        names.add(
            matcherKey(matchers.get(i)),
            origins.ofMatcher(matchers.get(i), chain.site.at("matcher", i)),
            "Matcher");
      }
    }
  }

  private static String matcherKey(TypeElement matcher) {
    return ElementQueries.key(matcher) + " as a matcher";
  }

  private ChainDeclaration chain(
      AnnotationUse use, Map<String, Component> components, MemberMatchers memberMatchers) {
    String name = use.strings("name").get(0);
    scopes.checkChainName(name, use.site.at("name"));
    if (name.equals(Membership.EVERY_CHAIN)) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(use.site.at("name"), "\"*\" stands for every chain, so it cannot be declared.")
              .fix("choose another name; the chain for all other requests is \"default\"."));
    }
    Scope scope = scopes.scope(use);
    List<Component> matchers = new ArrayList<>();
    List<TypeElement> types = use.types("matcher");
    for (TypeElement type : new LinkedHashSet<>(types)) {
      if (MemberMatchers.isMeantBy(type)) {
        Site site = use.site.at("matcher", types.indexOf(type));
        matchers.add(memberMatchers.of(name, site));
        scope = memberMatchers.widened(name, scope, site);
      } else {
        matchers.add(Objects.requireNonNull(components.get(matcherKey(type))));
      }
    }
    return new ChainDeclaration(
        use.site, name, scope, List.copyOf(matchers), use.integer("order"), use.flag("unfiltered"));
  }

  private Optional<Requirement> requirement(
      AnnotationUse use, List<Member> members, Selectors selectors) {
    Scope scope = scopes.scope(use);
    List<Dispatch> dispatchers = scopes.dispatchers(use, Dispatch.CLIENT_ONLY);
    Optional<Selector> byType =
        use.types("filter").stream()
            .findFirst()
            .map(type -> new Selector.OfType(ElementQueries.javaType(type)));
    String name = String.join("", use.strings("member"));
    Optional<Selector> selector =
        name.isEmpty() ? byType : selectors.named(name, use.site.at("member"));
    if (byType.isPresent()
        && members.stream()
            .anyMatch(each -> each.name().equals(name) && !byType.get().selects(each))) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  use.site.at("member"),
                  "The member " + Text.quote(name) + " is not a " + byType.get().label() + ".")
              .fix("correct one of the two, or leave filter out."));
    }
    return selector.map(filter -> new Requirement(use.site, filter, scope, dispatchers));
  }
}
