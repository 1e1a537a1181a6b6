package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * The channels' half of the fixed point: from the unknowns to waits and losses ({@link #apply}),
 * and from the loads that these bring about to the residuals ({@link #residuals}).
 *
 * <p>A channel's main unknown is its price, which first fills the queue and then raises the loss.
 * Three more say what its traffic is like. All are logarithms, so the residuals are relative.
 */
final class Channels {
  static final int UNKNOWNS = 4;
  private static final int PRICE = 0;
  private static final int SERVICE = 1;
  private static final int BUSY = 2;
  private static final int SWING = 3;

  /** Keeps the logarithms of an idle channel finite; it costs a full one 5e-7 of its capacity. */
  private static final double IDLE_LOAD = 1e-3;

  /** Keeps the loss of a tiny buffer low until it is nearly full, where no window swings. */
  private static final double LEAST_WINDOW = 32;

  final int count;
  final double[] dataSeconds;
  final double[] wireSurvival;
  final double[] wireHazard;

  /** The queue that a data packet meets, the device's own packet included. */
  final double[] metPackets;

  final double[] dataWaitSeconds;
  final double[] ackWaitSeconds;
  final double[] busyShare;

  /** Minus the logarithm of the share of packets without ECN that pass the queue. */
  final double[] plainHazard;

  final double[] plainSurvival;
  final double[] tcpSurvival;

  /** The part of the hazard that comes from a full buffer, and so in bursts. */
  final double[] overflowHazard;

  /** What makes TCP back off, one packet at a time: RED's drops or marks, and the wire's losses. */
  final double[] signalHazard;

  /** The same without the marks. */
  final double[] dropHazard;

  private final double[] burstRoomPackets;
  private final Link[] links;
  private final boolean ecn;
  private final double ackSize;
  private final double swing;
  private final double packetWait;
  private final double twoWayWait;
  private final double compression;
  private final RedCurve red;

  Channels(Scenario scenario, Paths paths, Parameters constants) {
    count = paths.channelCount();
    links = new Link[count];
    dataSeconds = new double[count];
    wireSurvival = new double[count];
    wireHazard = new double[count];
    Tcp tcp = scenario.tcp();
    for (int c = 0; c < count; c++) {
      int channel = paths.networkChannel(c);
      links[c] = scenario.network().link(channel);
      dataSeconds[c] = 8.0 * tcp.dataPacketBytes() / scenario.network().capacityBps(channel);
      wireSurvival[c] = 1 - links[c].loss();
      wireHazard[c] = -Math.log1p(-links[c].loss());
    }
    metPackets = new double[count];
    burstRoomPackets = new double[count];
    dataWaitSeconds = new double[count];
    ackWaitSeconds = new double[count];
    busyShare = new double[count];
    plainHazard = new double[count];
    plainSurvival = new double[count];
    tcpSurvival = new double[count];
    overflowHazard = new double[count];
    signalHazard = new double[count];
    dropHazard = new double[count];
    ecn = tcp.ecn();
    ackSize = (double) Tcp.HEADER_BYTES / tcp.dataPacketBytes();
    boolean reno = tcp.variant() == Tcp.Variant.NEWRENO;
    swing = (reno ? Constant.RENO_SWING : Constant.CUBIC_SWING).of(constants);
    packetWait = Constant.PACKET_WAIT.of(constants);
    twoWayWait = Constant.TWO_WAY_WAIT.of(constants);
    compression = Constant.COMPRESSION.of(constants);
    red = new RedCurve(constants);
  }

  /** One packet in each queue, of data, half the time, and no swing. */
  double[] firstGuess() {
    double[] unknowns = new double[UNKNOWNS * count];
    for (int c = 0; c < count; c++) {
      unknowns[UNKNOWNS * c + BUSY] = Math.log(0.5);
    }
    return unknowns;
  }

  static boolean followsTraffic(int unknown) {
    return unknown % UNKNOWNS != PRICE;
  }

  void apply(double[] unknowns) {
    for (int c = 0; c < count; c++) {
      busyShare[c] = Math.exp(Math.min(1, unknowns[UNKNOWNS * c + BUSY]));
    }
    for (int c = 0; c < count; c++) {
      QueueDisc queue = links[c].queue();
      double swingPackets = Math.exp(unknowns[UNKNOWNS * c + SWING]);
      double room = queue.limitPackets() + 1.0;
      // The peaks of the sawtooth touch the limit, so the mean stays a swing below it.
      double relative = swingPackets / room;
      double ceiling = room / (relative + Math.sqrt(1 + relative * relative));
      if (queue instanceof QueueDisc.Red settings) {
        ceiling = Math.min(ceiling, RedCurve.ceilingPackets(settings));
      }
      double fill = Math.exp(unknowns[UNKNOWNS * c + PRICE]) / ceiling;
      double overfill = fill * fill * (fill * fill);
      metPackets[c] = ceiling * fill / Math.sqrt(Math.sqrt(1 + overfill));
      // However low the sawtooth keeps the mean, a buffer that overflows is all there for a burst.
      burstRoomPackets[c] = metPackets[c] + (room - ceiling) * overfill / (1 + overfill);
      dataWaitSeconds[c] =
          metPackets[c] * dataSeconds[c] * Math.exp(unknowns[UNKNOWNS * c + SERVICE]);
      ackWaitSeconds[c] = dataWaitSeconds[c] * busyShare[c];

      // A lone flow that fills the buffer loses about one packet in its window squared.
      double inFlight = LEAST_WINDOW + 3 * swingPackets;
      double overflow = Math.log1p(overfill / (room * room + inFlight * inFlight));
      double early =
          queue instanceof QueueDisc.Red settings
              ? red.hazard(settings, metPackets[c], swingPackets, busyShare[c], busyShare[c ^ 1])
              : 0;
      plainHazard[c] = overflow + early;
      plainSurvival[c] = Math.exp(-plainHazard[c]);
      tcpSurvival[c] = ecn ? Math.exp(-overflow) : plainSurvival[c];
      overflowHazard[c] = overflow;
      signalHazard[c] = early + wireHazard[c];
      dropHazard[c] = (ecn ? 0 : early) + wireHazard[c];
    }
  }

  /** Each residual is positive where its unknown should rise. */
  void residuals(double[] unknowns, Loads loads, double[] residuals) {
    for (int c = 0; c < count; c++) {
      double idlePackets = IDLE_LOAD * IDLE_LOAD / dataSeconds[c];
      double packets = loads.dataPackets[c] + loads.ackPackets[c] + idlePackets;
      double service = (loads.work(c, ackSize) + idlePackets) / packets;
      double sawtoothWork = swing * Math.sqrt(loads.windowSquares[c]);
      double loopSeconds =
          2 * links[c].latency().seconds() + dataWaitSeconds[c] + dataWaitSeconds[c ^ 1];
      double trainWork = compression * loads.trainShare(c) * loopSeconds / dataSeconds[c];
      double against = tcpShare(loads, c ^ 1);
      double logEfficiency = logEfficiency(loads, c, sawtoothWork, trainWork, against);
      double utilization = utilization(loads, c);

      int at = UNKNOWNS * c;
      residuals[at + PRICE] =
          Math.log(utilization * utilization + IDLE_LOAD * IDLE_LOAD) / 2 - logEfficiency;
      residuals[at + SERVICE] = Math.log(service) - unknowns[at + SERVICE];
      residuals[at + BUSY] = logEfficiency - unknowns[at + BUSY];
      residuals[at + SWING] =
          Math.log(1 + (sawtoothWork + against * trainWork) / service) - unknowns[at + SWING];
    }
  }

  double utilization(Loads loads, int c) {
    return loads.work(c, ackSize) * dataSeconds[c];
  }

  /** The share of its time that a channel sends TCP data; always below 1. */
  private double tcpShare(Loads loads, int c) {
    double work = loads.work(c, ackSize) + IDLE_LOAD / dataSeconds[c];
    return (1 - IDLE_LOAD) * Math.min(1 + IDLE_LOAD / 2, busyShare[c]) * loads.tcpPackets[c] / work;
  }

  /**
   * The share of its capacity that a channel can use at its mean wait. Three ripples leave it idle
   * unless the queue covers them: single packets, the windows' sawtooth, and trains of data that
   * compressed ACKs release. Work counts full packets.
   */
  private double logEfficiency(
      Loads loads, int c, double sawtoothWork, double trainWork, double against) {
    // Even one data packet on the way back bunches the ACKs behind it, and so what they release.
    double byPackets =
        -Math.expm1(-burstRoomPackets[c] / (packetWait * (1 + twoWayWait * against)));

    // A smooth stand-in for a triangular wave's idle share, (1 - sqrt(covered))^2.
    double waitWork = dataWaitSeconds[c] / dataSeconds[c];
    double covered = waitWork / (sawtoothWork + 1e-9);
    double depth = Math.min(1, swing * Math.sqrt(loads.rateSquares[c]) * dataSeconds[c]);
    double idle = depth * Math.exp(-2 * Math.sqrt(covered) - covered * (1 + 2 * covered));

    double absorbed = waitWork / (trainWork + 1e-300);
    double byTrains = 1 - against * tcpShare(loads, c) * Math.exp(-absorbed * absorbed);
    return Math.log(byPackets * byTrains) - idle;
  }
}
