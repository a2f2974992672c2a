package dev.chainsmith.runtime.internal.spring.boot;

import dev.chainsmith.runtime.DelegatingFilterProxy;
import jakarta.servlet.Filter;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration;
import org.springframework.boot.actuate.autoconfigure.web.ManagementContextType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.annotation.Bean;

/** Boot serves a separate management port from a context of its own, which inherits no filter. */
@ManagementContextConfiguration(value = ManagementContextType.CHILD, proxyBeanMethods = false)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(name = BootRegistration.BEAN_NAME)
public class ManagementPort {

  @Bean
  public FilterRegistrationBean<Filter> chainsmithManagementRegistration(BootRegistration main) {
    // Not the proxy itself, which this server would destroy when it stops.
    FilterRegistrationBean<Filter> registration =
        main.onEveryDispatch(new DelegatingFilterProxy(main.proxy()));
    registration.setEnabled(main.filtersManagementPort());
    return registration;
  }

  @Bean
  public ServletContextInitializer chainsmithManagementLastFilter(BootRegistration main) {
    return main.lastFilter();
  }
}
