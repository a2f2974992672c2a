package dev.chainsmith.processor.internal.diff.routes;

import dev.chainsmith.annotations.internal.HttpMethods;
import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.PatternException;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.processor.internal.model.Dispatch;
import dev.chainsmith.processor.internal.model.Endpoint;
import dev.chainsmith.processor.internal.model.Framework;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Mapping;
import dev.chainsmith.processor.internal.model.Need;
import dev.chainsmith.processor.internal.model.PatternUse;
import dev.chainsmith.processor.internal.model.Requirement;
import dev.chainsmith.processor.internal.model.RoutingTable;
import dev.chainsmith.processor.internal.model.Scope;
import dev.chainsmith.processor.internal.model.Selector;
import dev.chainsmith.processor.internal.model.Settings;
import dev.chainsmith.processor.internal.model.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Reads the stored format. FactLines have one order, and a line that has no place in it is a fault.
 */
public final class RoutesParser {
  // Stored files must open for good, so these may only ever grow.
  private static final int MEMBERS = 5000;
  private static final int CHAINS = 2000;
  private static final int ENDPOINTS = 100_000;

  private interface Block<T> {
    T read() throws BadRoutes;
  }

  private final FactLines facts;
  private final Set<String> memberNames = new HashSet<>();
  private final Set<String> matcherNames = new HashSet<>();
  private final Set<String> chainNames = new HashSet<>();
  private final Map<String, PatternUse> entries = new HashMap<>();

  private RoutesParser(FactLines facts) {
    this.facts = facts;
  }

  /** Reads a file's bytes. The name is for messages. */
  public static Routes parse(String file, byte[] bytes) throws BadRoutes {
    return new RoutesParser(new FactLines(file, Encoding.textOf(file, bytes))).routes();
  }

  private Routes routes() throws BadRoutes {
    Settings settings =
        new Settings(
            setting("denyUnmatched"), setting("ignoreCase"), setting("strictTrailingSlash"));
    List<Routes.Filter> members = blocks("member", MEMBERS, this::member);
    List<List<String>> alternatives = blocks("alternatives", this::alternatives);
    List<Routes.Matcher> matchers = blocks("matcher", this::matcher);
    List<Routes.Chain> chains = blocks("chain", CHAINS, this::chain);
    List<Routes.PlacedMember> unmatched =
        facts.flag("unmatched") ? blocks("runs", this::placed) : List.of();
    List<Requirement> requirements = blocks("require", this::requirement);
    List<Selector> guards = blocks("guard", () -> selector("guard"));
    List<PatternUse> unguarded = facts.each("unguarded", this::entry);
    List<RoutingTable.Verdict> endpoints = blocks("endpoint", ENDPOINTS, () -> endpoint(guards));
    facts.end();
    return new Routes(
        facts.version,
        settings,
        members,
        alternatives,
        matchers,
        chains,
        unmatched,
        requirements,
        guards,
        unguarded,
        endpoints);
  }

  private <T> List<T> blocks(String keyword, Block<T> block) throws BadRoutes {
    return blocks(keyword, Integer.MAX_VALUE, block);
  }

  private <T> List<T> blocks(String keyword, int limit, Block<T> block) throws BadRoutes {
    List<T> all = new ArrayList<>();
    while (facts.isNext(keyword)) {
      facts.limit(all, limit, keyword + "s");
      all.add(block.read());
    }
    return List.copyOf(all);
  }

  private boolean setting(String keyword) throws BadRoutes {
    return facts.meant(facts.one(keyword), oneOf(true, false));
  }

  private Routes.Component component(String keyword, Set<String> names) throws BadRoutes {
    String name = newName(keyword, names);
    String label = facts.one("label");
    Optional<String> origin = facts.optional("from");
    String type = facts.one("type");
    return new Routes.Component(name, label, origin.orElse(type), type);
  }

  private String newName(String keyword, Set<String> names) throws BadRoutes {
    String name = facts.one(keyword);
    if (!names.add(name)) {
      throw facts.fault("there is a " + keyword + " " + FactLines.excerpt(name) + " already");
    }
    return name;
  }

  private Routes.Filter member() throws BadRoutes {
    Routes.Component component = component("member", memberNames);
    List<String> supertypes = facts.each("is", type -> type);
    boolean optional = facts.flag("optional");
    Map<String, String> initParams = new TreeMap<>();
    while (facts.isNext("init")) {
      List<String> pair = facts.take("init", 2);
      if (initParams.put(pair.get(0), pair.get(1)) != null) {
        throw facts.fault("there is an init " + FactLines.excerpt(pair.get(0)) + " already");
      }
    }
    return new Routes.Filter(component, supertypes, optional, initParams);
  }

  private List<String> alternatives() throws BadRoutes {
    List<String> names = facts.values("alternatives");
    for (String name : names) {
      facts.meant(name, this::knownMember);
    }
    return List.copyOf(names);
  }

