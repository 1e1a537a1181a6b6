package org.flowtruth.model.shared.dynamic;

/** The weighted mean and spread of a quantity, by West's update, which does not cancel. */
public final class Moments {
  private double totalWeight;
  private double mean;
  private double squares;

  public void add(double value, double weight) {
    if (weight > 0) {
      totalWeight += weight;
      double distance = value - mean;
      mean += distance * weight / totalWeight;
      squares += weight * distance * (value - mean);
    }
  }

  public double mean() {
    return Math.max(0, mean);
  }

  public double deviation() {
    return totalWeight > 0 ? Math.sqrt(Math.max(0, squares) / totalWeight) : 0;
  }
}
