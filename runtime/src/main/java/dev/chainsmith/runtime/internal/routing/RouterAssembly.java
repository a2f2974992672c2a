package dev.chainsmith.runtime.internal.routing;

import dev.chainsmith.annotations.internal.PatternEntry;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.SecurityFilterChain;
import dev.chainsmith.runtime.internal.routing.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Binds a builder's names to instances. Whatever would leave a filter out stops it. */
public final class RouterAssembly {
  private static final List<String> CATCH_ALL = List.of("/**");

  /** A filter as it was given, under one of its names. */
  public record Named(String name, Filter filter, Map<String, String> parameters) {}

  public final Router router;

  /** In the order in which the chains first use them, with repeats. */
  public final List<Named> instances = new ArrayList<>();

  private final RoutingRules table;
  private final PathIndex index;
  private final Map<String, Filter> filters;
  private final Set<String> used = new HashSet<>();
  private final Set<String> usedMatchers = new HashSet<>();
  private final Map<String, PatternEntry> parsed = new HashMap<>();
  private final Map<String, Member> sharedMembers = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  public RouterAssembly(RoutingRules table) {
    this.table = table;
    index = new PathIndex(table.ignoreCase, table.strictTrailingSlash);
    filters = new LinkedHashMap<>(table.filters);
    List<Route> routes = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(Selection.UNMATCHED));
    for (RoutingRules.Entry entry : table.chains) {
      if (!(entry instanceof RoutingRules.Declared declared)) {
        routes.add(customRoute(((RoutingRules.HandMade) entry).chain(), names));
        continue;
      }
      ChainRule rule = declared.rule();
      List<MemberRule> members = declared.members();
      if (!names.add(rule.name())) {
        throw fault("The chain name ", rule.name(), " is taken. Fix: choose another.");
      }
      if (members.isEmpty() != rule.unfiltered()) {
        throw fault(
            "Chain ",
            rule.name(),
            " needs either members or unfiltered(). Fix: give it one of the two.");
      }
      routes.add(route(rule, matchers(rule), members, false));
    }
    requireReachable(routes);
    Route unmatched =
        route(ChainRule.named(Selection.UNMATCHED), List.of(), table.unmatchedMembers, false);
    requireUsed(filters.keySet());
    requireUsed(table.initParameters.keySet());
    for (String name : table.matchers.keySet()) {
      if (!usedMatchers.contains(name)) {
        throw fault("Matcher ", name, " is in no chain. Fix: name it in ChainSpec.matcher.");
      }
    }
    router = new Router(index, routes, unmatched, table.denyUnmatched);
  }

  /** Finds only the plainest case, a catch-all that is not last; the processor finds them all. */
  private static void requireReachable(List<Route> routes) {
    for (int i = 0; i < routes.size() - 1; i++) {
      Route route = routes.get(i);
      List<String> patterns = route.rule.scope().patterns;
      if ((patterns.isEmpty() || patterns.contains("/**"))
          && route.condition.isPatternsOnly()
          && route.matchers.isEmpty()
          && route.rule.onlyWith().isEmpty()) {
        throw fault(
            "Chain ",
            route.rule.name(),
            " takes every request, so no later one would run. Fix: add it last.");
      }
    }
  }

  private void requireUsed(Set<String> names) {
    for (String name : names) {
      if (!used.contains(name)) {
        throw fault(
            "Filter ", name, " is in no chain, so it would never run. Fix: add it as a member.");
      }
    }
  }

  private Route customRoute(SecurityFilterChain chain, Set<String> chainNames) {
    List<MemberRule> members = new ArrayList<>();
    for (Filter filter : chain.getFilters()) {
      members.add(MemberRule.of(nameOf(filter)).on(EnumSet.allOf(DispatcherType.class)));
    }
    String name = unusedName(chain.getName(), chainNames);
    chainNames.add(name);
    return route(
        ChainRule.named(name).matcher(List.of(name)), List.of(chain::matches), members, true);
  }

  @SuppressWarnings("ReferenceEquality") // Equal filters are still two filters.
  private String nameOf(Filter filter) {
    for (Map.Entry<String, Filter> known : filters.entrySet()) {
      if (known.getValue() == filter) {
        return known.getKey();
      }
    }
    String className = filter.getClass().getName();
    String name = unusedName(className.substring(className.lastIndexOf('.') + 1), filters.keySet());
    filters.put(name, filter);
    return name;
  }

  private static String unusedName(String wanted, Set<String> taken) {
    String name = wanted;
    for (int n = 2; taken.contains(name); n++) {
      name = wanted + n;
    }
    return name;
  }

  private List<RequestMatcher> matchers(ChainRule rule) {
    List<RequestMatcher> matchers = new ArrayList<>();
    for (String name : rule.matchers()) {
      RequestMatcher matcher = table.matchers.get(name);
      if (matcher == null) {
        throw fault("No matcher is named ", name, ". Fix: give it to matcher(name, instance).");
      }
      usedMatchers.add(name);
      matchers.add(matcher);
    }
    return matchers;
  }

  private Route route(
      ChainRule rule, List<RequestMatcher> matchers, List<MemberRule> rules, boolean custom) {
    List<String> patterns = rule.scope().patterns.isEmpty() ? CATCH_ALL : rule.scope().patterns;
    List<Member> members = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (MemberRule member : rules) {
      String name = member.filterName();
      used.add(name);
      // The names made up for a hand-made chain's filters are not for other chains to use.
      Filter given = (custom ? filters : table.filters).get(name);
      if (given != null) {
        instances.add(new Named(name, given, table.initParameters.getOrDefault(name, Map.of())));
        members.add(member(rule.name(), patterns, member, given));
      } else if (table.optional.contains(name)) {
        // A bad pattern must not wait for the day when the filter is switched on.
        entries(Scope.concat(member.scope().patterns, member.scope().excludes), false);
        absent.add(name);
      } else {
        throw fault("No filter is named ", name, ". Fix: give it to filter(name, instance).");
      }
    }
    Condition condition = condition(patterns, rule.unfiltered(), rule.scope());
    for (String name : rule.onlyWith()) {
      if (rules.stream().noneMatch(member -> member.filterName().equals(name))) {
        throw fault(
            "onlyWith names ", name, ", which is not in its chain. Fix: add it as a member.");
      }
    }
    if (!rule.onlyWith().isEmpty() && absent.containsAll(rule.onlyWith())) {
      condition =
          condition.switchedOff(
              "it needs " + String.join(" or ", rule.onlyWith()) + ", which is absent");
    }
    return new Route(rule, condition, matchers, members, absent);
  }

  private Member member(String chain, List<String> chainPatterns, MemberRule rule, Filter given) {
    Filter filter = given instanceof ManagedFilter managed ? managed.target() : given;
    Filter decorated = filter;
    for (int i = table.decorators.size() - 1; i >= 0; i--) {
      decorated =
          Objects.requireNonNull(
              table.decorators.get(i).decorateFilter(chain, rule.filterName(), decorated),
              "A decorator returned no filter");
    }
    boolean wholeChain = rule.scope().patterns.containsAll(chainPatterns);
    Condition condition =
        condition(wholeChain ? List.of() : rule.scope().patterns, false, rule.scope());
    int number = numbers.computeIfAbsent(rule.filterName(), name -> numbers.size());
    Member member = new Member(rule, number, condition, filter, decorated);
    if (condition != Condition.NONE || !table.decorators.isEmpty()) {
      return member;
    }
    // One object for a filter that is in thousands of chains stays in the processor's cache.
    Member shared = sharedMembers.putIfAbsent(rule.filterName(), member);
    return shared != null
            && shared.rule.dispatchers().equals(rule.dispatchers())
            && shared.rule.scope().patterns.equals(rule.scope().patterns)
        ? shared
        : member;
  }

  private Condition condition(List<String> patterns, boolean exemption, Scope scope) {
    // Left out of the index, a catch-all does not add a hit to every request.
    List<String> limiting = patterns.equals(CATCH_ALL) ? List.of() : patterns;
    return Condition.of(entries(limiting, exemption), entries(scope.excludes, true), scope.methods);
  }

  private List<Condition.Entry> entries(List<String> texts, boolean exemption) {
    List<Condition.Entry> entries = new ArrayList<>();
    for (String text : texts) {
      PatternEntry entry = parsed.computeIfAbsent(text, PatternEntry::parse);
      entries.add(new Condition.Entry(index.add(entry.pattern(), exemption), entry.methods()));
    }
    return entries;
  }

  private static IllegalStateException fault(String before, String name, String after) {
    return new IllegalStateException(before + Text.quote(name) + after);
  }
}
