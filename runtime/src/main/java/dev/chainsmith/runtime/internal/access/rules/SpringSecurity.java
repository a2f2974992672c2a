package dev.chainsmith.runtime.internal.access.rules;

import dev.chainsmith.runtime.internal.access.condition.Condition;
import dev.chainsmith.runtime.internal.access.model.CoverageNote;
import dev.chainsmith.runtime.internal.access.model.Requests;
import dev.chainsmith.runtime.internal.access.model.Rule;
import dev.chainsmith.runtime.internal.access.model.SecurityChain;
import dev.chainsmith.runtime.internal.access.model.Stranger;
import dev.chainsmith.runtime.internal.access.model.Verdict;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.debug.DebugFilter;

/** Reads Spring Security's chains. It is loaded only where that is present. */
public final class SpringSecurity {
  final Managers managers;
  final Unknowns unknowns;
  private final Matchers matchers;
  private final PathSettings site;
  private final Set<CoverageNote> notes;

  /** Throws if this version cannot be read. What it leaves unread later, it adds to the notes. */
  public SpringSecurity(PathSettings site, Unknowns unknowns, Set<CoverageNote> notes) {
    Specimens.check(site);
    this.unknowns = unknowns;
    this.site = site;
    this.notes = notes;
    managers = new Managers(unknowns);
    matchers = new Matchers(site, unknowns);
  }

  /** Whether this is the filter that chooses among chains. */
  public boolean isProxy(Filter filter) {
    return filter instanceof FilterChainProxy || filter.getClass() == DebugFilter.class;
  }

  /** Its chains in order, each limited to the requests on which the filter itself runs. */
  public List<SecurityChain> chainsOf(Filter filter, Requests runsOn) {
    FilterChainProxy proxy =
        filter instanceof DebugFilter debug
            ? debug.getFilterChainProxy()
            : (FilterChainProxy) filter;
    if (!proxy.getClass().getName().startsWith(Fields.SECURITY)) {
      return List.of(opaque(Unknowns.nameOf(proxy.getClass()), proxy, runsOn));
    }
    IdentityHashMap<Object, String> names = new IdentityHashMap<>();
    site.context()
        .getBeansOfType(SecurityFilterChain.class, false, false)
        .forEach((name, chain) -> names.put(chain, "chain " + name));
    List<SecurityChain> chains = new ArrayList<>();
    for (SecurityFilterChain chain : proxy.getFilterChains()) {
      Requests takes = matcherOf(chain);
      String name =
          names.getOrDefault(
              chain,
              isIgnoring(chain)
                  ? "web.ignoring() of " + takes.text()
                  : "the chain for " + takes.text());
      chains.add(
          read(
              name,
              chain,
              runsOn.equals(Requests.ALL) ? takes : Requests.allOf(List.of(runsOn, takes))));
    }
    return chains;
  }

  private static boolean isIgnoring(SecurityFilterChain chain) {
    return chain instanceof DefaultSecurityFilterChain && chain.getFilters().isEmpty();
  }

  /** What a {@code SecurityFilterChain} takes by its own matcher. */
  public Requests matcherOf(Object chain) {
    return chain instanceof DefaultSecurityFilterChain stock
        ? matchers.read(stock.getRequestMatcher())
        : Matchers.unknown(Condition.custom("matcher of " + Unknowns.nameOf(chain.getClass())));
  }

  /** Reads a {@code SecurityFilterChain}, which gets these requests. */
  public SecurityChain read(String name, Object chain, Requests takes) {
    if (!(chain instanceof DefaultSecurityFilterChain stock)) {
      return opaque(name, chain, takes);
    }
    List<Filter> filters = stock.getFilters();
    SecurityChain read = read(name, filters, takes);
    if (read.authorizations().isEmpty()) {
      notes.add(new CoverageNote(CoverageNote.Topic.NO_AUTHORIZATION, name));
    }
    for (Filter filter : filters) {
      if (isAuthorization(filter)) {
        break;
      }
      if (!filter.getClass().getName().startsWith(Fields.SECURITY)
          && !filter.getClass().getName().startsWith("org.springframework.web.filter.Cors")) {
        notes.add(
            new CoverageNote(CoverageNote.Topic.UNREAD_FILTER, Unknowns.nameOf(filter.getClass())));
      }
    }
    return read;
  }

  /** What one of its filters does to access when it runs outside a chain, if anything. */
  public Optional<SecurityChain> readAlone(String name, Filter filter) {
    return isAuthorization(filter) || filter instanceof AnonymousAuthenticationFilter
        ? Optional.of(read(name, List.of(filter), Requests.ALL))
        : Optional.empty();
  }

  private SecurityChain opaque(String name, Object source, Requests takes) {
    Condition custom = unknowns.of(source);
    return new SecurityChain(
        name,
        takes,
        List.of(everywhere(Verdict.regardless(custom))),
        new Stranger.Anonymous(authority -> custom));
  }

  private SecurityChain read(String name, List<Filter> filters, Requests takes) {
    List<List<Rule>> authorizations = new ArrayList<>();
    Stranger stranger = filters.isEmpty() ? new Stranger.Everyone() : new Stranger.WithoutToken();
    for (Filter filter : filters) {
      if (isAuthorization(filter)) {
        authorizations.add(rulesOf(filter));
      } else if (filter instanceof AnonymousAuthenticationFilter anonymous) {
        stranger = stranger.then(strangerOf(anonymous));
      }
    }
    return new SecurityChain(name, takes, authorizations, stranger);
  }

  private static boolean isAuthorization(Filter filter) {
    return filter instanceof AuthorizationFilter
        || Fields.kind(filter).equals("web.access.intercept.FilterSecurityInterceptor");
  }

  private List<Rule> rulesOf(Filter filter) {
    if (filter.getClass() != AuthorizationFilter.class) {
      return everywhere(Verdict.regardless(unknowns.of(filter)));
    }
    Object manager =
        Managers.withoutObservation(((AuthorizationFilter) filter).getAuthorizationManager());
    if (!Fields.kind(manager)
        .equals("web.access.intercept.RequestMatcherDelegatingAuthorizationManager")) {
      return everywhere(managers.read(manager));
    }
    return Fields.list(manager, "mappings").stream()
        .map(
            entry ->
                new Rule(
                    matchers.read(Fields.get(entry, "requestMatcher")),
                    managers.read(Fields.get(entry, "entry"))))
        .toList();
  }

  private static List<Rule> everywhere(Verdict verdict) {
    return List.of(new Rule(Requests.ALL, verdict));
  }

  private Stranger strangerOf(AnonymousAuthenticationFilter filter) {
    List<Object> authorities = Fields.list(filter, "authorities");
    if (filter.getClass() != AnonymousAuthenticationFilter.class
        || !authorities.stream().allMatch(SimpleGrantedAuthority.class::isInstance)) {
      return new Stranger.Anonymous(
          authority -> Condition.custom(authority + " by " + Unknowns.nameOf(filter.getClass())));
    }
    Set<Condition> held =
        authorities.stream()
            .map(each -> Condition.authority(((SimpleGrantedAuthority) each).getAuthority()))
            .collect(Collectors.toSet());
    return new Stranger.Anonymous(authority -> Condition.of(held.contains(authority)));
  }
}
