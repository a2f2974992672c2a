package dev.chainsmith.processor.internal.host;

import java.net.URLClassLoader;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;

/**
 * How the compiler came by the processor, which is the only sign of whether it runs others. Where
 * processors are named or handed over, as by Gradle, there may always be others.
 */
public final class ProcessorDiscovery {
  private static final String JAVACS_SEARCH = EnvironmentWrappers.JAVAC + "$ServiceIterator";

  private final boolean byJavacsSearch;

  private ProcessorDiscovery(boolean byJavacsSearch) {
    this.byJavacsSearch = byJavacsSearch;
  }

  /** To be called while the processor is being constructed. */
  public static ProcessorDiscovery ofCaller() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (frame.getClassName().equals(JAVACS_SEARCH)) {
        return new ProcessorDiscovery(true);
      }
    }
    return new ProcessorDiscovery(false);
  }

  /** True only if javac takes its processors from a path that offers none but Chainsmith's. */
  boolean findsNoOthers(ProcessingEnvironment env) {
    ClassLoader loader = getClass().getClassLoader();
    // Any loader but the one that javac makes for the path may see only a part of that.
    if (!byJavacsSearch
        || !env.getClass().getName().equals(EnvironmentWrappers.JAVAC)
        || loader.getClass() != URLClassLoader.class
        || loader.getParent() != env.getClass().getClassLoader()) {
      return false;
    }
    try {
      return ServiceLoader.load(Processor.class, loader).stream()
          .allMatch(offered -> offered.type().getPackageName().equals("dev.chainsmith.processor"));
    } catch (ServiceConfigurationError | LinkageError reportedByJavac) {
      return false;
    }
  }
}
