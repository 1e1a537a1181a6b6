package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Ticks;

/** CUBIC, RFC 9438. Slow start ends at a loss, or when {@link HyStart} says so. */
final class Cubic extends Congestion {
  private static final double C = 0.4;
  private static final double BETA = 0.7;
  private static final double RENO_ALPHA = 3 * (1 - BETA) / (1 + BETA);
  private static final double MOST_GROWTH = 1.5;

  /** Before the first loss the curve has no shape, and the window grows by 5% a round trip. */
  private static final double ACKS_PER_STEP_UNTIL_LOSS = 20;

  private static final long NO_EPOCH = -1;

  private final boolean renoFriendly;
  private final HyStart hyStart = new HyStart();
  private long leastRoundTrip = Ticks.NEVER;
  private double lastMaximum;
  private long epoch = NO_EPOCH;
  private double plateau;
  private double secondsToPlateau;
  private double renoWindow;

  Cubic(SenderView sender) {
    super(sender);
    renoFriendly = !Boolean.FALSE.equals(sender.context().tcp().renoFriendly());
  }

  @Override
  void grow(int acknowledged, Connection.Phase phase) {
    long roundTrip = sender.roundTrips().smoothed;
    leastRoundTrip = Math.min(leastRoundTrip, roundTrip);
    if (window < threshold && hyStart.seesFullPath(sender, window, roundTrip, leastRoundTrip)) {
      threshold = window;
    }
    if (!slowStart(acknowledged)) {
      credit += acknowledged;
      if (credit >= acksPerStep(acknowledged)) {
        window++;
        credit = 0;
      }
    }
  }

  private double acksPerStep(int acknowledged) {
    if (epoch == NO_EPOCH) {
      epoch = sender.now();
      plateau = Math.max(lastMaximum, window);
      secondsToPlateau = StrictMath.cbrt((plateau - window) / C);
      renoWindow = window;
    }
    double seconds = Ticks.seconds(sender.now() + leastRoundTrip - epoch) - secondsToPlateau;
    double target = plateau + C * seconds * seconds * seconds;
    if (renoFriendly) {
      renoWindow += RENO_ALPHA * acknowledged / window;
      target = Math.max(target, renoWindow);
    }
    double lack = Math.floor(Math.min(target, MOST_GROWTH * window)) - Math.floor(window);
    double acks = lack > 0 ? Math.floor(window / lack) : 100 * window;
    return Math.max(2, lastMaximum == 0 ? Math.min(acks, ACKS_PER_STEP_UNTIL_LOSS) : acks);
  }

  @Override
  double reduced() {
    double whole = Math.floor(window);
    epoch = NO_EPOCH;
    // Fast convergence: a flow whose maximum is falling makes room for new ones.
    lastMaximum = whole < lastMaximum ? Math.floor(whole * (1 + BETA) / 2) : whole;
    return Math.floor(BETA * whole);
  }
}
