package org.flowtruth.lean.net;

/** Simulated time counts whole picoseconds, so that instants that should be equal are. */
public final class Ticks {
  public static final long SECOND = 1_000_000_000_000L;
  public static final long MILLISECOND = SECOND / 1000;

  /** Later than any run, yet an instant of a run can be added to it. */
  public static final long NEVER = Long.MAX_VALUE / 2;

  private Ticks() {}

  public static long of(double seconds) {
    return Math.min(NEVER, Math.round(seconds * SECOND));
  }

  /** Without a branch, which the processor would often guess wrong. */
  public static long atLeastZero(long ticks) {
    return ticks & ~(ticks >> 63);
  }

  public static double seconds(long ticks) {
    return (double) ticks / SECOND;
  }

  /** For sums, which may outgrow a long. */
  public static double seconds(double ticks) {
    return ticks / SECOND;
  }
}
