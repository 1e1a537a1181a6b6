package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.Tcp;

/**
 * What a TCP connection sends on a given path. The square-root law is that of Mathis et al. (1997),
 * the timeout term follows Padhye et al. (1998), and Cubic's law is that of RFC 8312, section 5.1.
 * The results of the last {@link #respond} stay in the fields, so that nothing is allocated.
 */
final class TcpResponse {
  /** Cubic grows by at most half a round trip, which bounds its window times its loss. */
  private static final double CUBIC_GROWTH_BOUND = 1.3;

  /** Without SACK a second loss in a window is mended slowly, and often by a timeout. */
  private static final double TIMEOUTS_WITHOUT_SACK = 2;

  /** The share of DCTCP's alpha that outlasts a round: 1 - g, for the g = 1/16 of RFC 8257. */
  private static final double ALPHA_KEPT = 15.0 / 16;

  /** Marks alone cut no window below this. */
  private static final double LEAST_MARKED_WINDOW = 2;

  /** The signal at which the square-root law gives a little over that window. */
  private static final double MOST_SPELL_SIGNAL = 0.3;

  double packetsPerSecond;
  double windowPackets;

  /** How far loss, and not the receiver's window or Vegas's backlog, sets the window: 0 to 1. */
  double lossDriven;

  /** The share of the time spent waiting for a timeout. */
  double stalledShare;

  double timeoutSeconds;

  /** How far a loss-driven window peaks above its mean, as a share of it. */
  double swing;

  final Tcp tcp;
  private final Bbr bbr;
  private final boolean renoFriendly;
  private final double friendlyGain;
  private final double dctcpGain;
  private final double sawtooth;
  private final double maxWindowPackets;
  private final double renoGain;
  private final double cubicGain;
  private final double vegasLow;
  private final double vegasHigh;
  private final double vegasStartWindow;
  private final double vegasGain;
  private final double vegasBlindness;
  private final double timeouts;

  TcpResponse(Tcp tcp, Parameters constants) {
    this.tcp = tcp;
    bbr = new Bbr(constants);
    maxWindowPackets = usableWindowPackets(tcp);
    renoGain = Constant.RENO_GAIN.of(constants);
    renoFriendly = !Boolean.FALSE.equals(tcp.renoFriendly());
    cubicGain = (renoFriendly ? Constant.FRIENDLY_CUBIC_GAIN : Constant.CUBIC_GAIN).of(constants);
    friendlyGain = Constant.FRIENDLY_GAIN.of(constants);
    dctcpGain = Constant.DCTCP_GAIN.of(constants);
    boolean likeReno =
        switch (tcp.variant()) {
          case NEWRENO, DCTCP -> true;
          case CUBIC -> renoFriendly;
          case VEGAS, BBR -> false;
        };
    sawtooth = (likeReno ? Constant.RENO_SWING : Constant.CUBIC_SWING).of(constants);
    vegasLow = Constant.VEGAS_LOW.of(constants);
    vegasHigh = Constant.VEGAS_HIGH.of(constants);
    vegasStartWindow = Constant.VEGAS_START.of(constants) * tcp.initialWindowSegments();
    vegasGain = Constant.VEGAS_GAIN.of(constants);
    vegasBlindness = Constant.VEGAS_BLINDNESS.of(constants);
    // With SACK, BBR sends on while it waits, and a timeout costs it only duplicates.
    double stalling = tcp.variant() == Tcp.Variant.BBR ? 0 : 1;
    timeouts = Constant.TIMEOUTS.of(constants) * (tcp.sack() ? stalling : TIMEOUTS_WITHOUT_SACK);
  }

  /** Whole segments, less those that always wait at the receiver for their ACK to fill. */
  static double usableWindowPackets(Tcp tcp) {
    double segments = Math.floor(tcp.maxWindow().bytes() / tcp.mssBytes());
    return segments < tcp.delayedAckSegments()
        ? segments
        : segments - segments % tcp.delayedAckSegments();
  }

  void respond(PathState path) {
    double overLossWindow = inverseLossWindow(path);
    double byLoss = fourth(overLossWindow);
    double all = byLoss + fourth(1 / maxWindowPackets) + fourth(inverseDelayWindow(path));
    windowPackets = 1 / Math.sqrt(Math.sqrt(all));
    lossDriven = byLoss / all;
    swing = sawtooth;
    if (tcp.variant() == Tcp.Variant.DCTCP) {
      // Marks cut the window by about the root of its half, and not by half.
      double byMarks = Math.min(1, inverseMarkWindow(path) / (overLossWindow + 1e-300));
      swing *= 1 - byMarks + byMarks * Math.sqrt(2 / (2 + windowPackets));
    }

    int perAck = tcp.delayedAckSegments();
    double tooFew = fourth(overLossWindow * (perAck - 1));
    double timerShare = maxWindowPackets < perAck ? 1 : tooFew / (1 + tooFew);
    double roundSeconds = path.rttSeconds + timerShare * tcp.delayedAckTimeout().seconds();

    timeoutSeconds = Math.max(tcp.minRto().seconds(), 2 * path.rttSeconds);
    double lostRounds = 0;
    if (path.ackOdds > 0) {
      // Cumulative ACKs make up for one another, unless a whole window's are lost.
      double hazard = Math.log1p(1 / path.ackOdds) * (1 + windowPackets / perAck);
      lostRounds = 1 / (Math.expm1(hazard) * windowPackets);
    }
    // A repair fails by a second drop, or where a full buffer takes a run of its ACKs.
    double failedRepairs = timeouts * path.dropOdds * (path.dropOdds + path.ackOverflowOdds);
    double stallSeconds = timeoutSeconds * (failedRepairs + lostRounds);
    packetsPerSecond = 1 / (roundSeconds / windowPackets + stallSeconds);
    stalledShare = stallSeconds * packetsPerSecond;
  }

