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

  double packetsPerSecond;
  double windowPackets;

  /** How far loss, and not the receiver's window or Vegas's backlog, sets the window: 0 to 1. */
  double lossDriven;

  /** The share of the time spent waiting for a timeout. */
  double stalledShare;

  double timeoutSeconds;

  private final Tcp tcp;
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
    maxWindowPackets = usableWindowPackets(tcp);
    renoGain = Constant.RENO_GAIN.of(constants);
    cubicGain = Constant.CUBIC_GAIN.of(constants);
    vegasLow = Constant.VEGAS_LOW.of(constants);
    vegasHigh = Constant.VEGAS_HIGH.of(constants);
    vegasStartWindow = Constant.VEGAS_START.of(constants) * tcp.initialWindowSegments();
    vegasGain = Constant.VEGAS_GAIN.of(constants);
    vegasBlindness = Constant.VEGAS_BLINDNESS.of(constants);
    timeouts = Constant.TIMEOUTS.of(constants) * (tcp.sack() ? 1 : TIMEOUTS_WITHOUT_SACK);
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
    double stallSeconds = timeoutSeconds * (timeouts * path.dropOdds * path.dropOdds + lostRounds);
    packetsPerSecond = 1 / (roundSeconds / windowPackets + stallSeconds);
    stalledShare = stallSeconds * packetsPerSecond;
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
        yield root * Math.sqrt(root) / cubicGain + path.signal / CUBIC_GROWTH_BOUND;
      }
      case VEGAS -> path.signal / vegasGain;
      case DCTCP, BBR -> throw new IllegalStateException("no response for " + tcp.variant());
    };
  }

  /**
   * Vegas leaves its window alone while its backlog is between two thresholds, so it keeps the
   * window with which it left slow start, as far as they allow.
   */
  private double inverseDelayWindow(PathState path) {
    if (tcp.variant() != Tcp.Variant.VEGAS) {
      return 0;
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
