package dev.chainsmith.processor.proof;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Edits a drawn application as a developer might: for real, or only in its spelling. */
final class Edits {
  private static final List<String> ENTRIES =
      List.of(
          "/a",
          "/b",
          "/A",
          "/a/",
          "/a/*",
          "/a/**",
          "/b/**",
          "/a/b",
          "/*/b",
          "/**/*.js",
          "/{v}",
          "/{n:\\d+}/**",
          "/",
          "POST /a/**",
          "GET /b",
          "GET /**/*.js");

  private final Random random;
  private final List<Component> matchers;
  private final List<Member> members;
  private final List<ChainDeclaration> chains;
  private final List<Requirement> requirements;
  private final Declarations original;
  private Settings settings;

  Edits(Declarations original, List<Component> matchers, Random random) {
    this.random = random;
    this.matchers = matchers;
    this.original = original;
    settings = original.settings();
    members = new ArrayList<>(original.members());
    chains = new ArrayList<>(original.chains());
    requirements = new ArrayList<>(original.requirements());
  }

  Declarations result() {
    return new Declarations(
        settings, members, new Presence(members), chains, requirements, original.claims());
  }

  void editOnce() {
    switch (random.nextInt(15)) {
      case 0, 1 ->
          editMembership(each -> with(each, each.chains(), each.order(), edited(each.scope())));
      case 2, 3, 4 -> editMembership(each -> with(each, each.chains(), someOrder(), each.scope()));
      case 5 ->
          editMembership(each -> with(each, List.of(someChain()), each.order(), each.scope()));
      case 6 -> editMembership(this::withOtherDispatchers);
      case 7 -> editOne(members, each -> with(each, !each.optional(), each.memberships()));
      case 8 -> removeOne(pick(List.of(members, members, chains, requirements)));
      case 9, 10 -> editOne(chains, each -> with(each, each.name(), edited(each.scope())));
      case 11 -> editOne(chains, this::withOtherPlace);
      case 12 -> addUnfilteredChain();
      case 13 -> editOne(requirements, each -> with(each, edited(each.scope())));
      default -> {
        int flipped = random.nextInt(3);
        settings =
            new Settings(
                settings.denyUnmatched() ^ (flipped == 0),
                settings.ignoreCase() ^ (flipped == 1),
                settings.strictTrailingSlash() ^ (flipped == 2));
      }
    }
  }

  /** Renames chains and members, and writes every scope in other words. */
  void respell() {
    String prefix = random.nextBoolean() ? "a" : "z";
    UnaryOperator<String> renamed =
        name ->
            name.equals("default") || name.equals("*")
                ? name
                : prefix + new StringBuilder(name).reverse();
    chains.replaceAll(each -> with(each, renamed.apply(each.name()), respelt(each.scope())));
    requirements.replaceAll(each -> with(each, respelt(each.scope())));
    members.replaceAll(
        member -> {
          Component old = member.component();
          return new Member(
              new Component(prefix + old.name(), old.label(), old.origin()),
              member.types(),
              member.optional(),
              member.initParams(),
              member.memberships().stream()
                  .map(
                      each ->
                          with(
                              each,
                              each.chains().stream().map(renamed).toList(),
                              OptionalInt.of(3 * each.order().orElseThrow() + 1),
                              respelt(each.scope())))
                  .toList());
        });
    Collections.shuffle(requirements, random);
  }

  private Scope respelt(Scope scope) {
    List<String> methods = new ArrayList<>(scope.methods());
    Collections.shuffle(methods, random);
    return new Scope(respelt(scope.patterns()), respelt(scope.excludes()), methods);
  }

  private List<PatternUse> respelt(List<PatternUse> entries) {
    List<PatternUse> all = new ArrayList<>();
    for (PatternUse use : entries) {
      String text = use.text().replace("{v", "{renamed").replace("\\d+", "[0-9][0-9]*");
      if (text.contains(":a|b}") && random.nextBoolean() && !text.contains("*")) {
        all.add(entry(text.replaceFirst("\\{c\\d:a\\|b}", "a")));
        text = text.replaceFirst("\\{c\\d:a\\|b}", "b");
      }
      if (text.endsWith("/**") && random.nextBoolean()) {
        all.add(entry(text.substring(0, text.length() - 2) + "a/**"));
        text = text.substring(0, text.length() - 2) + "{*rest}";
      }
      all.add(entry(settings.ignoreCase() ? text.replace("/b", "/B") : text));
    }
    Collections.shuffle(all, random);
    return all;
  }