  /** How far an endless flow's packets on the data path peak above their mean. */
  double swingPackets(PathState path) {
    return tcp.variant() == Tcp.Variant.BBR
        ? packetsPerSecond * Bbr.swingSeconds(path)
        : swing * lossDriven * (packetsPerSecond * path.rttSeconds);
  }

  /** The share of the arriving packets that are new to the receiver. */
  double usefulShare(PathState path) {
    return tcp.variant() == Tcp.Variant.BBR ? Bbr.usefulShare(path) : 1;
  }

  /** Cuts the last response to a share of itself. */
  void holdTo(double share) {
    packetsPerSecond *= share;
    windowPackets *= share;
    stalledShare *= share;
  }

  /** The loss that gives the last window by the square-root law, which never passes a half. */
  double lossAtWindow() {
    return 1 / (2 + windowPackets * windowPackets / (renoGain * renoGain));
  }

  /** The rate without timeouts; it needs neither of the path's odds. */
  double roughPacketsPerSecond(PathState path) {
    double all =
        fourth(inverseLossWindow(path))
            + fourth(1 / maxWindowPackets)
            + fourth(inverseDelayWindow(path));
    return 1 / (Math.sqrt(Math.sqrt(all)) * path.rttSeconds);
  }

  private double inverseLossWindow(PathState path) {
    return switch (tcp.variant()) {
      case NEWRENO -> Math.sqrt(path.signal) / renoGain;
      case CUBIC -> {
        double root = Math.sqrt(path.signal / path.rttSeconds);
        double byCurve = root * Math.sqrt(root) / cubicGain;
        if (!renoFriendly) {
          yield byCurve + path.signal / CUBIC_GROWTH_BOUND;
        }
        double overReno = byCurve * friendlyGain / (Math.sqrt(path.signal) + 1e-300);
        yield byCurve / Math.sqrt(Math.sqrt(1 + fourth(overReno)));
      }
      case VEGAS -> path.signal / vegasGain;
      case DCTCP -> {
        // A round's growth of one packet meets both cuts: 1 = W marks / gain + W^2 drops / gain^2.
        double half = inverseMarkWindow(path) / 2;
        double drops = Math.max(0, path.signal - path.marks);
        yield half + Math.sqrt(half * half + drops / (renoGain * renoGain));
      }
      case BBR -> bbr.inverseLossWindow(path);
    };
  }

  private double inverseMarkWindow(PathState path) {
    double bySpells = 0;
    if (path.markedRounds > 0) {
      // Alpha starts at 1, and where rounds are long it is still on its way to the share of marks.
      double ofStart = Math.pow(ALPHA_KEPT, path.ageSeconds / path.rttSeconds);
      double alpha = ofStart - (1 - ofStart) * Math.expm1(-path.stepMarks);
      // It grows by a packet in each round without a mark, and each other round cuts W alpha / 2.
      bySpells = alpha * Math.expm1(path.markedRounds) / 2;
    }
    double unbounded = path.marks / dctcpGain + bySpells;
    return unbounded / Math.hypot(1, LEAST_MARKED_WINDOW * unbounded);
  }

  /** To the other variants each marked round is one loss, so that W is about 2 / their odds. */
  double signalOfSpells(PathState path) {
    if (tcp.variant() == Tcp.Variant.DCTCP || path.markedRounds == 0) {
      return 0;
    }
    double odds = Math.expm1(path.markedRounds);
    double unbounded = odds * odds / 2;
    return unbounded / Math.hypot(1, unbounded / MOST_SPELL_SIGNAL);
  }

  /**
   * Vegas leaves its window alone while its backlog is between two thresholds, so it keeps the
   * window with which it left slow start, as far as they allow.
   */
  private double inverseDelayWindow(PathState path) {
    if (tcp.variant() != Tcp.Variant.VEGAS) {
      return tcp.variant() == Tcp.Variant.BBR ? bbr.inverseWindow(path) : 0;
    }
    double queueing = path.rttSeconds - path.propagationSeconds;
    // What its base RTT already holds, Vegas does not see; it never hides all the queueing.
    double seen =
        queueing * queueing / (queueing + vegasBlindness * path.firstBurstsSeconds + 1e-30);
    double backlogPerPacket = Math.max(1e-12, seen / path.rttSeconds);
    double kept = 1 / (fourth(backlogPerPacket / vegasHigh) + fourth(1 / vegasStartWindow));
    return 1 / Math.sqrt(Math.sqrt(kept + fourth(vegasLow / backlogPerPacket)));
  }

  private static double fourth(double value) {
    return value * value * (value * value);
  }
}
