package dev.chainsmith.runtime.internal.spring.deployment;

import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.Servlet;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.lang.reflect.Proxy;
import org.springframework.boot.web.servlet.DelegatingFilterProxyRegistrationBean;
import org.springframework.boot.web.servlet.RegistrationBean;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.web.filter.DelegatingFilterProxy;

/**
 * Registrations that register nothing. Boot leaves a bean alone if one of them names it. A disabled
 * one would do as well, but Boot then logs that the member "was not registered".
 */
public final class EmptyRegistrations {
  private EmptyRegistrations() {}

  public static DelegatingFilterProxyRegistrationBean filter(
      String bean, ApplicationContext context) {
    DelegatingFilterProxyRegistrationBean registration = new NoFilter(bean);
    registration.setEnabled(Deployment.of(context) == Deployment.BOOT);
    return registration;
  }

  public static ServletRegistrationBean<Servlet> servlet(Servlet servlet) {
    return new NoServlet(servlet);
  }

  /** Whether the server gets a filter or servlet from this registration. */
  public static boolean registersSomething(RegistrationBean registration) {
    return registration.isEnabled()
        && !(registration instanceof NoFilter || registration instanceof NoServlet);
  }

  /** Boot takes null for a failure, and only hands this to {@code configure}. */
  private static <T> T unused(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              throw new UnsupportedOperationException(method.getName());
            }));
  }

  private static final class NoFilter extends DelegatingFilterProxyRegistrationBean {
    NoFilter(String bean) {
      super(bean);
    }

    @Override
    protected FilterRegistration.Dynamic addRegistration(
        String description, ServletContext server) {
      return unused(FilterRegistration.Dynamic.class);
    }

    @Override
    protected void configure(FilterRegistration.Dynamic registration) {}

    /** A MockMvc beside a real server takes the filter of each registration that is enabled. */
    @Override
    public DelegatingFilterProxy getFilter() {
      return new DelegatingFilterProxy(getTargetBeanName()) {
        @Override
        protected void initFilterBean() {}

        @Override
        public void doFilter(ServletRequest request, ServletResponse response, FilterChain rest)
            throws IOException, ServletException {
          rest.doFilter(request, response);
        }
      };
    }
  }

  private static final class NoServlet extends ServletRegistrationBean<Servlet> {
    NoServlet(Servlet servlet) {
      super(servlet);
    }

    @Override
    protected ServletRegistration.Dynamic addRegistration(
        String description, ServletContext server) {
      return unused(ServletRegistration.Dynamic.class);
    }

    @Override
    protected void configure(ServletRegistration.Dynamic registration) {}
  }
}
