package org.flowtruth.model.shared.queueing;

/**
 * The M/M/1/K queue (Kleinrock, "Queueing Systems", volume 1) in constant time. The load is the
 * offered one, from 0 to infinity, and K counts the packet in service. The textbook's powers
 * overflow above a load of 1 and cancel near it, so everything is written in the load's logarithm.
 */
public final class Mm1kQueue {
  /** Below this |(K + 1) ln load| the series for the mean is exact to rounding. */
  private static final double SERIES_RANGE = 0.01;

  private Mm1kQueue() {}

  /** The share of arrivals that find the queue full. */
  public static double loss(double load, double places) {
    return lossAtLog(Math.log(load), places);
  }

  /** {@link #loss} at a load of {@code exp(logLoad)}. */
  public static double lossAtLog(double logLoad, double places) {
    if (logLoad == 0) {
      return 1 / (places + 1);
    }
    double down = -Math.abs(logLoad);
    double likeliestState = expm1(down) / expm1((places + 1) * down);
    return logLoad > 0 ? likeliestState : likeliestState * Math.exp(places * down);
  }

  /** The share of time in which the server is busy: the carried load. */
  public static double utilization(double load, double places) {
    return load <= 1 ? load * (1 - loss(load, places)) : 1 - loss(1 / load, places);
  }

  /** The mean number of packets, the one in service included. */
  public static double meanPackets(double load, double places) {
    return meanPacketsAtLog(Math.log(load), places);
  }

  /** {@link #meanPackets} at a load of {@code exp(logLoad)}. */
  public static double meanPacketsAtLog(double logLoad, double places) {
    double states = places + 1;
    double spread = states * logLoad;
    if (Math.abs(spread) < SERIES_RANGE) {
      double cubic = states * spread * spread * spread - logLoad * logLoad * logLoad;
      return places / 2 + (states * spread - logLoad) / 12 - cubic / 720;
    }
    double up = Math.abs(logLoad);
    double fromNearerEnd = 1 / expm1(up) - states / expm1(states * up);
    return logLoad < 0 ? fromNearerEnd : places - fromNearerEnd;
  }

  /** The mean number of packets that an accepted arrival finds, and so its wait in services. */
  public static double packetsAhead(double load, double places) {
    return meanPackets(load, places - 1);
  }

  /** {@link #meanPacketsAtLog} with no limit on the places, at a load below 1. */
  public static double unlimitedPacketsAtLog(double logLoad) {
    return 1 / expm1(-logLoad);
  }

  /** The JDK's expm1 is several times slower than its exp, and is needed only near 0. */
  private static double expm1(double value) {
    return Math.abs(value) < 0.1 ? Math.expm1(value) : Math.exp(value) - 1;
  }
}
