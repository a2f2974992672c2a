package dev.chainsmith.runtime.internal.spring.members;

import dev.chainsmith.runtime.internal.routing.ManagedFilter;
import dev.chainsmith.runtime.internal.spring.deployment.DelegatingFilters;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.web.filter.GenericFilterBean;

/** Gives a member bean the lifecycle calls that Spring does not, and no others. */
public final class BeanFilter implements ManagedFilter {
  private final Filter bean;

  /** A final {@code init} would run on a proxy's empty fields. */
  private final Filter bare;

  private final boolean startedBySpring;
  private final boolean stoppedBySpring;

  public BeanFilter(Filter bean, String name, ConfigurableListableBeanFactory beans) {
    this.bean = bean;
    bare = DelegatingFilters.withoutProxies(bean);
    RootBeanDefinition definition = definition(name, beans);
    // Spring calls nothing on an object that it was handed, or that a FactoryBean made.
    boolean managed =
        definition != null && (AopUtils.isAopProxy(bean) || !beans.isFactoryBean(name));
    startedBySpring = managed && bare instanceof GenericFilterBean;
    stoppedBySpring =
        definition != null
            && managed
            && !definition.isPrototype()
            && (bare instanceof DisposableBean || callsDestroy(definition));
  }

  private static @Nullable RootBeanDefinition definition(
      String name, ConfigurableListableBeanFactory beans) {
    try {
      return (RootBeanDefinition) beans.getMergedBeanDefinition(name);
    } catch (NoSuchBeanDefinitionException registeredAsAnObject) {
      return null;
    }
  }

  private static boolean callsDestroy(RootBeanDefinition definition) {
    String[] names = definition.getDestroyMethodNames();
    return definition.getExternallyManagedDestroyMethods().contains("destroy")
        || (names != null && Arrays.asList(names).contains("destroy"));
  }

  @Override
  public Filter target() {
    return bean;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    if (!startedBySpring || config.getInitParameterNames().hasMoreElements()) {
      bare.init(config);
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    bean.doFilter(request, response, chain);
  }

  @Override
  public void destroy() {
    if (!stoppedBySpring) {
      bare.destroy();
    }
  }
}
