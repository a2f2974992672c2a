package dev.chainsmith.it.containers.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanner;

/** Tomcat 10.1 or 11, whichever is on the class path. */
final class TomcatContainer implements Container {
  @Override
  public Server start(Mode mode, List<Application> applications) throws Exception {
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(Application.scratchFolder().toString());
    tomcat.setAddDefaultWebXmlToWebapp(false);
    tomcat.setConnector(connector(mode));
    List<Context> contexts = new ArrayList<>();
    for (Application application : applications) {
      contexts.add(deploy(tomcat, application));
    }
    try {
      tomcat.start();
      for (Context context : contexts) {
        if (!context.getState().isAvailable()) {
          throw new LifecycleException(context + " did not start");
        }
      }
    } catch (LifecycleException e) {
      stop(tomcat);
      throw e;
    }
    return new Server(tomcat.getConnector().getLocalPort(), () -> stop(tomcat));
  }

  private static Connector connector(Mode mode) {
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", Server.LOOPBACK);
    if (mode != Mode.DEFAULT) {
      connector.setAllowTrace(true);
      connector.setAllowBackslash(true);
      connector.setProperty("relaxedPathChars", "\\");
      connector.setEncodedSolidusHandling(mode == Mode.PERMISSIVE ? "decode" : "passthrough");
    }
    return connector;
  }

  @SuppressWarnings("deprecation") // Tomcat 10.1 must have the method too.
  private static Context deploy(Tomcat tomcat, Application application) throws IOException {
    StandardContext context =
        (StandardContext)
            tomcat.addWebapp(application.contextPath, application.unpack().toString());
    ((StandardJarScanner) context.getJarScanner()).setScanClassPath(false);
    context.setClearReferencesThreadLocals(false);
    context.setClearReferencesRmiTargets(false);
    Wrapper files = Tomcat.addServlet(context, "default", new DefaultServlet());
    files.setOverridable(true);
    context.addServletMappingDecoded("/", "default");
    context.addServletContainerInitializer(application.initializer, null);
    return context;
  }

  private static void stop(Tomcat tomcat) throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
