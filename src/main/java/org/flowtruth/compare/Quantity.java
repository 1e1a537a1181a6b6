package org.flowtruth.compare;

/** What the log errors are of. */
public enum Quantity {
  /** A flow's payload, over the time in which it sends. */
  GOODPUT,
  /** A flow's completion time; for mice and on-off flows, the mean of their transfers. */
  COMPLETION,
  /** A flow's mean round trip. */
  RTT,
  /** The share of packets that a link's direction loses; one in 10,000 at the least. */
  LOSS,
  /** The mean queue of a link's direction; one packet at the least. */
  QUEUE;

  /** Whether it is a figure of each channel, and not of each flow. */
  public boolean isOfLinks() {
    return this == LOSS || this == QUEUE;
  }
}
