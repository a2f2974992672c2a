/** The annotations that declare filter chains. */
module dev.chainsmith.annotations {
  requires transitive jakarta.servlet;

  exports dev.chainsmith.annotations;
}
