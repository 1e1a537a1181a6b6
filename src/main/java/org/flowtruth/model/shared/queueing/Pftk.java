package org.flowtruth.model.shared.queueing;

import org.flowtruth.scenario.Tcp;

/**
 * The rate of a long Reno connection, in packets a second, by Padhye, Firoiu, Towsley and Kurose,
 * "Modeling TCP throughput" (SIGCOMM 1998). Constant time, and finite for any loss from 0 to 1.
 *
 * @param roundsPerIncrease the paper's b: the round trips in which the window grows by a segment
 * @param maxWindowPackets the paper's Wmax
 */
public record Pftk(double roundsPerIncrease, double maxWindowPackets) {
  /** Below this, 1/p would overflow the full form, whose limit is the window's rate. */
  private static final double NEGLIGIBLE_LOSS = 1e-100;

  /** With the whole segments that fit the scenario's window. */
  public static Pftk of(Tcp tcp, double roundsPerIncrease) {
    return new Pftk(roundsPerIncrease, Math.floor(tcp.maxWindow().bytes() / tcp.mssBytes()));
  }

  /** The short form's sending rate, retransmissions included. */
  public double shortRate(double loss, double rttSeconds, double timeoutSeconds) {
    return 1
        / Math.max(
            rttSeconds / maxWindowPackets, secondsPerPacket(loss, rttSeconds, timeoutSeconds));
  }

  /** The short form's time between packets, were there no window limit. */
  public double secondsPerPacket(double loss, double rttSeconds, double timeoutSeconds) {
    double root = Math.sqrt(roundsPerIncrease * loss);
    double timeoutShare = Math.min(1, 3 * Math.sqrt(3.0 / 8) * root);
    return rttSeconds * Math.sqrt(2.0 / 3) * root
        + timeoutSeconds * timeoutShare * loss * (1 + 32 * loss * loss);
  }

  /** The full form's sending rate, retransmissions included. */
  public double fullRate(double loss, double rttSeconds, double timeoutSeconds) {
    return full(loss, rttSeconds, timeoutSeconds, true);
  }

  /** The full form's rate at the receiver. */
  public double fullGoodput(double loss, double rttSeconds, double timeoutSeconds) {
    return full(loss, rttSeconds, timeoutSeconds, false);
  }

  /** The mean window at a loss, were there no window limit. */
  public double unlimitedWindowPackets(double loss) {
    double k = (2 + roundsPerIncrease) / (3 * roundsPerIncrease);
    return k + Math.sqrt(8 * (1 - loss) / (3 * roundsPerIncrease * loss) + k * k);
  }

  /** Numerator and denominator are the paper's times 1 - p, which keeps both finite at p = 1. */
  private double full(double p, double rttSeconds, double timeoutSeconds, boolean sent) {
    if (p < NEGLIGIBLE_LOSS) {
      return maxWindowPackets / rttSeconds;
    }
    double kept = 1 - p;
    double window = Math.min(unlimitedWindowPackets(p), maxWindowPackets);
    double rounds =
        window < maxWindowPackets
            ? roundsPerIncrease * window / 2 + 1
            : roundsPerIncrease * window / 8 + kept / (p * window) + 2;
    double timeouts = timeoutChance(p, window);
    double packets =
        sent ? kept * (kept / p + window) + timeouts : kept * (kept / p + window / 2 + timeouts);
    return packets / (kept * rttSeconds * rounds + timeouts * backoffFactor(p) * timeoutSeconds);
  }

  /** The paper's Q: the chance that a loss in a window of this size ends in a timeout. */
  public static double timeoutChance(double loss, double windowPackets) {
    if (windowPackets <= 3 || loss >= 1) {
      return 1;
    }
    if (loss < NEGLIGIBLE_LOSS) {
      return 3 / windowPackets;
    }
    double logKept = Math.log1p(-loss);
    double inThree = -Math.expm1(3 * logKept);
    double inRest = -Math.expm1((windowPackets - 3) * logKept);
    return Math.min(
        1, inThree * (1 + (1 - inThree) * inRest) / -Math.expm1(windowPackets * logKept));
  }

  /** The paper's f(p): a run of doubling timeouts lasts f(p) / (1 - p) first timeouts. */
  public static double backoffFactor(double p) {
    return 1 + p * (1 + p * (2 + p * (4 + p * (8 + p * (16 + p * 32)))));
  }
}
