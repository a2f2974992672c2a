package dev.chainsmith.processor.internal.read;

import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Turns annotations into the model. A faulty one is reported, and kept as it was probably meant.
 */
final class DeclarationReader {
  private final List<Finding> findings;
  private final OriginReader origins;
  private final ScopeReader scopes;
  private final Names names = new Names();

  DeclarationReader(
      ProcessingEnvironment env, Inventory inventory, Target target, List<Finding> findings) {
    this.findings = findings;
    origins =
        new OriginReader(env.getElementUtils(), new Visibility(env, inventory, target), findings);
    scopes = new ScopeReader(findings);
  }

  Declarations read(AnnotationUses uses, @Nullable AnnotationUse config) {
    Map<String, List<AnnotationUse>> repeats = new LinkedHashMap<>();
    for (AnnotationUse use : uses.ofKind(AnnotationKind.MEMBER)) {
      repeats.computeIfAbsent(Elementary.key(use.element), key -> new ArrayList<>(1)).add(use);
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
    return new Declarations(
        config == null
            ? new Settings(false, false, false)
            : new Settings(
                config.flag("denyUnmatched"),
                config.flag("ignoreCase"),
                config.flag("strictTrailingSlash")),
        List.copyOf(members),
        chainUses.stream().map(use -> chain(use, components)).toList(),
        uses.ofKind(AnnotationKind.REQUIREMENT).stream().map(this::requirement).toList());
  }

  private void addMatchers(AnnotationUse chain) {
    List<TypeElement> matchers = chain.types("matcher");
    for (int i = 0; i < matchers.size(); i++) {
      if (!names.has(matcherKey(matchers.get(i)))) {
        names.add(
            matcherKey(matchers.get(i)),
            origins.ofMatcher(matchers.get(i), chain.site.at("matcher", i)),
            "Matcher");
      }
    }
  }

  private static String matcherKey(TypeElement matcher) {
    return Elementary.key(matcher) + " as a matcher";
  }

  private ChainDeclaration chain(AnnotationUse use, Map<String, Component> components) {
    String name = use.strings("name").get(0);
    scopes.checkChainName(name, use.site.at("name"));
    if (name.equals(Membership.EVERY_CHAIN)) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(use.site.at("name"), "\"*\" stands for every chain, so it cannot be declared.")
              .fix("choose another name; the chain for all other requests is \"default\"."));
    }
    return new ChainDeclaration(
        use.site,
        name,
        scopes.scope(use),
        use.types("matcher").stream()
            .map(type -> Objects.requireNonNull(components.get(matcherKey(type))))
            .distinct()
            .toList(),
        use.integer("order"),
        use.flag("unfiltered"));
  }

  private Requirement requirement(AnnotationUse use) {
    return new Requirement(
        use.site,
        Elementary.javaType(use.types("filter").get(0)),
        scopes.scope(use),
        scopes.dispatchers(use, Dispatch.CLIENT_ONLY));
  }
}
