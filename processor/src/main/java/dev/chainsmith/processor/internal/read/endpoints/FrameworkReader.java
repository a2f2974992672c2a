package dev.chainsmith.processor.internal.read.endpoints;

import java.util.List;

/** Reads the handlers of one framework. */
interface FrameworkReader {
  /** Whether the framework would take a concrete class as one that has handlers. */
  boolean serves(Hierarchy type);

  /**
   * The handlers of a class that it serves.
   *
   * @param prefix that of the class's {@code @MountedAt}, or empty
   */
  List<Handler> handlersOf(Hierarchy type, String prefix);
}
