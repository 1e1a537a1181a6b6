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

  private double credit;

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
    int left = slowStart(acknowledged);
    if (left > 0) {
      growByOneEvery(Math.floor(window), left);
    }
  }

  /** Returns the acknowledged segments that slow start has no use for. */
  final int slowStart(int acknowledged) {
    if (window >= threshold) {
      return acknowledged;
    }
    window = Math.min(threshold, window + acknowledged);
    return 0;
  }

  final void growByOneEvery(double segments, int acknowledged) {
    credit += acknowledged;
    if (credit >= segments) {
      double steps = Math.floor(credit / segments);
      window += steps;
      credit -= steps * segments;
    }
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

  /** Only the {@code first} timeout of a repair says something of the path's capacity. */
  void onTimeout(boolean first) {
    if (first) {
      onLoss();
    }
    window = 1;
  }

  void established() {}

  void onSent(long segment) {}

  /** Once for each segment, when the sender first hears of its arrival. */
  void onDelivered(long segment) {}

  /** Last, for every ACK. */
  void onAck(int acknowledged, boolean marked, Connection.Phase phase) {}
}
