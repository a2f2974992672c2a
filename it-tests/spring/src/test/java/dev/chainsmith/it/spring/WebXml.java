package dev.chainsmith.it.spring;

import org.springframework.web.context.ContextLoaderListener;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;

/** The elements of a {@code web.xml} for a Spring application. */
final class WebXml {
  private WebXml() {}

  static String root(Class<?> configuration) {
    return root(configuration.getName());
  }

  static String root(String configuration) {
    return context(configuration).replace("init-param", "context-param")
        + "<listener><listener-class>%s</listener-class></listener>"
            .formatted(ContextLoaderListener.class.getName());
  }

  static String dispatcher(Class<?> configuration) {
    return dispatcher(configuration.getName());
  }

  static String dispatcher(String configuration) {
    return """
        <servlet>
          <servlet-name>mvc</servlet-name><servlet-class>%s</servlet-class>%s
          <load-on-startup>1</load-on-startup><async-supported>true</async-supported>
        </servlet>
        <servlet-mapping><servlet-name>mvc</servlet-name><url-pattern>/</url-pattern></servlet-mapping>
        """
        .formatted(DispatcherServlet.class.getName(), context(configuration));
  }

  static String filter(String name, String className, String parameters) {
    return """
        <filter>
          <filter-name>%1$s</filter-name><filter-class>%2$s</filter-class>
          <async-supported>true</async-supported>%3$s
        </filter>
        <filter-mapping>
          <filter-name>%1$s</filter-name><url-pattern>/*</url-pattern>
          <dispatcher>REQUEST</dispatcher><dispatcher>FORWARD</dispatcher>
          <dispatcher>INCLUDE</dispatcher><dispatcher>ERROR</dispatcher><dispatcher>ASYNC</dispatcher>
        </filter-mapping>
        """
        .formatted(name, className, parameters);
  }

  static String parameter(String name, String value) {
    return "<init-param><param-name>%s</param-name><param-value>%s</param-value></init-param>"
        .formatted(name, value);
  }

  private static String context(String configuration) {
    return parameter("contextClass", AnnotationConfigWebApplicationContext.class.getName())
        + parameter("contextConfigLocation", configuration);
  }
}
