package dev.chainsmith.processor.internal.check.logic;

/** Bounds the analysis by counting work, so that the verdict is the same on every machine. */
public final class Budget {
  /** What a new object costs, in units of one step over an existing one. */
  static final int ALLOCATION = 24;

  private static final long UNITS = 80_000_000;

  /** Thrown when the work is used up. */
  public static final class Exceeded extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Exceeded() {
      super(null, null, false, false);
    }
  }

  private long left = UNITS;

  void spend(long units) {
    left -= units;
    if (left < 0) {
      throw new Exceeded();
    }
  }
}