  private Routes.Matcher matcher() throws BadRoutes {
    return new Routes.Matcher(
        component("matcher", matcherNames), facts.each("asks", this::knownMember));
  }

  private Routes.Chain chain() throws BadRoutes {
    String name = newName("chain", chainNames);
    Scope scope = scope();
    List<String> matchers = facts.each("if", each -> known("matcher", matcherNames, each));
    boolean unfiltered = facts.flag("unfiltered");
    List<Routes.PlacedMember> placedMembers = new ArrayList<>();
    while (!unfiltered && (placedMembers.isEmpty() || facts.isNext("runs"))) {
      placedMembers.add(placed());
    }
    return new Routes.Chain(name, scope, matchers, unfiltered, List.copyOf(placedMembers));
  }

  private Routes.PlacedMember placed() throws BadRoutes {
    return new Routes.PlacedMember(
        facts.meant(facts.one("runs"), this::knownMember), scope(), dispatchers(), Site.NOWHERE);
  }

  private Requirement requirement() throws BadRoutes {
    return new Requirement(Site.NOWHERE, selector("require"), scope(), dispatchers());
  }

  private RoutingTable.Verdict endpoint(List<Selector> guards) throws BadRoutes {
    String label = facts.one("endpoint");
    Framework framework = facts.meant(facts.one("framework"), oneOf(Framework.values()));
    List<String> methods = facts.each("method", RoutesParser::method);
    List<Mapping> mappings = blocks("mapping", this::mapping);
    Set<String> conditions = new TreeSet<>(facts.each("condition", condition -> condition));
    List<Need> needs = new ArrayList<>();
    if (facts.flag("guarded")) {
      if (guards.isEmpty()) {
        throw facts.fault("an endpoint is guarded, but no guard is named above");
      }
      needs.add(new Need(guards, true));
    }
    needs.addAll(blocks("behind", () -> new Need(List.of(selector("behind")), false)));
    Optional<String> reason = facts.optional("waived");
    boolean admitsAnonymous = facts.version > 1 && reason.isPresent() && facts.flag("anonymous");
    return new RoutingTable.Verdict(
        new Endpoint(
            Site.NOWHERE,
            label,
            framework,
            mappings,
            methods,
            conditions,
            List.copyOf(needs),
            reason,
            admitsAnonymous,
            ""),
        facts.each("unproved", doubt -> doubt));
  }

  private Mapping mapping() throws BadRoutes {
    String text = facts.one("mapping");
    String mount = facts.optional("mount").orElse("");
    Function<String, PathPattern> path = each -> parsed(each, PatternParser::parse);
    List<PathPattern> paths =
        facts.isNext("matches")
            ? facts.each("matches", path)
            : List.of(facts.meant(mount + text, path));
    Optional<String> doubt = facts.optional("doubt");
    if (doubt.isEmpty() && !mount.isEmpty()) {
      facts.meant(mount + "/**", path); // The paths of the framework's servlet
    }
    return new Mapping(mount, text, paths, doubt);
  }

  private Selector selector(String keyword) throws BadRoutes {
    List<String> pair = facts.take(keyword, 2);
    String name = pair.get(1);
    if (facts.meant(pair.get(0), oneOf("type", "member")).equals("member")) {
      return new Selector.Named(facts.meant(name, this::knownMember));
    }
    return new Selector.OfType(JavaType.topLevel(name));
  }

  private Scope scope() throws BadRoutes {
    return new Scope(
        facts.each("pattern", this::entry),
        facts.each("exclude", this::entry),
        HttpMethods.expand(facts.each("method", RoutesParser::method)));
  }

  private List<Dispatch> dispatchers() throws BadRoutes {
    return facts.isNext("dispatch")
        ? facts.each("dispatch", oneOf(Dispatch.values()))
        : Dispatch.CLIENT_ONLY;
  }

  private PatternUse entry(String text) {
    return entries.computeIfAbsent(
        text,
        unused -> {
          PatternEntry entry = parsed(text, PatternEntry::parse);
          return new PatternUse(entry.pattern(), entry.methods(), Site.NOWHERE, false);
        });
  }

  private static <T> T parsed(String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (PatternException e) {
      throw new IllegalArgumentException("p" + e.problem.substring(1, e.problem.length() - 1), e);
    }
  }

  private static String method(String name) {
    if (!HttpMethods.isValid(name)) {
      throw new IllegalArgumentException(FactLines.excerpt(name) + " is not an HTTP method");
    }
    return name;
  }

  private String knownMember(String name) {
    return known("member", memberNames, name);
  }

  private static String known(String kind, Set<String> names, String name) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException("there is no " + kind + " " + FactLines.excerpt(name));
    }
    return name;
  }

  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  private static <T> Function<String, T> oneOf(T... choices) {
    return word -> {
      for (T choice : choices) {
        if (choice.toString().equals(word)) {
          return choice;
        }
      }
      throw new IllegalArgumentException(
          FactLines.excerpt(word) + " is none of " + Arrays.toString(choices));
    };
  }
}
