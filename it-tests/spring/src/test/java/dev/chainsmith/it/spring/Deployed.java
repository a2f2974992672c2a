package dev.chainsmith.it.spring;

import dev.chainsmith.runtime.DelegatingFilterProxy;
import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRegistration;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.WebApplicationInitializer;
import org.springframework.web.context.ContextLoaderListener;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer;

/**
 * The ways in which people deploy a Spring application. Its source has {@link #GLUE} and four
 * classes: {@code Filters} imports the generated class, {@code Web} has the handlers, {@code Root}
 * is always in the root context, and {@code Servlets} is a {@code Consumer<ServletContext>}. The
 * server's own files are those in the folder {@code app}.
 */
enum Deployed {
  BOOT_ON_TOMCAT,
  BOOT_ON_JETTY,
  BOOT_WAR,
  WEB_XML_IN_ROOT,
  WEB_XML_IN_DISPATCHER,
  LISTENER_IN_ROOT,
  LISTENER_IN_DISPATCHER,
  LISTENER_WITH_ONE_CONTEXT,
  BASE_CLASS_IN_ROOT,
  BASE_CLASS_IN_DISPATCHER;

  static final String GLUE =
      """
      @EnableAutoConfiguration
      @Import({Root.class, Filters.class, Web.class})
      class Boot {
        @Bean
        ServletContextInitializer servlets() {
          return new Servlets()::accept;
        }
      }
      class OnTomcat {
        %3$s
        @Bean
        static %1$s server(@Value("${pages}") File pages) {
          var server = new %1$s();
          server.setDocumentRoot(pages);
          return server;
        }
      }
      class OnJetty {
        %4$s
        @Bean
        static %2$s server(@Value("${pages}") File pages) {
          var server = new %2$s();
          server.setDocumentRoot(pages);
          return server;
        }
      }
      class InWar extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {
        @Override
        protected org.springframework.boot.builder.SpringApplicationBuilder configure(
            org.springframework.boot.builder.SpringApplicationBuilder builder) {
          return builder.sources(Boot.class);
        }
      }
      @EnableWebMvc
      @Import(Web.class)
      class Mvc {}
      """
          .formatted(
              "org.springframework.boot."
                  + (Compiled.ON_BOOT_3 ? "web.embedded.tomcat" : "tomcat.servlet")
                  + ".TomcatServletWebServerFactory",
              "org.springframework.boot."
                  + (Compiled.ON_BOOT_3 ? "web.embedded.jetty" : "jetty.servlet")
                  + ".JettyServletWebServerFactory",
              socketsOn("Tomcat"),
              socketsOn("Jetty"));

  /** With two servers on its class path, Boot 3 sets WebSockets up for only one. */
  private static String socketsOn(String server) {
    String type =
        "org.springframework.boot.autoconfigure.websocket.servlet."
            + server
            + "WebSocketServletWebServerCustomizer";
    return Compiled.ON_BOOT_3
        ? "@Bean static %1$s websocketServletWebServerCustomizer() { return new %1$s(); }"
            .formatted(type)
        : "";
  }

  boolean isBoot() {
    return name().startsWith("BOOT");
  }

