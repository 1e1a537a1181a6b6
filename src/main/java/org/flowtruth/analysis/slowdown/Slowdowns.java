package org.flowtruth.analysis.slowdown;

import java.util.Arrays;
import java.util.List;

/**
 * One run's slowdowns in one bin, in rising order. A flow that did not finish is infinite: it ranks
 * above all that did, and whatever would need its time is NaN.
 */
public record Slowdowns(double[] sorted) {
  /** The nearest rank: the least slowdown that this percentage of the flows do not exceed. */
  public double percentile(int percent) {
    return supports(percent)
        ? finite(sorted[(int) (((long) percent * sorted.length + 99) / 100) - 1])
        : Double.NaN;
  }

  /** Whether a flow lies above the percentile, so that it is not merely the worst. */
  public boolean supports(int percent) {
    return sorted.length >= fewestFlows(percent);
  }

  public static int fewestFlows(int percent) {
    return (int) Math.ceil(100.0 / (100 - percent));
  }

  public int unfinished() {
    return (int) Arrays.stream(sorted).filter(Double::isInfinite).count();
  }

  /** The Wasserstein distance to as many flows: the mean gap between slowdowns of equal rank. */
  public double distanceTo(Slowdowns other) {
    double sum = 0;
    for (int i = 0; i < sorted.length; i++) {
      sum += Math.abs(sorted[i] - other.sorted[i]);
    }
    return finite(sum / sorted.length);
  }

  /** Rank by rank, so that its percentiles are the means of the runs' own. */
  static Slowdowns mean(List<Slowdowns> runs) {
    double[] means = new double[runs.get(0).sorted.length];
    for (Slowdowns run : runs) {
      Arrays.setAll(means, i -> means[i] + run.sorted[i] / runs.size());
    }
    return new Slowdowns(means);
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
