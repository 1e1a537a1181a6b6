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

  FluidQueue(Scenario scenario, int channel) {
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

  void advance(double nowSeconds) {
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
    double room = Math.max(before, room());
    backlog = Math.max(0, Math.min(room, unbounded));
    double overflow = Math.max(0, unbounded - room);
    if (overflow > 0) {
      droppingSeconds += overflow / inflow;
      dropped += overflow / inflow * (dataRate + ackRate);
    }
    carried += inflow * seconds + before - backlog - overflow;
    double marksAbove = Math.max(0, threshold - waitingAcks);
    double high = Math.max(before, unbounded);
    if (high > marksAbove) {
      double low = Math.min(before, unbounded);
      markingSeconds += low >= marksAbove ? seconds : seconds * (high - marksAbove) / (high - low);
    }
    double moving = backlog == unbounded ? 1 : (backlog - before) / (unbounded - before);
    double mean = backlog - moving * (backlog - before) / 2;
    packetsTimesSeconds += (mean + waitingAcks) * seconds;
    // ACKs take little time, but a place each. Their number relaxes to their rate times the wait.
    double wait = backlog * packetSeconds;
    waitingAcks = Math.min(limit, (waitingAcks + ackRate * seconds) * wait / (wait + seconds));
  }

  private double inflow() {
    return dataRate + ackSize * ackRate;
  }

  private double room() {
    return limit - (1 - ackSize) * waitingAcks;
  }

  /** A flight begins (a positive rate) or ends (a negative one); its ACKs load the way back. */
  void addFlight(double rate, FluidQueue back, double nowSeconds) {
    advance(nowSeconds);
    back.advance(nowSeconds);
    flights += rate > 0 ? 1 : -1;
    // Rounding must not leave an idle channel a load.
    dataRate = flights == 0 ? 0 : Math.max(0, dataRate + rate);
    back.ackRate =
        acksPerPacket * (backlog > 0 && flights > 0 ? capacity : Math.min(capacity, dataRate));
  }

  double waitSeconds(double nowSeconds) {
    advance(nowSeconds);
    return backlog * packetSeconds;
  }

  /** By how much the wait will have grown after some time, if the inflow stays as it is. */
  double growthSeconds(double seconds) {
    double unbounded = backlog + (inflow() - capacity) * seconds;
    return (Math.max(0, Math.min(Math.max(backlog, room()), unbounded)) - backlog) * packetSeconds;
  }

  /**
   * The chance that a lone packet which arrives now is lost. Each departure from a full queue frees
   * a place, which the even inflow takes after half of its spacing on average.
   */
  double lossNow() {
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
    advance(nowSeconds);
    arrived = 0;
    dropped = 0;
    carried = 0;
    packetsTimesSeconds = 0;
  }

  LinkResult result(String from, String to, double endSeconds, double windowSeconds) {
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
