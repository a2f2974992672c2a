package dev.chainsmith.runtime;

import dev.chainsmith.annotations.internal.PathPattern;
import dev.chainsmith.annotations.internal.PatternParser;
import dev.chainsmith.annotations.internal.Text;
import dev.chainsmith.runtime.internal.ManagedFilter;
import dev.chainsmith.runtime.internal.index.PathIndex;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Binds a builder's names to instances. Whatever would leave a filter out stops it. */
final class RouterAssembly {
  private static final List<String> CATCH_ALL = List.of("/**");

  final Router router;
  final List<SecurityFilterChain> chains = new ArrayList<>();
  final Lifecycle lifecycle = new Lifecycle();

  private final FilterChainProxy.Builder builder;
  private final PathIndex index;
  private final Map<String, Filter> filters;
  private final Set<String> used = new HashSet<>();
  private final Set<String> usedMatchers = new HashSet<>();
  private final Map<String, PathPattern> parsed = new HashMap<>();
  private final Map<String, Member> sharedMembers = new HashMap<>();

  RouterAssembly(FilterChainProxy.Builder builder) {
    this.builder = builder;
    index = new PathIndex(builder.ignoreCase, builder.strictTrailingSlash);
    filters = new LinkedHashMap<>(builder.filters);
    List<Route> routes = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(Selection.UNMATCHED));
    for (ChainSpec spec : builder.chains) {
      SecurityFilterChain custom = builder.customChains.get(routes.size());
      List<MemberSpec> members = builder.members.get(routes.size());
      if (custom != null) {
        routes.add(customRoute(custom, names));
        chains.add(custom);
        continue;
      }
      if (!names.add(spec.name)) {
        throw fault("The chain name ", spec.name, " is taken. Fix: choose another.");
      }
      if (members.isEmpty() != spec.unfiltered) {
        throw fault(
            "Chain ",
            spec.name,
            " needs either members or unfiltered(). Fix: give it one of the two.");
      }
      Route route = route(spec, matchers(spec), members, false);
      routes.add(route);
      chains.add(route);
    }
    requireReachable(routes);
    Route unmatched =
        route(ChainSpec.named(Selection.UNMATCHED), List.of(), builder.unmatchedMembers, false);
    requireUsed(filters.keySet());
    requireUsed(builder.initParameters.keySet());
    for (String name : builder.matchers.keySet()) {
      if (!usedMatchers.contains(name)) {
        throw fault("Matcher ", name, " is in no chain. Fix: name it in ChainSpec.matcher.");
      }
    }
    router = new Router(index, routes, unmatched, builder.denyUnmatched);
  }

  /** Finds only the plainest case, a catch-all that is not last; the processor finds them all. */
  private static void requireReachable(List<Route> routes) {
    for (int i = 0; i < routes.size() - 1; i++) {
      Route route = routes.get(i);
      List<String> patterns = route.spec.scope.patterns;
      if ((patterns.isEmpty() || patterns.contains("/**"))
          && route.condition.isPatternsOnly()
          && route.matchers.isEmpty()) {
        throw fault(
            "Chain ",
            route.spec.name,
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
    List<MemberSpec> members = new ArrayList<>();
    for (Filter filter : chain.getFilters()) {
      members.add(
          MemberSpec.of(nameOf(filter))
              .dispatchers(DispatcherType.REQUEST, DispatcherType.values()));
    }
    String name = unusedName(chain.getName(), chainNames);
    chainNames.add(name);
    return route(ChainSpec.named(name).matcher(name), List.of(chain::matches), members, true);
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

  private List<RequestMatcher> matchers(ChainSpec spec) {
    List<RequestMatcher> matchers = new ArrayList<>();
    for (String name : spec.matchers) {
      RequestMatcher matcher = builder.matchers.get(name);
      if (matcher == null) {
        throw fault("No matcher is named ", name, ". Fix: give it to matcher(name, instance).");
      }
      usedMatchers.add(name);
      matchers.add(matcher);
    }
    return matchers;
  }

  private Route route(
      ChainSpec spec, List<RequestMatcher> matchers, List<MemberSpec> specs, boolean custom) {
    List<String> patterns = spec.scope.patterns.isEmpty() ? CATCH_ALL : spec.scope.patterns;
    List<Member> members = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (MemberSpec member : specs) {
      String name = member.filterName;
      used.add(name);
      // The names made up for a hand-made chain's filters are not for other chains to use.
      Filter given = (custom ? filters : builder.filters).get(name);
      if (given != null) {
        lifecycle.add(name, given, builder.initParameters.getOrDefault(name, Map.of()));
        members.add(member(spec.name, patterns, member, given));
      } else if (builder.optional.contains(name)) {
        // A bad pattern must not wait for the day when the filter is switched on.
        for (String pattern : Scope.concat(member.scope.patterns, member.scope.excludes)) {
          PatternParser.parse(pattern);
        }
        absent.add(name);
      } else {
        throw fault("No filter is named ", name, ". Fix: give it to filter(name, instance).");
      }
    }
    return new Route(
        index, spec, condition(patterns, spec.unfiltered, spec.scope), matchers, members, absent);
  }

  private Member member(String chain, List<String> chainPatterns, MemberSpec spec, Filter given) {
    Filter filter = given instanceof ManagedFilter managed ? managed.target() : given;
    Filter decorated = filter;
    for (int i = builder.decorators.size() - 1; i >= 0; i--) {
      decorated =
          Objects.requireNonNull(
              builder.decorators.get(i).decorateFilter(chain, spec.filterName, decorated),
              "A decorator returned no filter");
    }
    boolean wholeChain = spec.scope.patterns.containsAll(chainPatterns);
    Condition condition =
        condition(wholeChain ? List.of() : spec.scope.patterns, false, spec.scope);
    Member member = new Member(spec, condition, filter, decorated);
    if (condition != Condition.NONE || !builder.decorators.isEmpty()) {
      return member;
    }
    // One object for a filter that is in thousands of chains stays in the processor's cache.
    Member shared = sharedMembers.putIfAbsent(spec.filterName, member);
    return shared != null
            && shared.spec.dispatchers.equals(spec.dispatchers)
            && shared.spec.scope.patterns.equals(spec.scope.patterns)
        ? shared
        : member;
  }

  private Condition condition(List<String> patterns, boolean exemption, Scope scope) {
    // Left out of the index, a catch-all does not add a hit to every request.
    List<String> limiting = patterns.equals(CATCH_ALL) ? List.of() : patterns;
    return Condition.of(ids(limiting, exemption), ids(scope.excludes, true), scope.methods);
  }

  private int[] ids(List<String> patterns, boolean exemption) {
    int[] ids = new int[patterns.size()];
    for (int i = 0; i < ids.length; i++) {
      PathPattern pattern = parsed.get(patterns.get(i));
      if (pattern == null) {
        pattern = PatternParser.parse(patterns.get(i));
        parsed.put(pattern.text, pattern);
      }
      ids[i] = index.add(pattern, exemption);
    }
    return ids;
  }

  private static IllegalStateException fault(String before, String name, String after) {
    return new IllegalStateException(before + Text.quote(name) + after);
  }
}
