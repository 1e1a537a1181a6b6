package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** The laws of BBR, version 1 (Cardwell et al., 2016), which answers to delay and not to loss. */
final class Bbr {
  /** What a timeout costs it, over what it costs others: with SACK it sends on while it waits. */
  static final double STALLING_TIMEOUTS = 0.1;

  /** It paces at no more than this times the rate that it has seen delivered. */
  private static final double PROBING_GAIN = 1.25;

  /** How long the least RTT of the handshake lasts, before the first pause measures another. */
  private static final double FIRST_PAUSE_SECONDS = 10;

  /** It probes once in so many round trips. */
  private static final double CYCLE_ROUNDS = 8;

  /** The share of the BBR flows on the way back that pause when a flow does. */
  private static final double DRAINS_BACKWARD = 0.3;

  /** Rounds the corner at which the window holds it back: each pause finds another least RTT. */
  private static final double KNEE = 0.2;

  /** For each packet lost, those that arrive twice, because a timeout sends them again. */
  private static final double DUPLICATES = 0.4;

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

  /**
   * For each flow, the time from its first pause to the middle of the span in which it is measured.
   * Transfers are taken to last as long as they would alone, and those of mice and on-off sources
   * to end before a pause.
   */
  static double[] secondsSinceFirstPause(Scenario scenario, double[] slowestSeconds) {
    Measure measure = scenario.measure();
    double[] ends = new double[slowestSeconds.length];
    double runEnd = measure.mode() == Measure.Mode.STEADY ? measure.endSeconds() : 0;
    for (int f = 0; f < ends.length; f++) {
      Flow flow = scenario.flows().get(f);
      ends[f] = Math.min(flow.stopSeconds(), measure.endSeconds());
      if (flow.traffic() instanceof Traffic.Sized sized) {
        double packets = flow.count() * sized.size().bytes() / scenario.tcp().mssBytes();
        ends[f] = Math.min(ends[f], flow.start().seconds() + packets * slowestSeconds[f]);
        runEnd = Math.max(runEnd, ends[f]);
      } else if (!(flow.traffic() instanceof Traffic.Endless)) {
        ends[f] = 0;
      }
    }
    double[] seconds = new double[ends.length];
    for (int f = 0; f < ends.length; f++) {
      double start = scenario.flows().get(f).start().seconds();
      double end = Math.min(ends[f], runEnd);
      double from = Math.min(end, Math.max(start, measure.warmup().seconds()));
      seconds[f] = Math.max(0, (from + end) / 2 - start - FIRST_PAUSE_SECONDS);
    }
    return seconds;
  }

  /** The part of the waits at a channel and its reverse that stays while a flow pauses. */
  static double undrainedSeconds(Channels channels, int c) {
    return channels.dataWaitSeconds[c] * (1 - channels.bbrShare[c])
        + channels.ackWaitSeconds[c ^ 1] * (1 - DRAINS_BACKWARD * channels.bbrShare[c ^ 1]);
  }

  /**
   * It keeps W = gain x rate x least RTT + quanta in flight, and its rate is W / RTT. That has a
   * solution only once queues have raised the RTT enough; until then it sends at the line's rate.
   */
  double inverseWindow(PathState path) {
    // The pause hides the queues that it does not drain, and the rate then climbs probe by probe.
    double climbed = path.sinceFirstPauseSeconds / (path.sinceFirstPauseSeconds + climbSeconds);
    // Where a round takes seconds, the first of those probes may be yet to come.
    double cycles = path.sinceFirstPauseSeconds / (CYCLE_ROUNDS * path.rttSeconds);
    climbed *= 1 - 1 / (1 + cycles * cycles * (cycles * cycles));
    double leastSeconds = path.emptyRttSeconds + climbed * path.undrainedSeconds;
    double slack = 1 - gain * leastSeconds / path.rttSeconds;
    double byWindow = KNEE * Math.log1p(Math.exp(slack / KNEE)) / quanta;
    double byLine = path.slowestSeconds / (PROBING_GAIN * path.rttSeconds);
    return Math.sqrt(Math.hypot(byWindow * byWindow, byLine * byLine));
  }

  /** Only a loss that takes what a probe adds keeps its rate from growing. */
  double inverseLossWindow(PathState path) {
    double lost = Math.log(path.survival + 1e-30) / tolerableLoss;
    return lost * lost * path.slowestSeconds / path.rttSeconds;
  }

  /** The share of its arriving packets that are new to the receiver. */
  double usefulShare(double survival) {
    return 1 / (1 + DUPLICATES * (1 - survival));
  }
}
