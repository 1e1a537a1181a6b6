package org.flowtruth.analysis.ranking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Intervals for means over scenarios. Whole topologies are resampled, as the copies of one in a
 * sweep err alike. They are symmetric bootstrap-t intervals (Hall, 1988) on the cluster-robust
 * standard error, and never narrower than Student's: errors are skewed, and ns-3 affords few
 * topologies. O(resamples × topologies) for each.
 */
public final class Bootstrap {
  /** With fewer, even differences that all have one sign are chance more than once in twenty. */
  public static final int FEWEST_TO_SEPARATE = 6;

  /** With more, Student's interval is as good. */
  private static final int MOST_RESAMPLED = 300;

  private static final int RESAMPLES = 2000;
  private static final double RISK = 0.05;

  /** The most by which resampling may widen Student's interval; tied values can make it endless. */
  private static final double MOST_WIDENING = 3;

  private final List<ScenarioScores> scenarios;
  private final int[] topologyOf;
  private final double[] sizes;
  private final long seed;

  public Bootstrap(List<ScenarioScores> scenarios, long seed) {
    this.scenarios = scenarios;
    this.seed = seed;
    Map<String, Integer> numbers = new HashMap<>();
    topologyOf =
        scenarios.stream()
            .mapToInt(one -> numbers.computeIfAbsent(one.topology(), unused -> numbers.size()))
            .toArray();
    sizes = new double[numbers.size()];
    Arrays.stream(topologyOf).forEach(topology -> sizes[topology]++);
  }

  public int topologies() {
    return sizes.length;
  }

  /**
   * Of an error, which is never negative. A few topologies that all happen to be easy also vary
   * little, so the upper end is stretched as a logarithmic scale would, at most twofold.
   */
  public MeanEstimate mean(ToDoubleFunction<ScenarioScores> figure) {
    MeanEstimate even = signedMean(figure, 1);
    double half = even.high() - even.mean();
    double stretch =
        half > 0 ? Math.min(2, Math.expm1(half / even.mean()) / (half / even.mean())) : 1;
    return new MeanEstimate(even.mean(), Math.max(0, even.low()), even.mean() + stretch * half);
  }

  /** With an interval that holds together with those of so many others (Bonferroni). */
  public MeanEstimate signedMean(ToDoubleFunction<ScenarioScores> figure, int comparisons) {
    double[] sums = new double[sizes.length];
    for (int s = 0; s < topologyOf.length; s++) {
      sums[topologyOf[s]] += figure.applyAsDouble(scenarios.get(s));
    }
    int[] all = IntStream.range(0, sizes.length).toArray();
    double mean = mean(sums, all);
    if (sizes.length == 1 || Double.isNaN(mean)) {
      return new MeanEstimate(mean, Double.NaN, Double.NaN);
    }
    TDistribution student = new TDistribution(sizes.length - 1);
    double widening =
        Math.max(
            1,
            Math.min(
                MOST_WIDENING,
                resampledQuantile(sums, mean)
                    / student.inverseCumulativeProbability(1 - RISK / 2)));
    double half =
        widening
            * student.inverseCumulativeProbability(1 - RISK / 2 / comparisons)
            * standardError(sums, all, mean);
    return new MeanEstimate(mean, mean - half, mean + half);
  }

  /** The 95th percentile of the resamples' t statistics; 0 where they are not worth drawing. */
  private double resampledQuantile(double[] sums, double mean) {
    if (sizes.length < FEWEST_TO_SEPARATE || sizes.length > MOST_RESAMPLED) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(seed);
    int[] drawn = new int[sizes.length];
    double[] statistics = new double[RESAMPLES];
    for (int r = 0; r < RESAMPLES; r++) {
      Arrays.setAll(drawn, i -> random.nextInt(drawn.length));
      double resampled = mean(sums, drawn);
      statistics[r] =
          resampled == mean
              ? 0
              : Math.abs(resampled - mean) / standardError(sums, drawn, resampled);
    }
    Arrays.sort(statistics);
    return statistics[(int) ((1 - RISK) * RESAMPLES)];
  }

  private double mean(double[] sums, int[] topologies) {
    double sum = 0;
    for (int topology : topologies) {
      sum += sums[topology];
    }
    return sum / count(topologies);
  }

  private double count(int[] topologies) {
    double count = 0;
    for (int topology : topologies) {
      count += sizes[topology];
    }
    return count;
  }

  /**
   * By the jackknife, which unlike the plain formula is not too small when one topology has most
   * scenarios.
   */
  private double standardError(double[] sums, int[] topologies, double mean) {
    double count = count(topologies);
    double squares = 0;
    for (int topology : topologies) {
      double shift = (sums[topology] - sizes[topology] * mean) / (count - sizes[topology]);
      squares += shift * shift;
    }
    return Math.sqrt(squares * (topologies.length - 1) / topologies.length);
  }
}
