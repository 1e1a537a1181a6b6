package org.flowtruth.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** MeanLogErr and MaxLogErr (Velho et al.): the mean and maximum of |ln a - ln b| over flows. */
public record LogError(double mean, double max) {
  /** Both rates of each flow are first raised to the floor, so a starved flow counts, finitely. */
  public static LogError between(double[] firstBps, double[] secondBps, double floorBps) {
    if (firstBps.length != secondBps.length || firstBps.length == 0) {
      throw new IllegalArgumentException(firstBps.length + " rates against " + secondBps.length);
    }
    double sum = 0;
    double max = 0;
    for (int f = 0; f < firstBps.length; f++) {
      double error = Math.abs(signed(firstBps[f], secondBps[f], floorBps));
      sum += error;
      max = Math.max(max, error);
    }
    return new LogError(sum / firstBps.length, max);
  }

  /** The logarithm of the ratio of two floored rates; positive when the first is higher. */
  public static double signed(double firstBps, double secondBps, double floorBps) {
    return Math.log(Math.max(firstBps, floorBps) / Math.max(secondBps, floorBps));
  }

  /** Of the ratios that are not NaN; empty if there is none. */
  static Optional<LogError> of(double[] logRatios) {
    double sum = 0;
    double max = 0;
    int count = 0;
    for (double ratio : logRatios) {
      if (!Double.isNaN(ratio)) {
        sum += Math.abs(ratio);
        max = Math.max(max, Math.abs(ratio));
        count++;
      }
    }
    return count == 0 ? Optional.empty() : Optional.of(new LogError(sum / count, max));
  }

  static Optional<LogError> average(Stream<Optional<LogError>> errors) {
    List<LogError> all = errors.flatMap(Optional::stream).toList();
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new LogError(
                all.stream().mapToDouble(LogError::mean).sum() / all.size(),
                all.stream().mapToDouble(LogError::max).sum() / all.size()));
  }
}
