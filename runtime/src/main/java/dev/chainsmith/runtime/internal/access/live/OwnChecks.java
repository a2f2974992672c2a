package dev.chainsmith.runtime.internal.access.live;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.Claims;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.Routing;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.paths.Paths;
import dev.chainsmith.runtime.internal.access.rules.SpringSecurity;
import dev.chainsmith.runtime.internal.access.rules.Unknowns;
import dev.chainsmith.runtime.internal.endpoints.needs.NeedsTable;
import dev.chainsmith.runtime.internal.endpoints.survey.Target;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.routing.Route;
import dev.chainsmith.runtime.internal.routing.Router;
import dev.chainsmith.runtime.internal.security.SecurityMember;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** Reads our own routing, and asks the one table of needs what each endpoint must have passed. */
final class OwnChecks {
  private final @Nullable MemberBeans beans;
  private final @Nullable NeedsTable table;
  private final @Nullable SpringSecurity security;
  private final Unknowns unknowns;
  private final Set<CoverageNote> notes;

  /** The members that are a guard or in a {@code @Behind}. */
  private final Set<String> asking = new HashSet<>();

  private final Map<String, Optional<SecurityChain>> chains = new HashMap<>();

  OwnChecks(
      ApplicationContext context,
      @Nullable NeedsTable table,
      List<EndpointListing> listings,
      @Nullable SpringSecurity security,
      Unknowns unknowns,
      Set<CoverageNote> notes) {
    this.security = security;
    this.unknowns = unknowns;
    this.notes = notes;
    beans =
        context.containsBean(MemberBeans.BEAN_NAME)
            ? context.getBean(MemberBeans.BEAN_NAME, MemberBeans.class)
            : null;
    this.table = table;
    if (table != null) {
      asking.addAll(table.guard == null ? List.of() : table.guard.filters().names());
      for (EndpointListing listing : listings) {
        Target target = listing.target();
        for (String method : target == null ? List.<String>of() : listing.methods()) {
          table
              .of(Objects.requireNonNull(target), method, "/")
              .all()
              .forEach(need -> asking.addAll(need.filters().names()));
        }
      }
    }
  }

  Claims claimsOf(EndpointListing listing) {
    Target target = listing.target();
    return table == null || target == null ? Claims.NONE : new TargetClaims(table, target);
  }

  /** The proxy is the one that the server runs on these requests, if it runs any. */
  Routing routing(@Nullable FilterChainProxy proxy, Requests runsOn) {
    Router router =
        proxy != null ? ChainViews.routerOf(proxy) : beans != null ? beans.router() : null;
    if (router == null) {
      return Routing.NONE;
    }
    OwnPatterns patterns =
        new OwnPatterns(router.index.ignoreCase, router.index.strictTrailingSlash);
    List<Routing.Route> routes =
        new ArrayList<>(List.of(new Routing.Route("", runsOn.not(), List.of())));
    Map<String, String> names = namesInConditions(router);
    for (Route route : router.routes) {
      if (route.condition.isSwitchedOff()) {
        continue;
      }
      List<Requests> tests =
          new ArrayList<>(List.of(patterns.of(route.rule.scope(), route.rule.unfiltered())));
      for (int i = 0; i < route.matchers.size(); i++) {
        tests.add(matcher(router, route.rule.matchers().get(i), route.matchers.get(i)));
      }
      routes.add(
          new Routing.Route(
              route.rule.name(), Requests.allOf(tests), members(route, patterns, names)));
    }
    if (!router.denyUnmatched) {
      routes.add(new Routing.Route("", Requests.ALL, members(router.unmatched, patterns, names)));
    }
    Set<Paths> excuses = new LinkedHashSet<>();
    if (table != null) {
      table.excuses.entries().forEach(entry -> excuses.addAll(patterns.of(entry, true).patterns()));
    }
    return new Routing(routes, table != null && table.guard != null, excuses);
  }

  private Requests matcher(Router router, String name, Object matcher) {
    List<String> asked = beans == null ? null : beans.declared.memberMatchers.get(name);
    if (asked == null || security == null) {
      return Requests.always(name, unknowns.of(matcher));
    }
    return Requests.anyOf(
        router.members().stream()
            .filter(member -> asked.contains(member.rule.filterName()))
            .map(member -> member.filter)
            .distinct()
            .map(filter -> Objects.requireNonNull(security).matcherOf(written(filter)))
            .toList());
  }

  private static Object written(Filter member) {
    return Objects.requireNonNull(((SecurityMember) member).written());
  }

  /** A filter goes by its class, unless that says nothing or is another member's too. */
  private static Map<String, String> namesInConditions(Router router) {
    Map<String, String> classes = new HashMap<>();
    for (Member member : router.members()) {
      Class<?> type = ClassUtils.getUserClass(member.filter);
      boolean telling =
          !type.isSynthetic()
              && !type.isAnonymousClass()
              && !Proxy.isProxyClass(type)
              && !type.getName().endsWith(".DelegatingFilterProxy");
      classes.put(
          member.rule.filterName(), telling ? Unknowns.nameOf(type) : member.rule.filterName());
    }
    Map<String, Long> uses =
        classes.values().stream()
            .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    classes.replaceAll((member, type) -> uses.getOrDefault(type, 0L) > 1 ? member : type);
    return classes;
  }

  private List<Routing.Member> members(
      Route route, OwnPatterns patterns, Map<String, String> names) {
    List<Routing.Member> members = new ArrayList<>();
    List<CoverageNote> unread = new ArrayList<>();
    boolean authorizes = false;
    for (Member member : route.members) {
      if (!member.rule.dispatchers().contains(DispatcherType.REQUEST)) {
        continue;
      }
      String name = member.rule.filterName();
      String word = names.getOrDefault(name, name);
      SecurityChain chain =
          chains.computeIfAbsent(name, unseen -> chainOf(name, member.filter)).orElse(null);
      boolean asks = asking.contains(name) && (chain == null || chain.authorizations().isEmpty());
      members.add(
          new Routing.Member(
              name,
              patterns.of(member.rule.scope(), false),
              asks ? Condition.filter(word) : Condition.ANYONE,
              chain));
      if (asks || chain != null) {
        authorizes = true;
        notes.addAll(unread);
      } else {
        unread.add(new CoverageNote(CoverageNote.Topic.UNREAD_FILTER, word));
      }
    }
    notes.addAll(authorizes ? List.of() : unread);
    return members;
  }

  private Optional<SecurityChain> chainOf(String name, Filter filter) {
    if (security == null) {
      return Optional.empty();
    }
    return filter instanceof SecurityMember
        ? Optional.of(security.read("member " + name, written(filter), Requests.ALL))
        : security.readAlone("member " + name, filter);
  }
}
