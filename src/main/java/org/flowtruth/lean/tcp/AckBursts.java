package org.flowtruth.lean.tcp;

/**
 * How far ACKs have lately run ahead of the estimated bandwidth, which BBR adds to its window so as
 * to keep sending between their bursts (draft-cardwell-iccrg-bbr-congestion-control-02, 4.5.5).
 */
final class AckBursts {
  private static final int ROUNDS_OF_A_HALF = 5;

  private double mostOfThisHalf;
  private double mostOfLastHalf;
  private int rounds;
  private long epoch;
  private long deliveredInEpoch;

  void note(int delivered, boolean newRound, double bandwidth, double window, long now) {
    if (newRound && ++rounds % ROUNDS_OF_A_HALF == 0) {
      mostOfLastHalf = mostOfThisHalf;
      mostOfThisHalf = 0;
    }
    double expected = bandwidth * (now - epoch);
    if (deliveredInEpoch <= expected) {
      deliveredInEpoch = 0;
      epoch = now;
      expected = 0;
    }
    deliveredInEpoch += delivered;
    mostOfThisHalf = Math.max(mostOfThisHalf, Math.min(window, deliveredInEpoch - expected));
  }

  double extraSegments() {
    return Math.max(mostOfThisHalf, mostOfLastHalf);
  }
}
