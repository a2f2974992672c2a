package dev.chainsmith.it.spring;

import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import java.nio.file.Path;
import org.springframework.beans.BeanUtils;

/** A server without Boot, which runs only the initializers that it is given. */
public interface Embedded {
  /** Source, since Jetty is not on every class path, and its package goes by its version. */
  String SERVERS =
      """
      class Jetty implements dev.chainsmith.it.spring.Embedded {
        private final org.eclipse.jetty.server.Server server =
            new org.eclipse.jetty.server.Server(new java.net.InetSocketAddress("127.0.0.1", 0));
        private final %1$s application = new %1$s();

        Jetty(java.nio.file.Path folder) { server.setHandler(application); }
        public ServletContext context() { return application.getServletContext(); }
        public void add(ServletContainerInitializer each) { application.addServletContainerInitializer(each); }
        public int start() throws Exception { server.start(); return server.getURI().getPort(); }
        public void stop() throws Exception { server.stop(); }
      }

      class Tomcat implements dev.chainsmith.it.spring.Embedded {
        private final org.apache.catalina.startup.Tomcat server = new org.apache.catalina.startup.Tomcat();
        private final org.apache.catalina.Context application;

        Tomcat(java.nio.file.Path folder) {
          server.setBaseDir(folder.toString());
          server.setPort(0);
          server.getConnector().setProperty("address", "127.0.0.1");
          application = server.addContext("", folder.toString());
          application.setParentClassLoader(getClass().getClassLoader());
        }
        public ServletContext context() { return application.getServletContext(); }
        public void add(ServletContainerInitializer each) { application.addServletContainerInitializer(each, null); }
        public int start() throws Exception { server.start(); return server.getConnector().getLocalPort(); }
        public void stop() throws Exception { server.stop(); server.destroy(); }
      }
      """
          .formatted(
              "org.eclipse.jetty.%s.servlet.ServletContextHandler"
                  .formatted(Compiled.ON_BOOT_3 ? "ee10" : "ee11"));

  ServletContext context();

  void add(ServletContainerInitializer initializer);

  /** Returns the port. */
  int start() throws Exception;

  void stop() throws Exception;

  static Embedded of(Class<?> server, Path folder) throws NoSuchMethodException {
    return (Embedded) BeanUtils.instantiateClass(server.getDeclaredConstructor(Path.class), folder);
  }
}
