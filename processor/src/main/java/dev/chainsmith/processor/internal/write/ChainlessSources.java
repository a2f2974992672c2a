package dev.chainsmith.processor.internal.write;

import dev.chainsmith.processor.internal.model.Finding;
import dev.chainsmith.processor.internal.model.JavaType;
import dev.chainsmith.processor.internal.model.Target;
import java.util.List;

/** Generated sources that hold no chains. */
public final class ChainlessSources {
  private ChainlessSources() {}

  /** A source without a type. */
  public static String empty(String packageName) {
    return ConfigurationClass.ascii(
        packageName.isEmpty() ? "\n" : "package " + packageName + ";\n");
  }

  /**
   * A class that cannot be loaded, for an IDE that runs a project in spite of its errors. Its
   * constant changes with the errors, so that the IDE looks again at the files that show them.
   */
  public static String failed(JavaType type, boolean withSpring, List<Finding> findings) {
    return ConfigurationClass.ascii(
        """
        // %s
        %s
        %spublic final class %s {
          public static final int ERRORS = %s;

          static {
            addChains();
          }

          private static void addChains() {
            throw new java.lang.IllegalStateException(
                "Chainsmith found errors, so there are no chains. See the build's problems.");
          }
        }
        """
            .formatted(
                Target.HEADER,
                empty(type.packageName()),
                withSpring
                    ? "@org.springframework.context.annotation.Configuration(proxyBeanMethods = false)\n"
                    : "",
                type.simpleName(),
                findings.stream().map(Finding::message).toList().hashCode()));
  }
}
