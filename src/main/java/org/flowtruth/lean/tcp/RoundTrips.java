package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Ticks;

/** The smoothed round trip and the retransmission timeout of RFC 6298, in ticks. */
final class RoundTrips {
  private static final long LONGEST_TIMEOUT = 60 * Ticks.SECOND;

  private final long shortestTimeout;
  long latest;
  long smoothed;
  long timeout;
  private long deviation;

  RoundTrips(long shortestTimeout) {
    this.shortestTimeout = shortestTimeout;
  }

  void sample(long roundTrip) {
    latest = roundTrip;
    if (smoothed == 0) {
      smoothed = roundTrip;
      deviation = roundTrip / 2;
    } else {
      deviation += (Math.abs(smoothed - roundTrip) - deviation) >> 2;
      smoothed += (roundTrip - smoothed) >> 3;
    }
    endBackOff();
  }

  void endBackOff() {
    long margin = Math.max(4 * Math.min(deviation, LONGEST_TIMEOUT), smoothed / 64);
    timeout = Math.max(shortestTimeout, Math.min(LONGEST_TIMEOUT, smoothed + margin));
  }

  void backOff() {
    timeout = Math.min(LONGEST_TIMEOUT, 2 * timeout);
  }
}
