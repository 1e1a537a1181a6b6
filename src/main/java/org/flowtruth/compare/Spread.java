package org.flowtruth.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** How a truth's replications differ, and what follows for their mean. */
final class Spread {
  private static final int SPLITS = 24;

  private final double[][] runs;
  private final double[] means;
  private final Ratios ratios;
  private final BitSet counted;
  private final double[] unseen;

  /**
   * Takes each run's figures, NaN where it has none, and the subjects that count, and each one's
   * {@link UnseenTail}.
   */
  Spread(double[][] runs, double[] means, Ratios ratios, BitSet counted, double[] unseen) {
    this.unseen = unseen;
    this.runs = runs;
    this.means = means;
    this.ratios = ratios;
    this.counted = counted;
  }

  /** One run against another, averaged over all pairs. */
  Optional<LogError> noise() {
    return LogError.average(
        IntStream.range(0, runs.length)
            .boxed()
            .flatMap(i -> IntStream.range(0, i).mapToObj(j -> between(runs[i], runs[j], s -> 1))));
  }

  double noise(int subject) {
    DoubleSummaryStatistics pairs = new DoubleSummaryStatistics();
    for (int i = 0; i < runs.length; i++) {
      for (int j = 0; j < i; j++) {
        if (!Double.isNaN(runs[i][subject] + runs[j][subject])) {
          pairs.accept(Math.abs(ratios.log(subject, runs[i][subject], runs[j][subject])));
        }
      }
    }
    return pairs.getAverage();
  }

  /**
   * The error of the runs' mean. The means of two groups of a and b runs differ with a variance of
   * 1/a + 1/b of a run's, where 1/n is wanted. Whole runs are dealt out, so flows stay as
   * correlated as they are, which the maximum depends on; and means of several have tails as light
   * as the truth's own.
   */
  Optional<LogError> floor() {
    int n = runs.length;
    int half = n / 2;
    IntToDoubleFunction scale = s -> splitScale(n) * unseen[s];
    List<double[]> order = new ArrayList<>(List.of(runs));
    Random random = new Random(1);
    List<Optional<LogError>> splits = new ArrayList<>();
    for (int split = 0; half > 0 && split < (half == 1 ? n : SPLITS); split++) {
      if (half == 1) {
        Collections.rotate(order, 1);
      } else {
        Collections.shuffle(order, random);
      }
      splits.add(between(mean(order.subList(0, half)), mean(order.subList(half, n)), scale));
    }
    return LogError.average(splits.stream());
  }

  /**
   * From the gap between the means of the two halves of so many runs to the error of the mean of
   * all.
   */
  static double splitScale(int runs) {
    int half = runs / 2;
    return Math.sqrt((double) half * (runs - half)) / runs;
  }

  private Optional<LogError> between(double[] first, double[] second, IntToDoubleFunction scale) {
    double[] logs = new double[means.length];
    Arrays.setAll(
        logs,
        s ->
            counted.get(s) && !Double.isNaN(first[s] + second[s])
                ? scale.applyAsDouble(s) * ratios.log(s, first[s], second[s])
                : Double.NaN);
    return LogError.of(logs);
  }

  /**
   * The standard error that the runs' spread gives a MeanLogErr with these signed parts, by the
   * delta method: each run pulls it by the mean of its flows' deviations, signed as their errors
   * are.
   */
  double standardError(double[] logRatios) {
    DescriptiveStatistics pulls = new DescriptiveStatistics();
    for (double[] run : runs) {
      DoubleSummaryStatistics pull = new DoubleSummaryStatistics();
      for (int s = 0; s < logRatios.length; s++) {
        if (!Double.isNaN(logRatios[s])) {
          pull.accept(Math.copySign(1, logRatios[s]) * unseen[s] * deviation(run, s));
        }
      }
      pulls.addValue(pull.getAverage());
    }
    return pulls.getStandardDeviation() / Math.sqrt(runs.length);
  }

  /**
   * The standard deviation of a run's figure as a share of the mean, averaged over the subjects.
   */
  double relativeDeviation() {
    return counted.stream()
        .mapToDouble(
            s ->
                Math.sqrt(
                    Arrays.stream(runs).mapToDouble(run -> Math.pow(deviation(run, s), 2)).sum()
                        / (runs.length - 1)))
        .average()
        .orElse(0);
  }

  private double deviation(double[] run, int s) {
    return Double.isNaN(run[s]) || means[s] == 0
        ? 0
        : (run[s] - means[s]) / ratios.counted(s, means[s], means[s], false);
  }

  /** Over the runs that have the figure; NaN if none has. */
  static double[] mean(List<double[]> runs) {
    double[] means = new double[runs.get(0).length];
    for (int s = 0; s < means.length; s++) {
      int count = 0;
      for (double[] run : runs) {
        if (!Double.isNaN(run[s])) {
          means[s] += run[s];
          count++;
        }
      }
      means[s] /= count;
    }
    return means;
  }
}
