package dev.chainsmith.runtime.internal.spring;

import dev.chainsmith.runtime.internal.ManagedFilter;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Arrays;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.web.filter.GenericFilterBean;

/** Gives a member bean the lifecycle calls that Spring does not, and no others. */
final class BeanFilter implements ManagedFilter {
  private final Filter bean;

  /** The bean without its proxies. A final {@code init} would run on a proxy's empty fields. */
  private final Filter bare;

  private final boolean startedBySpring;
  private final boolean stoppedBySpring;

  BeanFilter(Filter bean, String name, ConfigurableListableBeanFactory beans) {
    this.bean = bean;
    Filter inner = bean;
    while (AopProxyUtils.getSingletonTarget(inner) instanceof Filter target) {
      inner = target;
    }
    bare = inner;
    startedBySpring = bare instanceof GenericFilterBean;
    stoppedBySpring =
        bare instanceof DisposableBean
            || (beans.containsBeanDefinition(name)
                && beans.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition
                && callsDestroy(definition));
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
