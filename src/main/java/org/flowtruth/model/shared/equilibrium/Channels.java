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
 * Three more say what its traffic is like, and a fifth, if some flow is BBR, how much of it is not.
 * All are logarithms, so the residuals are relative.
 */
final class Channels {
  private static final int PRICE = 0;
  private static final int SERVICE = 1;
  private static final int BUSY = 2;
  private static final int SWING = 3;
  private static final int NOT_BBR = 4;

  /** Keeps the logarithms of an idle channel finite; it costs a full one 5e-7 of its capacity. */
  private static final double IDLE_LOAD = 1e-3;

  /** Keeps the loss of a tiny buffer low until it is nearly full, where no window swings. */
  private static final double LEAST_WINDOW = 32;

  /** The price at which fair queueing allows one connection the whole channel. */
  private static final double FAIR_PRICE = 8;

  /**
   * What a packet waits under fair queueing beyond the target: for the device, and others' turns.
   */
  private static final double UNSEEN_TURNS = 4;

  /** What takes the place of {@code packetWait} where the data comes spaced out. */
  private static final double SPACED_WAIT = 0.15;

  /** Lets such a channel pass all that an equal one sends it, with under a packet waiting. */
  private static final double SPACED_HEADROOM = 1.002;

  /** Keeps its eighth power finite. */
  private static final double MOST_TURN_SECONDS = 1e20;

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
  final double[] ecnSurvival;

  /** The part of the hazard that comes from a full buffer, and so in bursts. */
  final double[] overflowHazard;

  /** The discipline's marks, for packets with ECN. */
  final double[] markHazard;

  /** Its drops before the buffer is full, for packets without. */
  final double[] earlyHazard;

  /** One over the rate to which fair queueing holds each connection; 0 for the other queues. */
  final double[] turnSeconds;

  /** BBR's share of the load, and so of the queue. */
  final double[] bbrShare;

  final Spacing spacing;

