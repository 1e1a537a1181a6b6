package org.flowtruth.lean.tcp;

import java.util.random.RandomGenerator;

/**
 * NewReno's window (RFC 5681), which grows by the segments acknowledged (RFC 3465). Each other
 * variant overrides what it changes. Windows count segments.
 */
class Congestion {
  static final double LEAST_THRESHOLD = 2;

  final SenderView sender;
  double window;
  double threshold = Double.MAX_VALUE;

  /** A variant that paces holds the next segment back until this instant. */
  long nextSend;

  /** Segments acknowledged since the last step of congestion avoidance. */
  double credit;

  Congestion(SenderView sender) {
    this.sender = sender;
    window = sender.context().tcp().initialWindowSegments();
  }

  static Congestion of(SenderView sender, RandomGenerator random) {
    return switch (sender.context().variant()) {
      case NEWRENO -> new Congestion(sender);
      case CUBIC -> new Cubic(sender);
      case VEGAS -> new Vegas(sender);
      case DCTCP -> new Dctcp(sender);
      case BBR -> new Bbr(sender, random);
    };
  }

  /** An ACK has moved the head, and the window is not being reduced. */
  void grow(int acknowledged, Connection.Phase phase) {
    if (slowStart(acknowledged)) {
      return;
    }
    double whole = Math.floor(window);
    // What was earned at a larger window is worth one step.
    credit = Math.min(credit, whole) + acknowledged;
    if (credit >= whole) {
      double steps = Math.floor(credit / whole);
      window += steps;
      credit -= steps * whole;
    }
  }

  /** Says whether the window was still under the threshold. */
  final boolean slowStart(int acknowledged) {
    if (window >= threshold) {
      return false;
    }
    window = Math.min(threshold, window + acknowledged);
    return true;
  }

  /** The threshold after a loss. */
  double reduced() {
    return window / 2;
  }

  void onLoss() {
    threshold = Math.max(LEAST_THRESHOLD, reduced());
    window = threshold;
  }

  void onMark() {
    onLoss();
  }

  void onTimeout() {
    onLoss();
    window = 1;
  }

  void established() {}

  void onSent(long segment) {}

  /** Once for each segment, when the sender first hears of its arrival. */
  void onDelivered(long segment) {}

  /** Last, for every ACK. */
  void onAck(int acknowledged, boolean marked, Connection.Phase phase) {}
}
