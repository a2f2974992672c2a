package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.FilterChainValidator;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.RequestRejectedHandler;
import dev.chainsmith.runtime.internal.Log;
import dev.chainsmith.runtime.internal.dispatch.IntegrationPlugs;
import dev.chainsmith.runtime.internal.endpoints.EndpointChecks;
import dev.chainsmith.runtime.internal.micrometer.Observations;
import dev.chainsmith.runtime.internal.security.SecurityChains;
import dev.chainsmith.runtime.internal.security.SecurityContextGuard;
import dev.chainsmith.runtime.internal.security.SpringsChains;
import dev.chainsmith.runtime.internal.security.TwoFirewalls;
import dev.chainsmith.runtime.internal.spring.deployment.Contexts;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import dev.chainsmith.runtime.internal.spring.deployment.Deployment;
import dev.chainsmith.runtime.internal.spring.deployment.Libraries;
import dev.chainsmith.runtime.internal.spring.members.BeanFilter;
import dev.chainsmith.runtime.internal.spring.members.DeclaredBean;
import dev.chainsmith.runtime.internal.spring.members.DoubleRuns;
import dev.chainsmith.runtime.internal.spring.members.MemberBeans;
import dev.chainsmith.runtime.internal.spring.mvc.MvcSupport;
import dev.chainsmith.runtime.spring.CleanUpHook;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.Enumeration;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanInitializationException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;

/** Builds the proxy from beans, and starts it with the context. */
public final class ProxyFactory implements SmartInitializingSingleton {
  public static final String BEAN_NAME = "chainsmithProxyFactory";

  private final MemberBeans members;
  private final DefaultListableBeanFactory beans;

  public ProxyFactory(MemberBeans members) {
    this.members = members;
    this.beans = members.beans;
  }

  public FilterChainProxy proxy() {
    FilterChainProxy.Builder proxy = FilterChainProxy.builder();
    members.declared.source.declareChains(proxy);
    if (members.declared.hasSecurityChains()) {
      securityChains().addTo(proxy);
    }
    IdentityHashMap<Filter, String> running = new IdentityHashMap<>();
    for (DeclaredBean part : members.declared.parts) {
      String name = members.beanOf(part).orElse(null);
      if (members.test().leavesOut(part.name())) {
        proxy.filter(part.name(), (request, response, rest) -> rest.doFilter(request, response));
      } else if (name == null || !(part.isSecurityChain() || add(proxy, part, name, running))) {
        reportAbsence(part);
      }
    }
    configure(proxy);
    return proxy.build();
  }

  /** False for a {@code @Bean} method that returned null. */
  private boolean add(
      FilterChainProxy.Builder proxy,
      DeclaredBean part,
      String name,
      IdentityHashMap<Filter, String> running) {
    Object bean = beans.getBean(name);
    // So that Spring stops the proxy while its members are still alive.
    beans.registerDependentBean(name, FilterChainProxy.NAME);
    if (part.isMatcher() && bean instanceof RequestMatcher matcher) {
      proxy.matcher(part.name(), matcher);
      return true;
    }
    if (!(bean instanceof Filter filter)) {
      return false;
    }
    String twin = running.put(DelegatingFilters.withoutProxies(filter), part.name());
    if (twin != null) {
      throw part.fault(
          " is the same object as "
              + twin
              + ", and would run twice. Fix: keep one member, and remove the other's method.");
    }
    proxy.filter(part.name(), new BeanFilter(filter, name, beans));
    return true;
  }

  private static void reportAbsence(DeclaredBean part) {
    if (!part.optional()) {
      throw part.fault(
          " has no bean: a profile or condition switched it off, or its configuration class is not in this context. Fix: switch it on"
              + (part.isMatcher()
                  ? "."
                  : ", or if no guard or claim needs it, mark it optional = true."));
    }
    Log.LOGGER.log(Level.INFO, "Optional member " + part.label() + " has no bean and will not run");
  }

  private void configure(FilterChainProxy.Builder proxy) {
    beans.getBeanProvider(HttpFirewall.class).ifAvailable(proxy::firewall);
    beans.getBeanProvider(RequestRejectedHandler.class).ifAvailable(proxy::requestRejectedHandler);
    proxy.decorator(plugs());
    beans.getBeanProvider(FilterChainDecorator.class).orderedStream().forEach(proxy::decorator);
    beans.getBeanProvider(FilterChainValidator.class).orderedStream().forEach(proxy::validator);
    beans.getBeanProvider(CleanUpHook.class).orderedStream().forEach(proxy::cleanUp);
  }

  private IntegrationPlugs plugs() {
    IntegrationPlugs plugs = new IntegrationPlugs();
    plugs.environment = text -> Contexts.environment(beans).resolveRequiredPlaceholders(text);
    if (Deployment.of(members.context()) == Deployment.PLAIN) {
      plugs.onEntry.add(dispatch -> members.server().catchUp(dispatch.request.getServletContext()));
    }
    if (Libraries.has("org.springframework.security.core.context.SecurityContextHolder")) {
      plugs.onEntry.add(new SecurityContextGuard(beans));
    }
    if (Libraries.has("org.springframework.security.web.firewall.HttpFirewall")) {
      TwoFirewalls.explain(beans, plugs);
    }
    if (Libraries.has("org.springframework.web.util.ServletRequestPathUtils")) {
      plugs.onLaterEntry.add(PathCache::refresh);
    }
    if (beans.containsLocalBean(EndpointChecks.BEAN_NAME)) {
      plugs.onEntry.add(beans.getBean(EndpointChecks.BEAN_NAME, EndpointChecks.class)::follow);
    }
    if (beans.containsLocalBean(MvcSupport.BEAN_NAME)) {
      plugs.welcomeForwards.add(MvcSupport::isForwardToWelcomePage);
    }
    if (Libraries.has("io.micrometer.observation.ObservationRegistry")) {
      Observations.addTo(plugs, beans, Contexts.environment(beans));
    }
    return plugs;
  }

  private SecurityChains securityChains() {
    return beans.getBean(SecurityChains.BEAN_NAME, SecurityChains.class);
  }

  /** A delegating proxy forwards no {@code init} by default, and a failure should stop start-up. */
  @Override
  public void afterSingletonsInstantiated() {
    if (!Contexts.servesRequests(beans) && !beans.containsSingleton(FilterChainProxy.NAME)) {
      return;
    }
    FilterChainProxy proxy = members.proxy();
    members.checkNoneWasMissed();
    if (members.declared.hasSecurityChains()) {
      securityChains().start();
    }
    members.server().whenItAnswers(server -> start(proxy, server));
  }

  private void start(FilterChainProxy proxy, ServletContext server) {
    DoubleRuns doubleRuns = new DoubleRuns(members, proxy);
    doubleRuns.check(server);
    if (Libraries.has("org.springframework.security.web.SecurityFilterChain")) {
      doubleRuns.checkInSecurityChains(SpringsChains.filtersIn(beans));
    }
    try {
      proxy.init(new ProxyConfig(server));
    } catch (ServletException e) {
      throw new BeanInitializationException(String.valueOf(e.getMessage()), e);
    }
  }

  private record ProxyConfig(ServletContext getServletContext) implements FilterConfig {
    @Override
    public String getFilterName() {
      return FilterChainProxy.NAME;
    }

    @Override
    public @Nullable String getInitParameter(String name) {
      return null;
    }

    @Override
    public Enumeration<String> getInitParameterNames() {
      return Collections.emptyEnumeration();
    }
  }
}
