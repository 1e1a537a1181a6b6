package org.flowtruth.model.aimd;

import java.util.random.RandomGenerator;
import org.flowtruth.model.shared.queueing.Mm1kQueue;

/** Draws which senders lose a packet at a congestion epoch (Baccelli and Hong, eq. 6 and 7). */
final class Synchronisation {
  private static final double RARE = 0.2;

  private final RandomGenerator random;
  private final boolean rateDependent;
  private final double fixedRate;
  private double exposureSeconds;
  private double anyLoss = 1;
  private double meanPps;
  private double hazard;
  private double untilCandidate;

  /** A fixed rate of 0 asks for the estimate. */
  Synchronisation(RandomGenerator random, boolean rateDependent, double fixedRate) {
    this.random = random;
    this.rateDependent = rateDependent;
    this.fixedRate = fixedRate;
    untilCandidate = random.nextExponential();
  }

  /** Prepares for an epoch at a link, whose packets are lost as in eq. 6. */
  void begin(double inputPps, double capacityPps, int bufferPackets, double reactionSeconds) {
    exposureSeconds = reactionSeconds * Mm1kQueue.loss(inputPps / capacityPps, bufferPackets);
    anyLoss = -Math.expm1(-capacityPps * exposureSeconds);
  }

  /** Eq. 7: the chance that a sender loses a packet, given that some sender does. */
  double rate(double pps) {
    return Math.min(1, (1 - Math.exp(-pps * exposureSeconds)) / anyLoss);
  }

  /**
   * Prepares for the members of one flow, none faster than the bound. Where losses are rare only a
   * few candidates are drawn, which {@link #skip} leads to; an infinite bound makes all candidates.
   */
  void beginFlow(double boundPps, double flowMeanPps) {
    meanPps = flowMeanPps;
    double likeliest = boundPps * exposureSeconds / anyLoss;
    // 1 - exp(-z / (1 - z)) is at least z.
    hazard = fixedRate == 0 && likeliest < RARE ? likeliest / (1 - likeliest) : 0;
  }

  /** How many of the remaining members to pass over before the next candidate. */
  int skip(int remaining) {
    if (hazard == 0) {
      return 0;
    }
    if (untilCandidate >= hazard * remaining) {
      untilCandidate -= hazard * remaining;
      return remaining;
    }
    int skipped = Math.min(remaining - 1, (int) (untilCandidate / hazard));
    untilCandidate = random.nextExponential();
    return skipped;
  }

  /** Whether a candidate loses a packet. */
  boolean hits(double ownPps) {
    double draw = random.nextDouble();
    if (fixedRate > 0) {
      return draw < fixedRate;
    }
    if (hazard > 0) {
      draw *= 1 - Math.exp(-hazard);
    }
    double pps = rateDependent ? ownPps : meanPps;
    // z - z^2/2 <= 1 - exp(-z) <= z settles most draws without the exponential.
    double z = pps * exposureSeconds;
    double scaled = draw * anyLoss;
    return scaled < z && (scaled < z - z * z / 2 || draw < rate(pps));
  }
}
