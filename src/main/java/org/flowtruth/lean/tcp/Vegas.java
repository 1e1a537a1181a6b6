package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Ticks;

/**
 * Brakmo and Peterson, "TCP Vegas: end to end congestion avoidance on a global Internet", 1995:
 * once a round trip, the window moves so as to keep two to four segments waiting in queues.
 */
final class Vegas extends Congestion {
  private static final int ALPHA = 2;
  private static final int BETA = 4;
  private static final int GAMMA = 1;

  /** Vegas grows by ACKs, not by segments: with delayed ACKs, at half of Reno's pace. */
  private static final int PER_ACK = 1;

  /** With fewer, a delayed ACK could pass for a queue. */
  private static final int LEAST_SAMPLES = 3;

  private long baseRoundTrip = Ticks.NEVER;
  private long leastInRound = Ticks.NEVER;
  private int samples;
  private long roundEnd;

  Vegas(SenderView sender) {
    super(sender);
  }

  @Override
  void grow(int acknowledged, Connection.Phase phase) {
    if (phase != Connection.Phase.OPEN) {
      super.grow(PER_ACK, phase);
      return;
    }
    long roundTrip = sender.roundTrips().smoothed;
    baseRoundTrip = Math.min(baseRoundTrip, roundTrip);
    leastInRound = Math.min(leastInRound, roundTrip);
    samples++;
    if (sender.board().head < roundEnd) {
      slowStart(PER_ACK);
      return;
    }
    if (samples < LEAST_SAMPLES) {
      super.grow(PER_ACK, phase);
    } else {
      steer();
    }
    beginRound();
  }

  private void steer() {
    double whole = Math.floor(window);
    double unqueued = Math.floor(whole * baseRoundTrip / leastInRound);
    double queued = whole - unqueued;
    if (window < threshold && queued <= GAMMA) {
      slowStart(PER_ACK);
    } else if (window < threshold || queued > BETA) {
      window = window < threshold ? Math.min(whole, unqueued + 1) : whole - 1;
      window = Math.max(LEAST_THRESHOLD, window);
      threshold = Math.max(LEAST_THRESHOLD, Math.min(threshold, window - 1));
    } else if (queued < ALPHA) {
      window = whole + 1;
    }
    threshold = Math.max(threshold, 0.75 * window);
  }

  private void beginRound() {
    roundEnd = sender.board().tail;
    leastInRound = Ticks.NEVER;
    samples = 0;
  }

  @Override
  void onAck(int acknowledged, boolean marked, Connection.Phase phase) {
    if (phase != Connection.Phase.OPEN) {
      beginRound();
    }
  }

  @Override
  double reduced() {
    return Math.min(threshold, window - 1);
  }
}
