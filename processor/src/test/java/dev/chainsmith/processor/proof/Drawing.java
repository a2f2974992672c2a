package dev.chainsmith.processor.proof;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.model.ChainDeclaration;
import dev.chainsmith.processor.internal.model.Component;
import dev.chainsmith.processor.internal.model.Declarations;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.EndpointClaims;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Member;
import dev.chainsmith.processor.internal.model.Membership;
import dev.chainsmith.processor.internal.model.Origin;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Presence;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Draws a random application. Each annotation's site is its index in {@link #annotations}. */
final class Drawing {
  static final String OPAQUE = "{o%d:(?!a).+}";

  private static final List<String> SEGMENTS =
      List.of(
          "a",
          "a",
          "a",
          "b",
          "b",
          "A",
          "*",
          "{v%d}",
          "**",
          "**",
          "**",
          "*.js",
          "{n%d:\\d+}",
          "{c%d:a|b}");
  private static final List<List<String>> METHODS =
      List.of(
          List.of("GET"),
          List.of("POST"),
          List.of("HEAD"),
          List.of("GET", "POST"),
          HttpMethods.STANDARD);
  private static final List<JavaType> TYPES = List.of(type("Login"), type("Audit"));

  final Declarations declarations;
  final List<Object> annotations = new ArrayList<>();
  final List<Component> matchers = new ArrayList<>();
  final boolean withMethods;
  final boolean withForwards;
  final boolean withOpaque;

  private final Random random;

  Drawing(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    withMethods = chance(3);
    withForwards = chance(5);
    withOpaque = chance(8);
    for (int i = chance(5) ? 1 + random.nextInt(2) : 0; i > 0; i--) {
      matchers.add(component("matcher" + i));
    }
    List<ChainDeclaration> chains = new ArrayList<>();
    List<String> joinable = new ArrayList<>(List.of("default", "*", "implied"));
    // A large application now and then, since the search then takes another way.
    for (int i = chance(20) ? 12 : random.nextInt(4); i > 0; i--) {
      ChainDeclaration chain = chain("chain" + i);
      chains.add(chain);
      if (!chain.unfiltered()) {
        joinable.add(chain.name());
      }
    }
    List<Member> members = new ArrayList<>();
    for (String chain : joinable) {
      for (int i = chain.startsWith("chain") ? 1 + random.nextInt(2) : random.nextInt(2);
          i > 0;
          i--) {
        members.add(member("filter" + members.size() + "_", chain, joinable));
      }
    }
    List<Requirement> requirements = new ArrayList<>();
    for (int i = random.nextInt(3); i > 0; i--) {
      requirements.add(
          noted(
              new Requirement(
                  site(), new Selector.OfType(pick(TYPES)), scope(!chance(6)), dispatchers())));
    }
    declarations =
        new Declarations(
            new Settings(chance(2), chance(4), chance(3)),
            members,
            new Presence(members),
            chains,
            requirements,
            EndpointClaims.NONE);
  }

  private ChainDeclaration chain(String name) {
    return noted(
        new ChainDeclaration(
            site(),
            name,
            scope(true),
            matchers.stream().filter(matcher -> chance(2)).toList(),
            chance(4) ? OptionalInt.empty() : OptionalInt.of(random.nextInt(40)),
            chance(4)));
  }

  private Member member(String name, String chain, List<String> joinable) {
    List<Membership> memberships = new ArrayList<>(List.of(membership(chain)));
    if (chance(6)) {
      memberships.add(membership(pick(joinable)));
    }
    return new Member(
        component(name),
        Set.of(TYPES.get(chance(4) ? 1 : 0).qualifiedName()),
        chance(8),
        new TreeMap<>(),
        memberships);
  }

  private Membership membership(String chain) {
    return noted(
        new Membership(
            site(),
            List.of(chain),
            OptionalInt.of(random.nextInt(8)),
            scope(chain.equals("implied") || chance(3)),
            dispatchers(),
            true,
            List.of(),
            List.of()));
  }

  private Scope scope(boolean withPatterns) {
    return new Scope(
        patterns(withPatterns ? (chance(4) ? 2 : 1) : 0),
        patterns(chance(6) ? 1 : 0),
        withMethods && chance(3) ? HttpMethods.expand(pick(METHODS)) : List.of());
  }

  private List<PatternUse> patterns(int count) {
    List<PatternUse> patterns = new ArrayList<>();
    while (patterns.size() < count) {
      StringBuilder text = new StringBuilder();
      for (int i = chance(20) ? 0 : 1 + random.nextInt(2); i > 0; i--) {
        text.append('/').append((withOpaque && chance(4) ? OPAQUE : pick(SEGMENTS)).formatted(i));
      }
      text.append(text.isEmpty() || chance(10) ? "/" : chance(3) ? "/**" : "");
      patterns.add(new PatternUse(PatternParser.parse(text.toString()), site(), false));
    }
    return patterns;
  }

  private List<Dispatch> dispatchers() {
    return withForwards
        ? pick(
            List.of(
                Dispatch.CLIENT_ONLY,
                List.of(Dispatch.FORWARD),
                List.of(Dispatch.REQUEST, Dispatch.FORWARD)))
        : Dispatch.CLIENT_ONLY;
  }

  private Site site() {
    return Site.of(annotations.size());
  }

  private <T> T noted(T annotation) {
    annotations.add(annotation);
    return annotation;
  }

  private boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static JavaType type(String name) {
    return new JavaType("app", List.of(name), 0);
  }

  private static Component component(String name) {
    return new Component(name, name, new Origin(type(name), null, Origin.Creation.PLAIN, Set.of()));
  }
}
