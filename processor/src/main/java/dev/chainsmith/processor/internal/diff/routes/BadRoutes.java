package dev.chainsmith.processor.internal.diff.routes;

/** Input that cannot be read as routes. Its message gives the place, the cause and the fix. */
public final class BadRoutes extends Exception {
  private static final long serialVersionUID = 1;

  static final String REPLACE = "replace it with a routes file that a build wrote";

  /** The place and the cause, as a sentence. */
  public final String fault;

  /** A clause that starts in lower case. */
  public final String fix;

  BadRoutes(String place, String cause, String fix) {
    super(place + ": " + cause + ". Fix: " + fix + ".");
    this.fault = place + ": " + cause + ".";
    this.fix = fix;
  }

  static BadRoutes atLine(String file, int line, String cause, String fix) {
    return new BadRoutes(file + ", line " + line, cause, fix);
  }
}
