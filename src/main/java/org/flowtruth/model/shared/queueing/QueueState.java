package org.flowtruth.model.shared.queueing;

/** A queue in its steady state. Mutable, so that solvers can evaluate it without allocating. */
public final class QueueState {
  /** The logarithm of the offered load, as a share of the capacity. */
  public double logLoad;

  /** The share of arrivals that are dropped. */
  public double dropped;

  /** 1 - dropped, kept apart because either may be too small to find from the other. */
  public double accepted = 1;

  /** The packets that an accepted arrival waits for, the one in service included. */
  public double packetsAhead;

  /** Becomes the M/M/1/K queue with this many places, at a load of {@code exp(newLogLoad)}. */
  public void setMm1k(double newLogLoad, double places) {
    logLoad = newLogLoad;
    dropped = Mm1kQueue.lossAtLog(logLoad, places);
    accepted =
        dropped < 0.5
            ? 1 - dropped
            : (1 - Mm1kQueue.lossAtLog(-logLoad, places)) * Math.exp(-logLoad);
    packetsAhead = Mm1kQueue.meanPacketsAtLog(logLoad, places - 1);
  }
}
