package dev.chainsmith.annotations.internal;

/** A pattern that cannot be read, with the cause and the fix. */
public final class PatternException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The cause, as a sentence. */
  public final String problem;

  /** The fix, as a sentence that starts in lower case. */
  public final String fix;

  PatternException(String pattern, String cause, String fix) {
    this("Pattern " + Text.quote(pattern) + " " + cause + ".", fix + ".");
  }

  private PatternException(String problem, String fix) {
    super(problem + " Fix: " + fix);
    this.problem = problem;
    this.fix = fix;
  }
}
