package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.filter.CorsFilter;

/** Finds the members that the server would run outside the proxy too. That can only be reported. */
public final class DoubleRuns {
  private static final String KEEP_FROM_BOOT =
      "declare a FilterRegistrationBean of it with setEnabled(false)";

  private final MemberBeans members;
  private final FilterChainProxy proxy;
  private final IdentityHashMap<Filter, String> byInstance = new IdentityHashMap<>();
  private final Map<String, String> byBeanName = new HashMap<>();

  /** The class members that we created, as the application has no bean of them. */
  private final Map<String, String> byClassName = new HashMap<>();

  private final Map<String, Class<?>> classes = new HashMap<>();

  public DoubleRuns(MemberBeans members, FilterChainProxy proxy) {
    this.members = members;
    this.proxy = proxy;
    byInstance.put(proxy, FilterChainProxy.NAME);
    for (Member member : ChainViews.routerOf(proxy).members()) {
      Filter filter = DelegatingFilters.withoutProxies(member.filter);
      byInstance.put(filter, member.rule.filterName());
      classes.put(member.rule.filterName(), filter.getClass());
    }
    for (DeclaredBean part : members.declared.parts) {
      String bean = members.beanOf(part).orElse("");
      byBeanName.put(
          part.isSecurityChain() && !bean.isEmpty() ? DeclaredBean.SPRING_SECURITYS_PROXY : bean,
          part.name());
      if (part instanceof DeclaredBean.OfClass && bean.equals(part.ownBeanName())) {
        byClassName.put(part.type().getName(), part.name());
      }
    }
  }

  public void check(ServletContext server) {
    Map<String, FilterRegistration> others = new TreeMap<>(server.getFilterRegistrations());
    others
        .values()
        .removeIf(
            each ->
                each.getUrlPatternMappings().isEmpty() && each.getServletNameMappings().isEmpty());
    // Until the proxy's own is known, a delegating proxy with a member's name may be that one.
    boolean proxyIsKnown =
        others.values().stream()
            .anyMatch(each -> DelegatingFilters.targetOf(each).equals(FilterChainProxy.NAME));
    boolean proxyRuns = others.values().stream().anyMatch(this::leadsToTheProxy);
    if (Deployment.bootRegistersFilters(members.context())) {
      int proxies = 0;
      for (DelegatingFilters.Registered registered : BootFilters.enabled(members.beans).keySet()) {
        others.remove(registered.name());
        if (!registered.name().equals(FilterChainProxy.NAME)) {
          check(registered);
        } else if (++proxies > 1) {
          refuse(FilterChainProxy.NAME, registered.name());
        }
      }
    }
    for (FilterRegistration other : others.values()) {
      refuse(byClassName.get(other.getClassName()), other.getName());
      DelegatingFilters.Registered inside = DelegatingFilters.Registered.of(other);
      String named = DelegatingFilters.targetOf(other);
      if (proxyIsKnown
          && DelegatingFilters.isDelegating(other)
          && inside.beanNames().contains(named)) {
        refuse(memberOfBean(named), other.getName());
      }
      if (proxyRuns) {
        warnOfMembersIn(inside);
      }
    }
  }

  private boolean leadsToTheProxy(FilterRegistration registration) {
    DelegatingFilters.Registered inside =
        DelegatingFilters.Registered.withTargetsFound(registration);
    return inside.beanNames().contains(FilterChainProxy.NAME) || inside.filters().contains(proxy);
  }

  /**
   * Only some containers give their instances, and an application must not start on one and stop on
   * another. No filter is skipped, so a warning will do.
   */
  private void warnOfMembersIn(DelegatingFilters.Registered registered) {
    Stream.concat(
            registered.beanNames().stream().map(this::memberOfBean),
            registered.filters().stream().map(byInstance::get))
        .filter(Objects::nonNull)
        .filter(member -> !member.equals(FilterChainProxy.NAME))
        .forEach(member -> Log.LOGGER.log(Level.WARNING, runsTwice(member, registered.name())));
  }

  private void check(DelegatingFilters.Registered registered) {
    for (String bean : registered.beanNames()) {
      refuse(bean.equals(FilterChainProxy.NAME) ? bean : memberOfBean(bean), registered.name());
    }
    for (Filter filter : registered.filters()) {
      refuse(
          byInstance.getOrDefault(filter, byClassName.get(filter.getClass().getName())),
          registered.name());
      if (filter instanceof FilterChainProxy other && !other.equals(proxy)) {
        ChainViews.routerOf(other)
            .members()
            .forEach(member -> checkInOtherProxy(member, registered.name()));
      }
    }
  }

  private @Nullable String memberOfBean(String name) {
    return byBeanName.get(members.beans.canonicalName(name));
  }

  private void checkInOtherProxy(Member member, String registration) {
    Filter filter = DelegatingFilters.withoutProxies(member.filter);
    String name = member.rule.filterName();
    if (byInstance.containsKey(filter) || filter.getClass() == classes.get(name)) {
      throw new IllegalStateException(
          "%s would run twice: it is also in the proxy that is registered as %s. Fix: remove that proxy. The generated class takes an HttpFirewall, a RequestRejectedHandler, decorators, validators and a CleanUpHook as beans."
              .formatted(byInstance.getOrDefault(filter, name), registration));
    }
  }

  /** Takes the filters of each of Spring Security's chains, by the chain's name. */
  public void checkInSecurityChains(Map<String, List<Filter>> chains) {
    boolean areMembers = !members.securityChains().isEmpty();
    IdentityHashMap<Filter, String> chainOf = new IdentityHashMap<>();
    chains.forEach(
        (chain, filters) -> {
          for (Filter given : filters) {
            Filter filter = DelegatingFilters.withoutProxies(given);
            chainOf.putIfAbsent(filter, chain);
            String member = byInstance.get(filter);
            if (member != null) {
              String message =
                  "%s would run twice: it is also in Spring Security's chain %s. Fix: %s."
                      .formatted(member, chain, wayToRunOnce(filter));
              if (areMembers) {
                throw new IllegalStateException(message);
              }
              // A chain outside the proxy may take other requests than the member does.
              Log.LOGGER.log(Level.WARNING, message);
            }
          }
        });
    if (areMembers && Deployment.bootRegistersFilters(members.context())) {
      BootFilters.registeredUnasked(members.beans)
          .forEach(
              (bean, filter) -> {
                if (chainOf.containsKey(filter)) {
                  Log.LOGGER.log(
                      Level.WARNING,
                      "The filter %s is in Spring Security's chain %s. It is a bean too, so Boot also runs it on every other request, even in an unfiltered chain. Fix: %s."
                          .formatted(bean, chainOf.get(filter), KEEP_FROM_BOOT));
                }
              });
    }
  }

  private static String wayToRunOnce(Filter filter) {
    if (filter instanceof CorsFilter) {
      return "write http.cors(cors -> cors.disable()) in every chain, as each takes the bean corsFilter by itself, and give the member a lower order than theirs";
    }
    // The chain starts with no user, and has judged the request before a later member runs.
    return "if it signs callers in, it works only inside that chain: remove its @ChainMember, make it a bean, and "
        + KEEP_FROM_BOOT
        + ". Where guards or @Behind name it, write SecurityFilterChain.class. If it does another job, remove its addFilter call";
  }

  private static String runsTwice(String member, String registration) {
    return "%s would run twice: it is also registered with the server, as %s. Fix: remove that registration or bean."
        .formatted(member, registration);
  }

  private static void refuse(@Nullable String member, String registration) {
    if (member != null) {
      throw new IllegalStateException(runsTwice(member, registration));
    }
  }
}
