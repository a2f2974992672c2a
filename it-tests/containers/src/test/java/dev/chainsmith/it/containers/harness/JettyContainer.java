package dev.chainsmith.it.containers.harness;

import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.jetty.ee11.webapp.WebAppContext;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.handler.ContextHandlerCollection;

/** Jetty 12.1 in its EE 11 environment. */
final class JettyContainer implements Container {
  @Override
  public Server start(Mode mode, List<Application> applications) throws Exception {
    HttpConfiguration http = new HttpConfiguration();
    if (mode != Mode.DEFAULT) {
      http.setUriCompliance(UriCompliance.UNSAFE);
    }
    ContextHandlerCollection contexts = new ContextHandlerCollection();
    for (Application application : applications) {
      contexts.addHandler(deploy(mode, application));
    }
    return LoopbackJetty.serve(http, contexts);
  }

  private static WebAppContext deploy(Mode mode, Application application) throws IOException {
    WebAppContext context = new WebAppContext();
    context.setContextPath(application.contextPath.isEmpty() ? "/" : application.contextPath);
    Path root = application.unpack();
    context.setBaseResourceAsPath(root);
    context.setTempDirectory(Application.scratchFolder().toFile());
    context.setThrowUnavailableOnStartupException(true);
    context.setInitParameter("org.eclipse.jetty.servlet.Default.welcomeServlets", "true");
    context.getServletHandler().setDecodeAmbiguousURIs(mode != Mode.DEFAULT);
    if (application.early) {
      context.addServletContainerInitializer(application.initializer);
    } else {
      context.setAttribute(Discovered.ATTRIBUTE, application.initializer);
      packDiscovered(root.resolve("WEB-INF/classes"));
    }
    return context;
  }

  /** Jetty orders initializers by where it finds them, and that decides the order of filters. */
  private static void packDiscovered(Path classes) throws IOException {
    String resource = Discovered.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(classes.resolve(resource).getParent());
    try (InputStream in = Discovered.class.getClassLoader().getResourceAsStream(resource)) {
      Files.copy(in, classes.resolve(resource));
    }
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(ServletContainerInitializer.class.getName()), Discovered.class.getName());
  }
}
