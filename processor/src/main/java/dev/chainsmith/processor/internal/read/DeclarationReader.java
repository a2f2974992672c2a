package dev.chainsmith.processor.internal.read;

import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.Key;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import dev.chainsmith.processor.internal.model.Target;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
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

    List<Member> members = new ArrayList<>();
    repeats.forEach(
        (key, all) -> members.add(member(Objects.requireNonNull(components.get(key)), all)));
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

  private Member member(Component component, List<AnnotationUse> repeats) {
    AnnotationUse first = repeats.get(0);
    NavigableMap<String, String> initParams = initParams(first);
    List<Membership> memberships = new ArrayList<>();
    for (AnnotationUse use : repeats) {
      memberships.add(membership(use));
      if (use.flag("optional") != first.flag("optional")) {
        reportDisagreement(component, use, "optional");
      }
      if (use.repeat > 0 && !initParams(use).equals(initParams)) {
        reportDisagreement(component, use, "initParams");
      }
    }
    return new Member(
        component,
        origins.typesOf(first.element),
        repeats.stream().allMatch(use -> use.flag("optional")),
        Collections.unmodifiableNavigableMap(initParams),
        List.copyOf(memberships));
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

  private NavigableMap<String, String> initParams(AnnotationUse use) {
    NavigableMap<String, String> params = new TreeMap<>();
    List<AnnotationMirror> written = use.values("initParams", AnnotationMirror.class);
    for (int i = 0; i < written.size(); i++) {
      Map<String, AnnotationValue> values = AnnotationUse.writtenIn(written.get(i));
      String name = String.join("", AnnotationUse.unpack(values.get("name"), String.class));
      if (params.put(name, String.join("", AnnotationUse.unpack(values.get("value"), String.class)))
          != null) {
        findings.add(
            Key.INVALID_MEMBER
                .at(
                    use.site.at("initParams", i),
                    "The init parameter " + Text.quote(name) + " is given twice.")
                .fix("remove one."));
      }
    }
    return params;
  }

  private Membership membership(AnnotationUse use) {
    List<String> chains =
        use.value("chain") == null ? List.of(Membership.DEFAULT_CHAIN) : use.strings("chain");
    if (chains.isEmpty()) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(use.site.at("chain"), "This member joins no chain, so it would never run.")
              .fix("name a chain, or leave chain out to join \"default\"."));
    }
    boolean named = true;
    for (int i = 0; i < chains.size(); i++) {
      named &= checkChainName(chains.get(i), use.site.at("chain", i));
    }
    return new Membership(
        use.site,
        named ? List.copyOf(chains) : List.of(),
        use.integer("order"),
        scopes.scope(use),
        scopes.dispatchers(use),
        use.types("before").stream().map(Elementary::javaType).toList(),
        use.types("after").stream().map(Elementary::javaType).toList());
  }

  private ChainDeclaration chain(AnnotationUse use, Map<String, Component> components) {
    String name = use.strings("name").get(0);
    checkChainName(name, use.site.at("name"));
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

  /** A name that differs from another only by a slip would quietly start a chain of its own. */
  private boolean checkChainName(String name, Site site) {
    boolean list = name.indexOf(',') >= 0;
    boolean valid =
        !list
            && !name.isEmpty()
            && name.equals(name.strip())
            && name.codePoints().noneMatch(Text::isInvisible);
    if (!valid) {
      findings.add(
          Key.INVALID_DECLARATION
              .at(
                  site,
                  "The chain name "
                      + Text.quote(name)
                      + (list
                          ? " is a list typed into one string."
                          : " is empty, or has a stray space or an invisible character."))
              .fix(
                  list
                      ? "give each name as a string of its own, as in {\"api\", \"web\"}."
                      : "write a plain name, such as \"api\"."));
    }
    return valid;
  }

  private Requirement requirement(AnnotationUse use) {
    return new Requirement(
        use.site,
        Elementary.javaType(use.types("filter").get(0)),
        scopes.scope(use),
        scopes.dispatchers(use));
  }
}
