package dev.chainsmith.it.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.ServiceLoader;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.web.context.ContextLoaderListener;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.filter.DelegatingFilterProxy;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.FrameworkServlet;

/** An embedded Tomcat without Boot, which runs only the initializers that it is given. */
class BareTomcatTest {
  private static final String SOURCE =
      """
      @Configuration @org.springframework.web.servlet.config.annotation.EnableWebMvc
      @Import({FilterChainConfiguration.class, Web.class}) @ChainConfig(guards = Token.class) class App {}
      @ChainMember(pattern = {"/secret", "/early"}) class Token extends HttpFilter {}
      @RestController class Web {
        @Unguarded("open") @GetMapping("/go") void go(HttpServletRequest in, HttpServletResponse out) throws Exception {
          in.getServletContext().getNamedDispatcher("secret").forward(in, out);
        }
      }
      """;

  @TempDir Path folder;
  private final Compiled compiled = Compiled.of(SOURCE);
  private final Tomcat tomcat = new Tomcat();

  static class Secret extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.getWriter().print("secret");
    }
  }

  @AfterEach
  void stop() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }

  @Test
  void aDeclaredListenersContextAddsTheCheckItself() throws Exception {
    Context application = application();
    application.addParameter("contextClass", AnnotationConfigWebApplicationContext.class.getName());
    application.addParameter("contextConfigLocation", compiled.type("App").getName());
    application.addApplicationListener(ContextLoaderListener.class.getName());
    start(application, new AnnotationConfigWebApplicationContext());
    assertJudgesNamedDispatches();
  }

  @Test
  void aDispatchersContextDoesNotStartWithoutTheInitializers() throws Exception {
    Context application = application();
    var log = new ByteArrayOutputStream();
    var handler = new StreamHandler(log, new SimpleFormatter());
    Logger catalina = Logger.getLogger("org.apache.catalina");
    catalina.addHandler(handler);
    try {
      start(application, withChains());
    } finally {
      catalina.removeHandler(handler);
      handler.close();
    }
    assertThat(application.getState().isAvailable()).isFalse();
    assertThat(log.toString(Charset.defaultCharset()))
        .contains(
            "A named dispatcher could reach the servlet \"secret\" unjudged",
            "Fix: have the container run each ServletContainerInitializer that ServiceLoader finds");
  }

  @Test
  void aContextThatIsRefreshedBeforeTheStartIsToldToLeaveThatToItsServlet() throws Exception {
    Context application = application();
    ServiceLoader.load(ServletContainerInitializer.class)
        .forEach(initializer -> application.addServletContainerInitializer(initializer, null));
    Tomcat.addServlet(application, "early", new Secret()).addMapping("/early");
    var early = withChains();
    early.setServletContext(application.getServletContext());
    assertThatException()
        .isThrownBy(early::refresh)
        .withMessageContaining("leave the context's refresh to its servlet or listener");

    start(application, withChains());
    assertJudgesNamedDispatches();
  }

  @Test
  void withTheInitializersItDoes() throws Exception {
    Context application = application();
    ServiceLoader.load(ServletContainerInitializer.class)
        .forEach(initializer -> application.addServletContainerInitializer(initializer, null));
    start(application, withChains());
    assertJudgesNamedDispatches();
  }

  private void assertJudgesNamedDispatches() throws Exception {
    Client client = new LoopbackClient(tomcat.getConnector().getLocalPort());
    assertThat(client.get("/secret")).isEqualTo(Reply.ok("secret"));
    assertThat(client.get("/go").status()).isEqualTo(403);
  }

  private AnnotationConfigWebApplicationContext withChains() {
    var context = new AnnotationConfigWebApplicationContext();
    context.setClassLoader(compiled.type("App").getClassLoader());
    context.register(compiled.type("App"));
    return context;
  }

  private Context application() {
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    var application = (StandardContext) tomcat.addContext("", folder.toString());
    application.setFailCtxIfServletStartFails(true);
    application.setParentClassLoader(compiled.type("App").getClassLoader());
    return application;
  }

  private void start(Context application, WebApplicationContext ofDispatcher)
      throws LifecycleException {
    application.addServletContainerInitializer(
        (classes, server) -> {
          server.addServlet("secret", new Secret()).addMapping("/secret");
          var dispatcher = server.addServlet("dispatcher", new DispatcherServlet(ofDispatcher));
          dispatcher.addMapping("/");
          dispatcher.setLoadOnStartup(1);
          var proxy = new DelegatingFilterProxy(FilterChainProxy.NAME);
          proxy.setContextAttribute(FrameworkServlet.SERVLET_CONTEXT_PREFIX + "dispatcher");
          server
              .addFilter("security", proxy)
              .addMappingForUrlPatterns(EnumSet.allOf(DispatcherType.class), false, "/*");
        },
        null);
    tomcat.start();
  }
}
