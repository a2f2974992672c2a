package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.internal.explain.ChainViews;
import dev.chainsmith.runtime.internal.routing.Member;
import dev.chainsmith.runtime.internal.spring.deployment.BootFilters;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Server;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;

/** The proxies that an application has registered without the generated class's help. */
final class ProxiesByHand {
  private ProxiesByHand() {}

  static boolean existIn(ConfigurableApplicationContext context) {
    boolean found = false;
    for (var entry : BootFilters.enabled(context.getBeanFactory()).entrySet()) {
      for (FilterChainProxy proxy : proxiesIn(entry.getKey(), context)) {
        found = true;
        checkDispatches(proxy, entry.getValue());
      }
    }
    ServletContext server = Server.contextOf(context);
    return found
        || (server != null
            && server.getFilterRegistrations().values().stream()
                .anyMatch(
                    each ->
                        String.valueOf(each.getClassName())
                                .matches("dev\\.chainsmith\\.runtime\\.\\w+")
                            || DelegatingFilters.targetOf(each).equals(FilterChainProxy.NAME)
                            || !proxiesIn(DelegatingFilters.Registered.of(each), context)
                                .isEmpty()));
  }

  private static List<FilterChainProxy> proxiesIn(
      DelegatingFilters.Registered registered, ConfigurableApplicationContext context) {
    List<Object> targets = new ArrayList<>(registered.filters());
    for (String name : registered.beanNames()) {
      if (context.containsBean(name) && context.isTypeMatch(name, FilterChainProxy.class)) {
        targets.add(context.getBean(name));
      }
    }
    return targets.stream()
        .filter(FilterChainProxy.class::isInstance)
        .map(FilterChainProxy.class::cast)
        .toList();
  }

  /** Boot maps a plain filter bean to clients' requests alone. */
  private static void checkDispatches(
      FilterChainProxy proxy, AbstractFilterRegistrationBean<?> registration) {
    for (Member member : ChainViews.routerOf(proxy).members()) {
      Set<DispatcherType> missed = EnumSet.copyOf(member.rule.dispatchers());
      // All five are what a chain made by hand gets unasked.
      if (missed.size() < DispatcherType.values().length) {
        missed.removeAll(registration.determineDispatcherTypes());
        if (!missed.isEmpty()) {
          throw new IllegalStateException(
              "%s is to run on %s, but the proxy %s is not mapped to that. Fix: import the generated class in its place, or give it a FilterRegistrationBean with every dispatcher type."
                  .formatted(member.rule.filterName(), missed, registration.getFilterName()));
        }
      }
    }
  }
}
