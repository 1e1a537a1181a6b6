package org.flowtruth.analysis.traffic;

import java.util.Arrays;
import org.hipparchus.special.Gamma;

/**
 * One point of a logscale diagram.
 *
 * @param number j; its time scale is 2^j samples
 * @param log2Moment of the details' magnitudes, less the bias of taking a logarithm
 */
public record Octave(int number, int coefficients, double log2Moment, double variance) {
  private static final double LN_2 = Math.log(2);

  /** Half the width of the 95% interval. */
  public double margin() {
    return ScalingLine.Z_95 * Math.sqrt(variance);
  }

  /** The second moment, with the exact bias and variance of Gaussian details. */
  static Octave energy(int number, double[] details) {
    double half = details.length / 2.0;
    double bias = (Gamma.digamma(half) - Math.log(half)) / LN_2;
    return new Octave(
        number,
        details.length,
        Math.log(moment(details, 2)) / LN_2 - bias,
        Gamma.trigamma(half) / (LN_2 * LN_2));
  }

  /**
   * Any moment, by the delta method. Few details understate their spread: Gaussian is the least.
   */
  static Octave ofOrder(int number, double[] details, double order) {
    double moment = moment(details, order);
    double gaussian =
        Math.sqrt(Math.PI)
            * Math.exp(Gamma.logGamma(order + 0.5) - 2 * Gamma.logGamma((order + 1) / 2));
    double ratio = Math.max(gaussian, moment(details, 2 * order) / (moment * moment));
    double logVariance = Math.log1p((ratio - 1) / details.length);
    return new Octave(
        number,
        details.length,
        (Math.log(moment) + logVariance / 2) / LN_2,
        logVariance / (LN_2 * LN_2));
  }

  static double moment(double[] details, double order) {
    return Arrays.stream(details).map(d -> Math.pow(Math.abs(d), order)).average().orElseThrow();
  }
}
