package org.flowtruth.analysis.ranking;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Intervals for means over scenarios, and for their paired differences: every column is resampled
 * with the same scenarios. They are expanded percentile intervals (Hesterberg, "What teachers
 * should know about the bootstrap", 2014), as plain percentiles are too narrow for the few
 * scenarios that ns-3 affords. O(resamples × scenarios × columns).
 */
public final class Bootstrap {
  /** With fewer, even differences that all have one sign are chance more than once in twenty. */
  public static final int FEWEST_TO_SEPARATE = 6;

  private final double[] means;
  private final double[][] resampledMeans;
  private final double tail;

  /** Takes each scenario's values, one for each column. */
  Bootstrap(double[][] scenarios, long seed) {
    int n = scenarios.length;
    int columns = scenarios[0].length;
    means = new double[columns];
    for (double[] scenario : scenarios) {
      add(scenario, means);
    }
    Arrays.setAll(means, column -> means[column] / n);
    resampledMeans = new double[n == 1 ? 0 : n <= 200 ? 10_000 : 2_000][columns];
    Random random = new Random(seed);
    for (double[] sums : resampledMeans) {
      for (int i = 0; i < n; i++) {
        add(scenarios[random.nextInt(n)], sums);
      }
      Arrays.setAll(sums, column -> sums[column] / n);
    }
    tail = n == 1 ? 0 : tail(n);
  }

  private static void add(double[] values, double[] sums) {
    for (int column = 0; column < sums.length; column++) {
      sums[column] += values[column];
    }
  }

  private static double tail(int n) {
    double t = new TDistribution(n - 1).inverseCumulativeProbability(0.025);
    return new NormalDistribution().cumulativeProbability(Math.sqrt(n / (n - 1.0)) * t);
  }

  MeanEstimate mean(int column) {
    return estimate(
        means[column], Arrays.stream(resampledMeans).mapToDouble(row -> row[column]).toArray());
  }

  /** The first column less the second. */
  MeanEstimate difference(int first, int second) {
    return estimate(
        means[first] - means[second],
        Arrays.stream(resampledMeans).mapToDouble(row -> row[first] - row[second]).toArray());
  }

  private MeanEstimate estimate(double mean, double[] resampled) {
    if (resampled.length == 0) {
      return new MeanEstimate(mean, Double.NaN, Double.NaN);
    }
    Arrays.sort(resampled);
    int outside = (int) (tail * resampled.length);
    return new MeanEstimate(mean, resampled[outside], resampled[resampled.length - 1 - outside]);
  }
}