  /** Throws if the application does not start. The properties are Boot's, or context parameters. */
  Running start(Compiled app, Path folder, String... properties) throws Exception {
    Path pages = Files.createDirectories(folder.resolve("app"));
    if (this == BOOT_WAR) {
      return War.deploy(app, folder, properties);
    }
    if (isBoot()) {
      List<Class<?>> sources =
          List.of(app.type("Boot"), app.type(this == BOOT_ON_JETTY ? "OnJetty" : "OnTomcat"));
      String[] all =
          Stream.concat(Stream.of("pages=" + pages), Stream.of(properties)).toArray(String[]::new);
      BootApp boot = app.inLoader(() -> BootApp.start(sources, all));
      return new Running(boot.port(), boot);
    }
    List<Throwable> logged = new ArrayList<>();
    Logger tomcat = Logger.getLogger("org.apache.catalina");
    Handler failures =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord line) {
            if (line.getThrown() != null) {
              logged.add(line.getThrown());
            }
          }
        };
    tomcat.addHandler(failures);
    PlainTomcat server;
    try {
      server = app.inLoader(() -> startPlain(app, folder, properties));
    } finally {
      tomcat.removeHandler(failures);
    }
    if (!server.hasStarted()) {
      server.close();
      throw new IllegalStateException("The application did not start", logged.get(0));
    }
    return new Running(server.port(), server);
  }

  private PlainTomcat startPlain(Compiled app, Path folder, String... properties) throws Exception {
    String root = app.packageName() + ".Root";
    String filters = "," + app.packageName() + ".Filters";
    String mvc = app.packageName() + ".Mvc";
    boolean one = this == LISTENER_WITH_ONE_CONTEXT;
    boolean inRoot = one || name().endsWith("ROOT");
    root += (inRoot ? filters : "") + (one ? "," + mvc : "");
    mvc = one ? "" : mvc + (inRoot ? "" : filters);
    String parameters =
        Stream.concat(
                Stream.of("root=" + root, "mvc=" + mvc, "own=" + app.packageName() + ".Servlets"),
                Stream.of(properties))
            .map(each -> WebXml.parameter(each.split("=", 2)[0], each.split("=", 2)[1]))
            .collect(Collectors.joining())
            .replace("init-param", "context-param");
    if (name().startsWith("WEB_XML")) {
      String proxy =
          WebXml.filter(FilterChainProxy.NAME, DelegatingFilterProxy.class.getName(), "");
      return PlainTomcat.withWebXml(
          folder, parameters + WebXml.root(root) + WebXml.dispatcher(mvc) + proxy, Own.class);
    }
    return PlainTomcat.withWebXml(
        folder,
        parameters,
        Own.class,
        name().startsWith("LISTENER") ? WithListener.class : FromBaseClass.class);
  }

  private static Class<?>[] classes(ServletContext context, String parameter) {
    return Stream.of(context.getInitParameter(parameter).split(",", -1))
        .map(name -> ClassUtils.resolveClassName(name, null))
        .toArray(Class<?>[]::new);
  }

  private static void mapProxy(ServletContext context) {
    var proxy = context.addFilter("security", new DelegatingFilterProxy(FilterChainProxy.NAME));
    proxy.setAsyncSupported(true);
    proxy.addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
  }

  public static final class Own implements WebApplicationInitializer {
    @Override
    @SuppressWarnings("unchecked") // The application's source declares it so.
    public void onStartup(ServletContext context) {
      ((java.util.function.Consumer<ServletContext>)
              BeanUtils.instantiateClass(classes(context, "own")[0]))
          .accept(context);
    }
  }

  public static final class WithListener implements WebApplicationInitializer {
    @Override
    public void onStartup(ServletContext context) {
      var root = new AnnotationConfigWebApplicationContext();
      root.register(classes(context, "root"));
      context.addListener(new ContextLoaderListener(root));
      var web = root;
      if (!context.getInitParameter("mvc").isEmpty()) {
        web = new AnnotationConfigWebApplicationContext();
        web.register(classes(context, "mvc"));
      }
      ServletRegistration.Dynamic mvc = context.addServlet("mvc", new DispatcherServlet(web));
      mvc.addMapping("/");
      mvc.setLoadOnStartup(1);
      mvc.setAsyncSupported(true);
      mapProxy(context);
    }
  }

  public static final class FromBaseClass
      extends AbstractAnnotationConfigDispatcherServletInitializer {
    private ServletContext context;

    @Override
    public void onStartup(ServletContext context) throws ServletException {
      this.context = context;
      super.onStartup(context);
      mapProxy(context);
    }

    @Override
    protected Class<?>[] getRootConfigClasses() {
      return classes(context, "root");
    }

    @Override
    protected Class<?>[] getServletConfigClasses() {
      return classes(context, "mvc");
    }

    @Override
    protected String[] getServletMappings() {
      return new String[] {"/"};
    }
  }
}
