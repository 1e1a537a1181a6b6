package org.flowtruth.model.transfers;

import java.util.Map;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * One channel: a backlog that moves at its inflow less its capacity, and is brought up to date only
 * when someone looks. Amounts count full packets, and rates those a second.
 */
final class FluidQueue {
  /** The packet that waits in the device is outside the queue's limit and threshold. */
  private static final double DEVICE_PACKETS = 1;

  /** The ends of the flights that enter this channel or its reverse, taken when someone looks. */
  final Agenda ends;

  final double capacity;
  final double packetSeconds;
  final double latencySeconds;
  final double wireLoss;

  /** The integral over time of the share of arrivals that are marked. */
  double markingSeconds;

  /** The same for those that are dropped. */
  double droppingSeconds;

  final double limit;
  private final double threshold;
  private final double ackSize;
  private final double acksPerPacket;
  private double dataRate;
  private int flights;
  private double ackRate;
  private double backlog;
  private double waitingAcks;
  private double updatedSeconds;
  private double owedLoss = 0.5;
  private double arrived;
  private double dropped;
  private double carried;
  private double packetsTimesSeconds;

  FluidQueue(Scenario scenario, int channel, Agenda ends) {
    this.ends = ends;
    Network network = scenario.network();
    Tcp tcp = scenario.tcp();
    QueueDisc queue = network.link(channel).queue();
    packetSeconds = 8.0 * tcp.dataPacketBytes() / network.capacityBps(channel);
    capacity = 1 / packetSeconds;
    latencySeconds = network.latencySeconds(channel);
    wireLoss = network.link(channel).loss();
    limit = queue.limitPackets() + DEVICE_PACKETS;
    threshold =
        queue instanceof QueueDisc.Step step
            ? step.thresholdPackets() + DEVICE_PACKETS
            : Double.POSITIVE_INFINITY;
    ackSize = (double) Tcp.HEADER_BYTES / tcp.dataPacketBytes();
    acksPerPacket = 1.0 / tcp.delayedAckSegments();
  }

  void catchUp(double nowSeconds) {
    while (ends.nextSeconds() <= nowSeconds) {
      ends.takeNext();
    }
  }

  private void advance(double nowSeconds) {
    double seconds = nowSeconds - updatedSeconds;
    if (seconds <= 0) {
      return;
    }
    updatedSeconds = nowSeconds;
    double inflow = inflow();
    arrived += (dataRate + ackRate) * seconds;
    double before = backlog;
    double unbounded = before + (inflow - capacity) * seconds;
    if (before == 0 && unbounded <= 0) {
      carried += inflow * seconds;
      return;
    }
    double room = room();
    backlog = within(unbounded, room);
    double overflow = unbounded > room ? unbounded - room : 0;
    if (overflow > 0) {
      droppingSeconds += overflow / inflow;
      dropped += overflow / inflow * (dataRate + ackRate);
    }
    carried += inflow * seconds + before - backlog - overflow;
    double marksAbove = within(threshold - waitingAcks, threshold);
    double high = before > unbounded ? before : unbounded;
    if (high > marksAbove) {
      double low = before > unbounded ? unbounded : before;
      markingSeconds += low >= marksAbove ? seconds : seconds * (high - marksAbove) / (high - low);
    }
    double moving = backlog == unbounded ? 1 : (backlog - before) / (unbounded - before);
    double mean = backlog - moving * (backlog - before) / 2;
    packetsTimesSeconds += (mean + waitingAcks) * seconds;
    // ACKs take little time, but a place each. Their number relaxes to their rate times the wait.
    double wait = backlog * packetSeconds;
    waitingAcks = within((waitingAcks + ackRate * seconds) * wait / (wait + seconds), limit);
  }

  private double inflow() {
    return dataRate + ackSize * ackRate;
  }

  private double room() {
    double room = limit - (1 - ackSize) * waitingAcks;
    return room > backlog ? room : backlog;
  }

  // Math.min and max are slower, as they mind NaN and the sign of zero.
  private static double within(double value, double most) {
    return value < 0 ? 0 : value > most ? most : value;
  }

  /** A flight begins (a positive rate) or ends (a negative one); its ACKs load the way back. */
  void addFlight(double rate, FluidQueue back, double nowSeconds) {
    advance(nowSeconds);
    flights += rate > 0 ? 1 : -1;
    // Rounding must not leave an idle channel a load.
    dataRate = flights == 0 || dataRate + rate < 0 ? 0 : dataRate + rate;
    double outflow = flights > 0 && (backlog > 0 || dataRate > capacity) ? capacity : dataRate;
    if (back.ackRate != acksPerPacket * outflow) {
      back.advance(nowSeconds);
      back.ackRate = acksPerPacket * outflow;
    }
  }

  /** Looks ahead without bringing the queue up to date, which costs more. */
  double waitSeconds(double nowSeconds) {
    catchUp(nowSeconds);
    return backlog * packetSeconds + growthSeconds(nowSeconds - updatedSeconds);
  }

  /** By how much the wait will have grown after some time, if the inflow stays as it is. */
  double growthSeconds(double seconds) {
    double unbounded = backlog + (inflow() - capacity) * seconds;
    return (within(unbounded, room()) - backlog) * packetSeconds;
  }

  /**
   * The chance that a lone packet which arrives now is lost. Each departure from a full queue frees
   * a place, which the even inflow takes after half of its spacing on average.
   */
  double lossNow(double nowSeconds) {
    catchUp(nowSeconds);
    advance(nowSeconds);
    boolean overflows = backlog >= room() - 1 && inflow() > capacity;
    return Math.min(1, wireLoss + (overflows ? 1 - capacity / (2 * inflow()) : 0));
  }

  /** Whole losses for an expected number. The remainder is owed by whoever loses here next. */
  double wholeLosses(double expected) {
    owedLoss += expected;
    double whole = Math.floor(owedLoss);
    owedLoss -= whole;
    return whole;
  }

  void beginMeasuring(double nowSeconds) {
    catchUp(nowSeconds);
    advance(nowSeconds);
    arrived = 0;
    dropped = 0;
    carried = 0;
    packetsTimesSeconds = 0;
  }

  LinkResult result(String from, String to, double endSeconds, double windowSeconds) {
    catchUp(endSeconds);
    advance(endSeconds);
    if (arrived == 0 || windowSeconds == 0) {
      return new LinkResult(from, to, 0, 0.0, 0.0, Map.of());
    }
    return new LinkResult(
        from,
        to,
        Math.max(0, Math.min(1, carried * packetSeconds / windowSeconds)),
        Math.max(0, packetsTimesSeconds / windowSeconds),
        1 - Math.max(0, 1 - dropped / arrived) * (1 - wireLoss),
        Map.of());
  }
}
