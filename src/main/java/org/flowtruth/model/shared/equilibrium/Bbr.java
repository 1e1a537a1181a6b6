package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;

/** The laws of BBR, version 1 (Cardwell et al., 2016), which answers to delay and not to loss. */
final class Bbr {
  /** What a probe adds to its packets in flight, as a share of them. */
  private static final double PROBE_SHARE = 0.25;

  /** The queue at which a channel counts as half a standing one. */
  private static final double STANDING_PACKETS = 5;

  /** How long the least RTT of the handshake lasts, before the first pause measures another. */
  private static final double FIRST_PAUSE_SECONDS = 10;

  /** It probes once in so many round trips. */
  private static final double CYCLE_ROUNDS = 8;

  /** The share of the BBR flows on the way back that pause when a flow does. */
  private static final double DRAINS_BACKWARD = 0.6;

  /** Rounds the corner at which the window holds it back: each pause finds another least RTT. */
  private static final double KNEE = 0.2;

  /** Windows that arrive twice, because a timeout sends them again, while the path drops. */
  private static final double DUPLICATE_WINDOWS_PER_SECOND = 0.2;

  /** The loss that brings half of those. */
  private static final double DUPLICATING_LOSS = 0.005;

  private final double gain;
  private final double quanta;
  private final double climbSeconds;
  private final double tolerableLoss;

  Bbr(Parameters constants) {
    gain = Constant.BBR_GAIN.of(constants);
    quanta = Constant.BBR_QUANTA.of(constants);
    climbSeconds = Constant.BBR_CLIMB.of(constants);
    tolerableLoss = Constant.BBR_LOSS.of(constants);
  }

  /** The part of the waits at a channel and its reverse that stays while a flow pauses. */
  static double undrainedSeconds(Channels channels, int c) {
    return channels.dataWaitSeconds[c] * (1 - channels.bbrShare[c])
        + channels.ackWaitSeconds[c ^ 1] * (1 - DRAINS_BACKWARD * channels.bbrShare[c ^ 1]);
  }

  /** How many of a channel and its reverse hold a standing queue, from 0 to 2. */
  static double standingQueues(Channels channels, int c) {
    return channels.metPackets[c] / (channels.metPackets[c] + STANDING_PACKETS)
        + channels.metPackets[c ^ 1] / (channels.metPackets[c ^ 1] + STANDING_PACKETS);
  }

  /**
   * It keeps W = gain x (delivered rate x least RTT + standing queues) + quanta in flight, and
   * sends W / RTT. That has a solution only once queues have raised the RTT enough; until then it
   * sends at the line's rate, as its pacing gains average 1.
   */
  double inverseWindow(PathState path) {
    // The pause hides the queues that it does not drain, and the rate then climbs probe by probe.
    double sincePauseSeconds = Math.max(0, path.ageSeconds - FIRST_PAUSE_SECONDS);
    double climbed = sincePauseSeconds / (sincePauseSeconds + climbSeconds);
    // Where a round takes seconds, the first of those probes may be yet to come.
    double cycles = sincePauseSeconds / (CYCLE_ROUNDS * path.rttSeconds);
    climbed *= 1 - 1 / (1 + cycles * cycles * (cycles * cycles));
    double leastSeconds = path.emptyRttSeconds + climbed * path.undrainedSeconds;
    double slack = 1 - gain * path.survival * leastSeconds / path.rttSeconds;
    // Each shared queue lets a round's deliveries run ahead by a packet, and BBR keeps the best.
    double extraPackets = quanta + gain * path.standingQueues;
    double byWindow = KNEE * Math.log1p(Math.exp(slack / KNEE)) / extraPackets;
    double byLine = path.slowestSeconds / path.rttSeconds;
    return Math.sqrt(Math.hypot(byWindow * byWindow, byLine * byLine));
  }

  /** Only a loss that takes what a probe adds keeps its rate from growing. */
  double inverseLossWindow(PathState path) {
    double lost = Math.log(path.survival + 1e-30) / tolerableLoss;
    return lost * lost * path.slowestSeconds / path.rttSeconds;
  }

  /**
   * How far its packets on the data path peak above their mean, as a time at its rate. It has no
   * sawtooth, but it probes, and what waits as ACKs moves ahead whenever their queues drain.
   */
  static double swingSeconds(PathState path) {
    return PROBE_SHARE * path.rttSeconds + path.ackWaitSeconds;
  }

  /** The share of its arriving packets that are new to the receiver. */
  static double usefulShare(PathState path) {
    double loss = 1 - path.survival;
    double dropping = loss / (loss + DUPLICATING_LOSS);
    return 1 / (1 + DUPLICATE_WINDOWS_PER_SECOND * dropping * path.rttSeconds);
  }
}
