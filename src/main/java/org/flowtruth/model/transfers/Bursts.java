package org.flowtruth.model.transfers;

/**
 * How the data that enters a queue is bunched into packets, which the fluid does not show. That
 * decides how often a lone packet finds no place.
 */
final class Bursts {
  private final double acksPerPacket;

  /** The packets a second that start at this queue, so that no link has spaced them out. */
  private double sourceRate;

  /** Those of senders with a hole, each of whose packets is answered at once. */
  private double singleRate;

  Bursts(double acksPerPacket) {
    this.acksPerPacket = acksPerPacket;
  }

  /** A flight begins to pour, or with a negative rate ends. */
  void add(double rate, boolean atSource, boolean followsHole) {
    sourceRate += atSource ? rate : 0;
    singleRate += followsHole ? rate : 0;
  }

  void clear() {
    sourceRate = 0;
    singleRate = 0;
  }

  /**
   * The share of the time without a free place, when the fluid is at the limit. Spaced packets keep
   * the queue full for the share that it drops. Beyond that, each ACK's packets fill it until the
   * next departure, half a packet's time on average, however many of them are dropped.
   */
  double fullShare(double inflow, double droppedShare) {
    if (inflow == 0) {
      return 0;
    }
    double spaced = droppedShare * (1 - share(sourceRate, inflow));
    double burstsPerPacket = acksPerPacket + (1 - acksPerPacket) * share(singleRate, inflow);
    return spaced + (1 - spaced) * burstsPerPacket / 2;
  }

  private static double share(double rate, double inflow) {
    return Math.max(0, Math.min(1, rate / inflow));
  }
}
