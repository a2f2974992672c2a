package dev.chainsmith.demo;

import dev.chainsmith.runtime.FilterChainProxy;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Path;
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
    servletContext.addServlet("pages", new Pages()).addMapping("/");
  }

  String url() {
    return "http://127.0.0.1:" + tomcat.getConnector().getLocalPort();
  }

  void serveUntilStopped() {
    tomcat.getServer().await();
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }

  private static final class Pages extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      response.setContentType("text/plain");
      response
          .getWriter()
          .println(
              "Served in chain " + request.getAttribute(FilterChainProxy.CHAIN_NAME_ATTRIBUTE));
    }
  }
}
