package org.flowtruth.model.shared.equilibrium;

/** What one flow meets on its round trip. One instance is filled again for each flow. */
final class PathState {
  double rttSeconds;

  /** There and back, without transmission times. */
  double propagationSeconds;

  /** See {@link FirstBursts}. */
  double firstBurstsSeconds;

  /** Reasons to back off, drops and ECN marks alike, for each data packet. */
  double signal;

  /** The random marks among them. */
  double marks;

  /** Minus the logarithm of the share of its packets that step queues leave unmarked. */
  double stepMarks;

  /** The same for its rounds. */
  double markedRounds;

  /** The sum of the eighth powers of the time that fair queues allow between its packets. */
  double turns;

  /** The RTT on empty queues. */
  double emptyRttSeconds;

  /** Its ACKs' waits. */
  double ackWaitSeconds;

  /** The part of all its waits that stays while BBR pauses to measure its least RTT. */
  double undrainedSeconds;

  /** See {@link Bbr#standingQueues}. */
  double standingQueues;

  /** See {@link Ages}. */
  double ageSeconds;

  /** The time that its slowest channel needs for a packet. */
  double slowestSeconds;

  /** Data packets lost for each one delivered, a burst of drops counted once. */
  double dropOdds;

  /** ACKs lost for each one delivered. */
  double ackOdds;

  /** The same, at full buffers only. */
  double ackOverflowOdds;

  /** The share of data packets that arrive. */
  double survival;
}
