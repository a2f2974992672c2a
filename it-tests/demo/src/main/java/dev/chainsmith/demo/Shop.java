package dev.chainsmith.demo;

import jakarta.servlet.ServletContext;
import jakarta.servlet.annotation.WebServlet;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;

/** The shop's server, on the loopback address. */
final class Shop implements AutoCloseable {
  static final String TOKEN = "open-sesame";

  private final Tomcat tomcat = new Tomcat();

  /** Port 0 stands for any free one. */
  Shop(int port, Path workFolder) throws LifecycleException {
    tomcat.setBaseDir(workFolder.toAbsolutePath().toString());
    tomcat.setPort(port);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setThrowOnFailure(true);
    Context context = tomcat.addContext("", null);
    context.addServletContainerInitializer(
        (classes, servletContext) -> install(servletContext), null);
    tomcat.start();
  }

  private static void install(ServletContext servletContext) {
    FilterChainConfiguration.builder(new TokenFilter(Set.of(TOKEN)))
        .decorator(new Trace())
        .build()
        .register(servletContext);
    // An embedded Tomcat scans for no annotations.
    for (Page page : List.of(new ShopWindow(), new Orders(), new Users())) {
      servletContext
          .addServlet(page.getClass().getSimpleName(), page)
          .addMapping(page.getClass().getAnnotation(WebServlet.class).value());
    }
  }

  String url() {
    return "http://127.0.0.1:" + tomcat.getConnector().getLocalPort();
  }

  /** Serves until this process is stopped or the one that started it, such as Maven, has ended. */
  void serveUntilStopped() {
    ProcessHandle.current()
        .parent()
        .ifPresentOrElse(parent -> parent.onExit().join(), tomcat.getServer()::await);
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
