package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.FilterChainDecorator;
import dev.chainsmith.runtime.FilterChainProxy;
import dev.chainsmith.runtime.FilterChainValidator;
import dev.chainsmith.runtime.HttpFirewall;
import dev.chainsmith.runtime.RequestMatcher;
import dev.chainsmith.runtime.RequestRejectedHandler;
import dev.chainsmith.runtime.internal.micrometer.ObservationDecorator;
import dev.chainsmith.runtime.internal.security.SecurityContextGuard;
import dev.chainsmith.runtime.internal.spring.Declared.Part;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import java.lang.System.Logger.Level;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanInitializationException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;

/** Builds the proxy from beans, and starts it with the context. */
public final class ProxyFactory implements SmartInitializingSingleton, FilterConfig {
  private final ConfigurableListableBeanFactory beans;
  private final Declared declared;

  /** For each member that has a bean, that bean's name. */
  private final Map<String, String> beanNames = new HashMap<>();

  /** The names of the proxy and its members, by instance, and by class where we created it. */
  private final IdentityHashMap<Object, String> running = new IdentityHashMap<>();

  public ProxyFactory(String source, ConfigurableListableBeanFactory beans) {
    this.beans = beans;
    this.declared = Declared.by(source, beans.getBeanClassLoader());
  }

  public FilterChainProxy proxy() {
    FilterChainProxy.Builder proxy = FilterChainProxy.builder();
    declared.source.declareChains(proxy);
    MemberBeans members = new MemberBeans(beans, declared);
    for (Part part : declared.parts) {
      String name = members.beanName(part);
      if (name == null || !add(proxy, part, name)) {
        reportAbsence(part);
      }
    }
    configure(proxy);
    FilterChainProxy built = proxy.build();
    running.put(built, FilterChainProxy.NAME);
    return built;
  }

  /** False for a {@code @Bean} method that returned null. */
  private boolean add(FilterChainProxy.Builder proxy, Part part, String name) {
    Object bean = beans.getBean(name);
    beanNames.put(part.name, name);
    // So that Spring stops the proxy while its members are still alive.
    beans.registerDependentBean(name, FilterChainProxy.NAME);
    if (part.matcher && bean instanceof RequestMatcher matcher) {
      proxy.matcher(part.name, matcher);
      return true;
    }
    if (!(bean instanceof Filter filter)) {
      return false;
    }
    String twin = running.put(BeanFilter.withoutProxies(filter), part.name);
    if (twin != null) {
      throw fault(
          part, " is the same object as " + twin + ", and would run twice. Fix: keep one member.");
    }
    if (part.type != null && name.equals(part.ownBeanName())) {
      running.put(part.type, part.name);
    }
    proxy.filter(part.name, new BeanFilter(filter, name, beans));
    return true;
  }

  private static void reportAbsence(Part part) {
    if (!part.optional) {
      throw fault(
          part,
          " has no bean: a profile or condition switched it off, or its configuration class is not in this context. Fix: switch it on, or mark it optional = true.");
    }
    System.getLogger("dev.chainsmith.runtime")
        .log(Level.INFO, "Optional member " + part + " has no bean and will not run");
  }

  private static IllegalStateException fault(Part part, String problem) {
    return new IllegalStateException("Member " + part + problem);
  }

  private void configure(FilterChainProxy.Builder proxy) {
    beans.getBeanProvider(HttpFirewall.class).ifAvailable(proxy::firewall);
    beans.getBeanProvider(RequestRejectedHandler.class).ifAvailable(proxy::requestRejectedHandler);
    if (isPresent("org.springframework.security.core.context.SecurityContextHolder")) {
      SecurityContextGuard.addTo(proxy, beans);
    }
    if (isPresent("io.micrometer.observation.ObservationRegistry")) {
      ObservationDecorator.addTo(proxy, beans);
    }
    beans.getBeanProvider(FilterChainDecorator.class).orderedStream().forEach(proxy::decorator);
    beans.getBeanProvider(FilterChainValidator.class).orderedStream().forEach(proxy::validator);
  }

  private boolean isPresent(String className) {
    return ClassUtils.isPresent(className, ProxyFactory.class.getClassLoader());
  }

  Map<String, String> beanNames() {
    beans.getBean(FilterChainProxy.NAME);
    return beanNames;
  }

  /** The name under which this filter already runs, if it does. */
  @Nullable String nameOf(Filter filter) {
    Filter bare = BeanFilter.withoutProxies(filter);
    return running.getOrDefault(bare, running.get(bare.getClass()));
  }

  /** Now that the singletons exist, each shows its class, whatever it was declared as. */
  private void checkNoBeanWasMissed() {
    MemberBeans members = new MemberBeans(beans, declared);
    for (Part part : declared.parts) {
      for (String name : members.declaredCandidates(part)) {
        if (!name.equals(beanNames.get(part.name))) {
          throw fault(
              part,
              " would not use the bean " + name + ". Fix: declare its class as the return type.");
        }
      }
    }
  }

  /** A delegating proxy forwards no {@code init} by default, and a failure should stop start-up. */
  @Override
  public void afterSingletonsInstantiated() {
    FilterChainProxy proxy = beans.getBean(FilterChainProxy.NAME, FilterChainProxy.class);
    checkNoBeanWasMissed();
    if (getServletContext() != null) {
      try {
        proxy.init(this);
      } catch (ServletException e) {
        throw new BeanInitializationException(String.valueOf(e.getMessage()), e);
      }
    }
  }

  @Override
  public String getFilterName() {
    return FilterChainProxy.NAME;
  }

  @Override
  public @Nullable ServletContext getServletContext() {
    String name = WebApplicationContext.SERVLET_CONTEXT_BEAN_NAME;
    return beans.containsBean(name) ? beans.getBean(name, ServletContext.class) : null;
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