  private final int stride;
  private final double[] burstRoomPackets;
  private final Link[] links;
  private final double ackSize;
  private final double packetWait;
  private final double twoWayWait;
  private final double compression;
  private final Signals signals;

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
    spacing = new Spacing(paths, dataSeconds);
    metPackets = new double[count];
    burstRoomPackets = new double[count];
    dataWaitSeconds = new double[count];
    ackWaitSeconds = new double[count];
    busyShare = new double[count];
    plainHazard = new double[count];
    plainSurvival = new double[count];
    ecnSurvival = new double[count];
    overflowHazard = new double[count];
    markHazard = new double[count];
    earlyHazard = new double[count];
    turnSeconds = new double[count];
    bbrShare = new double[count];
    stride = scenario.variants().contains(Tcp.Variant.BBR) ? NOT_BBR + 1 : NOT_BBR;
    ackSize = (double) Tcp.HEADER_BYTES / tcp.dataPacketBytes();
    packetWait = Constant.PACKET_WAIT.of(constants);
    twoWayWait = Constant.TWO_WAY_WAIT.of(constants);
    compression = Constant.COMPRESSION.of(constants);
    signals = new Signals(constants);
  }

  /** One packet in each queue, of data, half the time, and no swing. */
  double[] firstGuess() {
    double[] unknowns = new double[stride * count];
    for (int c = 0; c < count; c++) {
      unknowns[stride * c + BUSY] = Math.log(0.5);
    }
    return unknowns;
  }

  boolean followsTraffic(int unknown) {
    return unknown % stride != PRICE;
  }

  void apply(double[] unknowns) {
    for (int c = 0; c < count; c++) {
      busyShare[c] = Math.exp(Math.min(1, unknowns[stride * c + BUSY]));
    }
    for (int c = 0; c < count; c++) {
      QueueDisc queue = links[c].queue();
      double swingPackets = Math.exp(unknowns[stride * c + SWING]);
      double room = queue.limitPackets() + 1.0;
      // The peaks of the sawtooth touch the limit, so the mean stays a swing below it.
      double relative = swingPackets / room;
      double ceiling = room / (relative + Math.sqrt(1 + relative * relative));
      if (queue instanceof QueueDisc.Red settings) {
        ceiling = Math.min(ceiling, RedCurve.ceilingPackets(settings));
      }
      double packetSeconds = dataSeconds[c] * Math.exp(unknowns[stride * c + SERVICE]);
      double fill = Math.exp(unknowns[stride * c + PRICE]) / ceiling;
      double overfill = fill * fill * (fill * fill);
      metPackets[c] = ceiling * fill / Math.sqrt(Math.sqrt(1 + overfill));
      // However low the sawtooth keeps the mean, a buffer that overflows is all there for a burst.
      burstRoomPackets[c] = metPackets[c] + (room - ceiling) * overfill / (1 + overfill);
      dataWaitSeconds[c] = metPackets[c] * packetSeconds;
      ackWaitSeconds[c] = dataWaitSeconds[c] * busyShare[c];

      // A lone flow that fills the buffer loses about one packet in its window squared.
      double inFlight = LEAST_WINDOW + 3 * swingPackets;
      double overflow = Math.log1p(overfill / (room * room + inFlight * inFlight));
      markHazard[c] =
          signals.hazard(
              queue, metPackets[c], swingPackets, packetSeconds, busyShare[c], busyShare[c ^ 1]);
      earlyHazard[c] = queue instanceof QueueDisc.Step ? 0 : markHazard[c];
      if (queue instanceof QueueDisc.FqCoDel fair) {
        takeTurns(c, fair, Math.exp(unknowns[stride * c + PRICE]));
        overflow = 0;
      }
      plainHazard[c] = overflow + earlyHazard[c];
      plainSurvival[c] = Math.exp(-plainHazard[c]);
      ecnSurvival[c] = Math.exp(-overflow);
      overflowHazard[c] = overflow;
      if (stride > NOT_BBR) {
        // The idle load keeps an equilibrium without BBR off the corner at 0.
        double others = Math.exp(unknowns[stride * c + NOT_BBR]);
        bbrShare[c] = Math.max(0, 1 + 2 * IDLE_LOAD - others);
      }
    }
  }

  /** Under fair queueing the price shortens each connection's turn, and ACKs pass the queue. */
  private void takeTurns(int c, QueueDisc.FqCoDel queue, double price) {
    turnSeconds[c] = Math.min(MOST_TURN_SECONDS, price / FAIR_PRICE * dataSeconds[c]);
    burstRoomPackets[c] = price;
    double standing = UNSEEN_TURNS + queue.target().seconds() / dataSeconds[c];
    metPackets[c] = Math.min(price, queue.limitPackets() + 1.0);
    metPackets[c] /= 1 + metPackets[c] / standing;
    dataWaitSeconds[c] = metPackets[c] * dataSeconds[c];
    ackWaitSeconds[c] = busyShare[c] * dataSeconds[c];
  }

  /** The link's own round trip, with its queues. */
  double loopSeconds(int c) {
    return 2 * links[c].latency().seconds() + dataWaitSeconds[c] + dataWaitSeconds[c ^ 1];
  }

  double limitPackets(int c) {
    return links[c].queue().limitPackets();
  }

  boolean isDropTail(int c) {
    return links[c].queue() instanceof QueueDisc.DropTail;
  }

  /** Whether the marks come in spells, to all packets at once, and not at random. */
  boolean marksInSpells(int c) {
    return links[c].queue() instanceof QueueDisc.Step;
  }

  /** The share of a flow's data packets that pass the queue. */
  double[] survival(boolean ecn) {
    return ecn ? ecnSurvival : plainSurvival;
  }

  /** Each residual is positive where its unknown should rise. */
  void residuals(double[] unknowns, Loads loads, double[] residuals) {
    for (int c = 0; c < count; c++) {
      double idlePackets = IDLE_LOAD * IDLE_LOAD / dataSeconds[c];
      double packets = loads.dataPackets[c] + loads.ackPackets[c] + idlePackets;
      double service = (loads.work(c, ackSize) + idlePackets) / packets;
      double sawtoothWork = Math.sqrt(loads.windowSquares[c]);
      double trainWork = compression * loads.trainShare(c) * loopSeconds(c) / dataSeconds[c];
      double against = tcpShare(loads, c ^ 1);
      double logEfficiency = logEfficiency(loads, c, sawtoothWork, trainWork, against);
      double utilization = utilization(loads, c);

      int at = stride * c;
      residuals[at + PRICE] =
          Math.log(utilization * utilization + IDLE_LOAD * IDLE_LOAD) / 2 - logEfficiency;
      residuals[at + SERVICE] = Math.log(service) - unknowns[at + SERVICE];
      residuals[at + BUSY] = logEfficiency - unknowns[at + BUSY];
      residuals[at + SWING] =
          Math.log(1 + (sawtoothWork + against * trainWork) / service) - unknowns[at + SWING];
      if (stride > NOT_BBR) {
        double ofBbr = loads.bbrPackets[c] / (loads.work(c, ackSize) + idlePackets);
        residuals[at + NOT_BBR] = Math.log(1 + IDLE_LOAD - ofBbr) - unknowns[at + NOT_BBR];
      }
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
    if (spacing.isSpaced(c) && !(links[c].queue() instanceof QueueDisc.Avq)) {
      // The queue upstream has taken all three.
      return Math.log(SPACED_HEADROOM * -Math.expm1(-burstRoomPackets[c] / SPACED_WAIT));
    }

    // Even one data packet on the way back bunches the ACKs behind it, and so what they release.
    double byPackets =
        -Math.expm1(-burstRoomPackets[c] / (packetWait * (1 + twoWayWait * against)));

    if (links[c].queue() instanceof QueueDisc.FqCoDel) {
      // What one connection leaves of its turn, another takes.
      return Math.log(byPackets);
    }

    // A smooth stand-in for a triangular wave's idle share, (1 - sqrt(covered))^2.
    double waitWork = dataWaitSeconds[c] / dataSeconds[c];
    double covered = waitWork / (sawtoothWork + 1e-9);
    double depth = Math.min(1, Math.sqrt(loads.rateSquares[c]) * dataSeconds[c]);
    double idle = depth * Math.exp(-2 * Math.sqrt(covered) - covered * (1 + 2 * covered));

    double absorbed = waitWork / (trainWork + 1e-300);
    double byTrains = 1 - against * tcpShare(loads, c) * Math.exp(-absorbed * absorbed);
    double aim = links[c].queue() instanceof QueueDisc.Avq avq ? avq.gamma() : 1;
    return Math.log(aim * byPackets * byTrains) - idle;
  }
}
