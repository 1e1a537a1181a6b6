package org.flowtruth.lean.net;

/** A quantity that changes in steps, such as a window, and its integral over ticks. */
public final class Level {
  private long value;
  private double area;
  private long since;

  /** Changes come in the order of time. */
  public void set(long instant, long newValue) {
    area = areaUntil(instant);
    since = instant;
    value = newValue;
  }

  public void change(long instant, long by) {
    set(instant, value + by);
  }

  public double areaUntil(long instant) {
    return area + (double) value * (instant - since);
  }
}
