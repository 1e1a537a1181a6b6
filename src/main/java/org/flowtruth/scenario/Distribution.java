package org.flowtruth.scenario;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The law of a transfer's size (in bytes) or of a think time (in seconds).
 *
 * @param shape the tail index for Pareto, the standard deviation of the logarithm for lognormal,
 *     and 0 for the others
 * @param table that of a {@code CDF}, which then sets the mean; null for the others
 */
public record Distribution(Law law, double mean, double shape, @Nullable CumulativeTable table) {
  /** The families. */
  public enum Law {
    CONSTANT,
    EXPONENTIAL,
    PARETO,
    LOGNORMAL,
    CDF
  }

  public Distribution {
    if ((law == Law.CDF) != (table != null)) {
      throw new InputException(
          "distribution", "cdf, and only cdf, has a table", "use Distribution.of(table)");
    }
    mean = table == null ? mean : table.mean();
    switch (law) {
      case PARETO -> Limits.number("shape", shape, 1.001, 100);
      case LOGNORMAL -> Limits.number("sigma", shape, 0.001, 5);
      default -> Limits.number("shape", shape, 0, 0);
    }
  }

  public Distribution(Law law, double mean, double shape) {
    this(law, mean, shape, null);
  }

  public static Distribution of(CumulativeTable table) {
    return new Distribution(Law.CDF, 0, 0, table);
  }

  /** The table of a {@code CDF}. */
  public CumulativeTable cdf() {
    return Objects.requireNonNull(table);
  }

  /** The law of these draws multiplied by a factor. */
  public Distribution times(double factor) {
    return table == null ? new Distribution(law, factor * mean, shape) : of(table.times(factor));
  }

  public static Distribution constant(double value) {
    return new Distribution(Law.CONSTANT, value, 0);
  }

  public double sample(RandomGenerator random) {
    return switch (law) {
      case CONSTANT -> mean;
      case EXPONENTIAL -> -mean * Math.log(1 - random.nextDouble());
      case PARETO -> mean * (shape - 1) / shape * Math.pow(1 - random.nextDouble(), -1 / shape);
      case LOGNORMAL -> mean * Math.exp(shape * random.nextGaussian() - shape * shape / 2);
      case CDF -> cdf().quantile(1 - random.nextDouble());
    };
  }
}
