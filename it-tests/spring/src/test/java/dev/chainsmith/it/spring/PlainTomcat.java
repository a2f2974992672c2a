package dev.chainsmith.it.spring;

import jakarta.servlet.ServletContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;
import org.springframework.web.SpringServletContainerInitializer;
import org.springframework.web.WebApplicationInitializer;

/** A web application on Tomcat, deployed as a container would deploy it. */
final class PlainTomcat implements Client, AutoCloseable {
  private final Tomcat tomcat = new Tomcat();
  private final Context application;

  private PlainTomcat(Path folder) throws IOException {
    tomcat.setBaseDir(folder.toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    // So that each request meets whatever the last one left on the thread.
    tomcat.getConnector().setProperty("maxThreads", "1");
    tomcat.getConnector().setProperty("minSpareThreads", "1");
    tomcat.setAddDefaultWebXmlToWebapp(false);
    application = tomcat.addWebapp("", Files.createDirectories(folder.resolve("app")).toString());
    // Other tests put Jetty and Jersey on the class path.
    application.setContainerSciFilter("^org\\.(eclipse|glassfish)");
    ((org.apache.catalina.core.StandardContext) application).setFailCtxIfServletStartFails(true);
    application.setParentClassLoader(Thread.currentThread().getContextClassLoader());
    ((StandardJarScanner) application.getJarScanner()).setScanClassPath(false);
  }

  static PlainTomcat withWebXml(Path folder, String content, Class<?>... initializers)
      throws Exception {
    Files.writeString(
        Files.createDirectories(folder.resolve("app/WEB-INF")).resolve("web.xml"),
        "<web-app xmlns='https://jakarta.ee/xml/ns/jakartaee' version='6.0'>"
            + content
            + "</web-app>");
    PlainTomcat server = new PlainTomcat(folder);
    if (initializers.length > 0) {
      server.application.addServletContainerInitializer(
          new SpringServletContainerInitializer(), Set.of(initializers));
    }
    server.tomcat.start();
    return server;
  }

  static PlainTomcat withInitializer(Path folder, Class<? extends WebApplicationInitializer> type)
      throws Exception {
    PlainTomcat server = new PlainTomcat(folder);
    server.application.addServletContainerInitializer(
        new SpringServletContainerInitializer(), Set.of(type));
    server.tomcat.start();
    return server;
  }

  ServletContext servletContext() {
    return application.getServletContext();
  }

  boolean hasStarted() {
    return application.getState().isAvailable();
  }

  int port() {
    return tomcat.getConnector().getLocalPort();
  }

  @Override
  public Reply send(String method, String path, String... headers) throws Exception {
    return new LoopbackClient(port()).send(method, path, headers);
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
