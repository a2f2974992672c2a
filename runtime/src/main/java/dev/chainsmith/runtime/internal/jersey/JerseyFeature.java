package dev.chainsmith.runtime.internal.jersey;

import jakarta.ws.rs.RuntimeType;
import jakarta.ws.rs.core.Feature;
import jakarta.ws.rs.core.FeatureContext;

/** Every Jakarta REST runtime finds this as a service. It joins only Jersey's server. */
public final class JerseyFeature implements Feature {
  @Override
  public boolean configure(FeatureContext context) {
    boolean joins =
        context.getConfiguration().getRuntimeType() == RuntimeType.SERVER
            && context.getClass().getName().startsWith("org.glassfish.jersey.")
            && hasServletApi();
    if (joins) {
      readJerseysModules();
      // First, since a filter of the application's may answer in the resource's place, as a cache
      // does.
      context.register(new MatchedMethodFilter(), 1);
    }
    return joins;
  }

  private static boolean hasServletApi() {
    try {
      Class.forName("jakarta.servlet.Servlet", false, JerseyFeature.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }

  /** On the module path, Jersey 4's modules have other names than those that this one requires. */
  private static void readJerseysModules() {
    Module own = JerseyFeature.class.getModule();
    if (own.getLayer() != null) {
      own.getLayer().modules().stream()
          .filter(module -> module.getName().startsWith("org.glassfish.jersey."))
          .forEach(own::addReads);
    }
  }
}
