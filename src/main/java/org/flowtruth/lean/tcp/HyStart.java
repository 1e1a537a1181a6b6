package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Ticks;

/**
 * Ha and Rhee, "Taming the elephants: new TCP slow start", 2011. The path is full when a train of
 * ACKs lasts long, or when a round begins with a raised delay.
 */
final class HyStart {
  private static final int LEAST_WINDOW = 16;
  private static final int DELAY_SAMPLES = 8;
  private static final long TRAIN_GAP = 2 * Ticks.MILLISECOND;
  private static final long LEAST_RISE = 4 * Ticks.MILLISECOND;

  private long roundEnd;
  private long roundStart;
  private long lastOfTrain;
  private long leastInRound;
  private int samples;

  /** Hears of each ACK in slow start. */
  boolean seesFullPath(SenderView sender, double window, long roundTrip, long leastRoundTrip) {
    long now = sender.now();
    boolean full = window >= LEAST_WINDOW && isFull(now, roundTrip, leastRoundTrip);
    if (sender.board().head > roundEnd) {
      roundEnd = sender.board().tail;
      roundStart = now;
      lastOfTrain = now;
      leastInRound = Ticks.NEVER;
      samples = 0;
    }
    return full;
  }

  private boolean isFull(long now, long roundTrip, long leastRoundTrip) {
    if (now - lastOfTrain <= TRAIN_GAP) {
      lastOfTrain = now;
    }
    if (++samples <= DELAY_SAMPLES) {
      leastInRound = Math.min(leastInRound, roundTrip);
    }
    return lastOfTrain - roundStart > leastRoundTrip
        || (samples > DELAY_SAMPLES
            && leastInRound > leastRoundTrip + Math.max(LEAST_RISE, leastRoundTrip));
  }
}
