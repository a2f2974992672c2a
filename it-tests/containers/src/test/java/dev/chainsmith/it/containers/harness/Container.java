package dev.chainsmith.it.containers.harness;

import java.util.List;

/** A servlet container. Each run of the suite has one on its class path. */
public interface Container {
  /** How much a container refuses by itself, before any filter runs. */
  enum Mode {
    /** As it comes. */
    DEFAULT,
    /** With its own checks on the URI off, and encoded slashes decoded. */
    PERMISSIVE,
    /** As permissive, but Tomcat leaves encoded slashes alone and Undertow decodes the URI. */
    UNUSUAL
  }

  /** Serves the applications on a free loopback port, and throws if one does not start. */
  Server start(Mode mode, List<Application> applications) throws Exception;

  static Server serve(Application... applications) throws Exception {
    return serve(Mode.DEFAULT, applications);
  }

  static Server serve(Mode mode, Application... applications) throws Exception {
    Logs.quieten();
    return current().start(mode, List.of(applications));
  }

  static String name() {
    return System.getProperty("container", "unset");
  }

  private static Container current() {
    return switch (name()) {
      case "tomcat" -> new TomcatContainer();
      case "jetty" -> new JettyContainer();
      case "undertow" -> new UndertowContainer();
      default -> throw new IllegalStateException("Set -Dcontainer to tomcat, jetty or undertow.");
    };
  }
}
