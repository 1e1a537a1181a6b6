package org.flowtruth.analysis.ranking;

/** A mean over scenarios with its 95% interval, whose ends are NaN for a single topology. */
public record MeanEstimate(double mean, double low, double high) {
  public boolean hasInterval() {
    return !Double.isNaN(low);
  }
}