  private Scope edited(Scope scope) {
    List<PatternUse> patterns = new ArrayList<>(scope.patterns());
    List<PatternUse> excludes = new ArrayList<>(scope.excludes());
    List<String> methods = scope.methods();
    switch (random.nextInt(7)) {
      case 0 -> patterns.add(entry(pick(ENTRIES)));
      case 1 -> editOne(patterns, unused -> entry(pick(ENTRIES)));
      case 2 -> removeOne(excludes.isEmpty() ? patterns : excludes);
      case 3 ->
          methods =
              HttpMethods.expand(pick(List.of(List.of(), List.of("GET"), List.of("POST", "HEAD"))));
      default -> excludes.add(entry(pick(ENTRIES)));
    }
    return new Scope(patterns, excludes, methods);
  }

  private void addUnfilteredChain() {
    chains.add(
        new ChainDeclaration(
            Site.NOWHERE,
            "open" + chains.size(),
            new Scope(List.of(entry(pick(ENTRIES))), List.of(), List.of()),
            someMatchers(),
            OptionalInt.of(-1 - chains.size()),
            true));
  }

  private ChainDeclaration withOtherPlace(ChainDeclaration chain) {
    return new ChainDeclaration(
        chain.site(),
        chain.name(),
        chain.scope(),
        someMatchers(),
        OptionalInt.of(random.nextInt(40)),
        chain.unfiltered());
  }

  private Membership withOtherDispatchers(Membership each) {
    return new Membership(
        each.site(),
        each.chains(),
        each.order(),
        each.scope(),
        pick(
            List.of(
                Dispatch.CLIENT_ONLY,
                List.of(Dispatch.FORWARD),
                List.of(Dispatch.REQUEST, Dispatch.FORWARD))),
        true,
        List.of(),
        List.of());
  }

  private void editMembership(UnaryOperator<Membership> edit) {
    editOne(
        members,
        member -> {
          List<Membership> memberships = new ArrayList<>(member.memberships());
          editOne(memberships, edit);
          return with(member, member.optional(), memberships);
        });
  }

  private <T> void editOne(List<T> items, UnaryOperator<T> edit) {
    if (!items.isEmpty()) {
      int index = random.nextInt(items.size());
      items.set(index, edit.apply(items.get(index)));
    }
  }

  private void removeOne(List<?> items) {
    if (!items.isEmpty()) {
      items.remove(random.nextInt(items.size()));
    }
  }

  private String someChain() {
    return chains.isEmpty() || random.nextBoolean()
        ? pick(List.of("default", "*"))
        : pick(chains).name();
  }

  private OptionalInt someOrder() {
    return OptionalInt.of(random.nextInt(16) - 4);
  }

  private List<Component> someMatchers() {
    return matchers.stream().filter(matcher -> random.nextBoolean()).toList();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static PatternUse entry(String text) {
    PatternEntry entry = PatternEntry.parse(text);
    return new PatternUse(entry.pattern(), entry.methods(), Site.NOWHERE, false);
  }

  private static Member with(Member member, boolean optional, List<Membership> memberships) {
    return new Member(
        member.component(), member.types(), optional, member.initParams(), memberships);
  }

  private static Membership with(
      Membership each, List<String> chains, OptionalInt order, Scope scope) {
    return new Membership(
        each.site(), chains, order, scope, each.dispatchers(), true, List.of(), List.of());
  }

  private static ChainDeclaration with(ChainDeclaration chain, String name, Scope scope) {
    return new ChainDeclaration(
        chain.site(), name, scope, chain.matchers(), chain.order(), chain.unfiltered());
  }

  private static Requirement with(Requirement each, Scope scope) {
    return new Requirement(each.site(), each.filter(), scope, each.dispatchers());
  }
}
