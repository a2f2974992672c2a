/** The annotations that declare filter chains. */
@SuppressWarnings("module") // The runtime is built later.
module dev.chainsmith.annotations {
  requires transitive jakarta.servlet;
  requires static org.jspecify;

  exports dev.chainsmith.annotations;
  exports dev.chainsmith.annotations.internal to
      dev.chainsmith.runtime;
  exports dev.chainsmith.annotations.internal.kotlin to
      dev.chainsmith.runtime;
}
