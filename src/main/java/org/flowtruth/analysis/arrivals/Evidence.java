package org.flowtruth.analysis.arrivals;

/**
 * One condition of an arrival model, with the figure that meets or fails it.
 *
 * @param measure the figure's name, as a column would have it
 * @param atLeast whether the limit is the least value that passes, and not the greatest
 */
public record Evidence(
    ArrivalModel model, String measure, double value, double limit, boolean atLeast) {
  static Evidence atMost(ArrivalModel model, String measure, double value, double limit) {
    return new Evidence(model, measure, value, limit, false);
  }

  static Evidence atLeast(ArrivalModel model, String measure, double value, double limit) {
    return new Evidence(model, measure, value, limit, true);
  }

  public boolean holds() {
    return atLeast ? value >= limit : value <= limit;
  }
}
