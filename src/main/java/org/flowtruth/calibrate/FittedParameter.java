package org.flowtruth.calibrate;

import org.jspecify.annotations.Nullable;

/**
 * One parameter after the fit.
 *
 * @param interval null if the experiments do not determine it; the value is then the start
 */
public record FittedParameter(
    String name, double start, double value, @Nullable Interval interval) {
  /** A 95% confidence interval, cut at the parameter's bounds. */
  public record Interval(double low, double high) {}
}
