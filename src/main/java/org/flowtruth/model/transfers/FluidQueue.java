package org.flowtruth.model.transfers;

import java.util.Map;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * One channel: a backlog that moves at its inflow less its capacity, and is brought up to date only
 * when someone looks. Amounts count full packets, and rates those a second. The limit and the
 * threshold count places, of which an ACK takes one too.
 */
final class FluidQueue {
  /** The packet that waits in the device is outside the queue's limit and threshold. */
  private static final double DEVICE_PACKETS = 1;

  /** Less than this is rounding. */
  private static final double NOTHING = 1e-9;

  final Duplex link;
  final Losses losses;
  final Bursts bursts;
  final double packetSeconds;
  final double ackSeconds;
  final double latencySeconds;
  final double wireLoss;

  /** The integral over time of the share of arrivals that are marked. */
  double markingSeconds;

  /** The same for those that are dropped. */
  double droppingSeconds;

  /** The latest overflow, as far as it has come. */
  double overflowStartSeconds;

  double overflowEndSeconds;

  /** The data that has begun to enter since measuring began. */
  double poured;

  private final double capacity;
  private final double limit;
  private final double threshold;
  private final double ackSize;
  private final double acksPerPacket;
  private final WaitingAcks acks = new WaitingAcks();
  private int flights;
  private double dataRate;
  private double ackRate;
  private double inflow;
  private double backlog;
  private double droppedShare;
  private double burstSeconds;
  private double burstPauseSeconds;
  private double updatedSeconds;
  private double droppedPackets;
  private double droppedAmount;
  private double firstBacklog;
  private double placesTimesSeconds;

  FluidQueue(Scenario scenario, int channel, Duplex link, Losses losses) {
    this.link = link;
    this.losses = losses;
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
    ackSeconds = ackSize * packetSeconds;
    acksPerPacket = 1.0 / tcp.delayedAckSegments();
    bursts = new Bursts(acksPerPacket);
  }

  /** No pour may end before this time. */
  void advance(double nowSeconds) {
    double seconds = nowSeconds - updatedSeconds;
    if (seconds <= 0) {
      return;
    }
    updatedSeconds = nowSeconds;
    if (backlog > 0 || inflow > capacity * (1 + NOTHING)) {
      moveBacklog(seconds);
    }
  }

  private void moveBacklog(double seconds) {
    double before = backlog;
    double placesBefore = before + acks.places;
    double unbounded = before + (inflow - capacity) * seconds;
    // The places that would be taken now if the queue had no ends.
    double places = unbounded;
    if (unbounded <= NOTHING) {
      backlog = 0;
      acks.clear();
    } else {
      acks.serve(capacity * seconds);
      double old = Math.max(0, before - capacity * seconds);
      double fresh = unbounded - old;
      double density = ackDensity();
      places += acks.places + fresh * density;
      if (places > limit + NOTHING && fresh > 0) {
        double excess = Math.min(fresh, (places - limit) / (1 + density));
        double share = (places - limit) / Math.max(NOTHING, places - placesBefore);
        overflow(excess, seconds * Math.min(1, share));
        fresh -= excess;
      }
      backlog = old + fresh;
      acks.add(fresh, density);
    }
    double high = Math.max(placesBefore, places);
    if (high > threshold) {
      double low = Math.min(placesBefore, places);
      markingSeconds += low >= threshold ? seconds : seconds * (high - threshold) / (high - low);
    }
    double after = backlog + acks.places;
    boolean bounded = (places < 0 || places > limit) && places != placesBefore;
    double moving = bounded ? Math.min(1, (after - placesBefore) / (places - placesBefore)) : 1;
    placesTimesSeconds += (after - moving * (after - placesBefore) / 2) * seconds;
  }

  /** The places that ACKs take beyond their bytes, for each full packet of inflow. */
  private double ackDensity() {
    return ackRate == 0 ? 0 : (1 - ackSize) * ackRate / inflow;
  }

  /** So much was dropped in the last so many seconds. */
  private void overflow(double excess, double seconds) {
    if (updatedSeconds - seconds > overflowEndSeconds + packetSeconds) {
      overflowStartSeconds = updatedSeconds - seconds;
    }
    overflowEndSeconds = updatedSeconds;
    droppingSeconds += excess / inflow;
    droppedShare = Math.min(1, excess / inflow / seconds);
    droppedPackets += excess / inflow * (dataRate + ackRate);
    droppedAmount += excess;
  }

  void changeDataRate(double rate, int flightCount) {
    flights += flightCount;
    dataRate = Math.max(0, dataRate + rate);
    if (flights == 0) {
      // Rounding must not leave an idle channel a load.
      dataRate = 0;
      bursts.clear();
    }
  }

  /** Whether no queue could form either way if the data rate grew by so much. */
  boolean hasRoomFor(double rate, FluidQueue back) {
    double data = dataRate + rate;
    double ackShare = ackSize * acksPerPacket;
    return data + ackShare * back.dataRate <= capacity * (1 + NOTHING)
        && back.dataRate + ackShare * data <= back.capacity * (1 + NOTHING);
  }

  /** So much arrives at once, and holds up what follows it. */
  void burst(double amount, double nowSeconds) {
    burstSeconds = nowSeconds;
    burstPauseSeconds = Math.min(amount, limit - backlog - acks.places) * packetSeconds;
  }

  /** Tears a pause in a flight, if there has been a burst after the given time. */
  void tear(Flight flight, double sinceSeconds) {
    if (burstSeconds > sinceSeconds) {
      flight.pauseSeconds = Math.max(flight.pauseSeconds, burstPauseSeconds);
    }
  }

  boolean isCalm(double load) {
    return backlog == 0 && inflow < load * capacity;
  }

  void rest(double nowSeconds) {
    advance(nowSeconds);
    inflow = 0;
    ackRate = 0;
  }

  /** The data rate has changed at the time of the last advance. Its ACKs load the way back. */
  void updateInflows(FluidQueue back) {
    inflow = dataRate + ackSize * ackRate;
    double outflow = flights > 0 && backlog > 0 ? capacity : Math.min(dataRate, capacity);
    if (back.ackRate != acksPerPacket * outflow) {
      back.advance(updatedSeconds);
      back.ackRate = acksPerPacket * outflow;
      back.inflow = back.dataRate + ackSize * back.ackRate;
    }
  }

  /** At the time of the last advance. */
  double waitSeconds() {
    return backlog * packetSeconds;
  }

  /** The time over this channel of a packet without payload. */
  double bareSeconds(double nowSeconds) {
    if (backlog == 0 && inflow <= capacity) {
      return ackSeconds + latencySeconds;
    }
    link.endUntil(nowSeconds);
    return waitSecondsAt(nowSeconds) + ackSeconds + latencySeconds;
  }

  /** At a later time, if the inflow stays as it is. */
  double waitSecondsAt(double atSeconds) {
    double seconds = atSeconds - updatedSeconds;
    double unbounded = backlog + (inflow - capacity) * seconds;
    if (unbounded <= 0) {
      return 0;
    }
    if (unbounded + acks.places + ackRate * seconds <= limit) {
      return unbounded * packetSeconds;
    }
    double old = Math.max(0, backlog - capacity * seconds);
    double room = limit - old - (old > 0 ? acks.places * old / backlog : 0);
    return Math.min(unbounded, old + Math.max(0, room) / (1 + ackDensity())) * packetSeconds;
  }

  /** Whether a lone packet that arrives now is lost. */
  boolean losesLonePacket(double nowSeconds) {
    catchUp(nowSeconds);
    boolean overflows = nowSeconds > 0 && overflowEndSeconds == nowSeconds;
    // Packets peak half a burst above the fluid.
    boolean atLimit = overflows || backlog + acks.places + 0.5 / acksPerPacket > limit;
    double chance = atLimit ? bursts.fullShare(inflow, overflows ? droppedShare : 0) : 0;
    return losses.strikes(Math.min(1, wireLoss + chance));
  }

  private void catchUp(double nowSeconds) {
    link.endUntil(nowSeconds);
    advance(nowSeconds);
  }

  void beginMeasuring(double nowSeconds) {
    catchUp(nowSeconds);
    poured = 0;
    droppedPackets = 0;
    droppedAmount = 0;
    firstBacklog = backlog;
    placesTimesSeconds = 0;
  }

  LinkResult result(String from, String to, double endSeconds, double windowSeconds) {
    catchUp(endSeconds);
    FluidQueue back = this == link.one ? link.other : link.one;
    back.advance(endSeconds);
    double ackCount = acksPerPacket * Math.max(0, back.poured - back.droppedAmount);
    double arrived = poured + ackCount;
    double carried = poured + ackSize * ackCount - droppedAmount + firstBacklog - backlog;
    if (arrived == 0 || windowSeconds == 0) {
      return new LinkResult(from, to, 0, 0.0, 0.0, Map.of());
    }
    return new LinkResult(
        from,
        to,
        Math.max(0, Math.min(1, carried * packetSeconds / windowSeconds)),
        Math.max(0, placesTimesSeconds / windowSeconds),
        1 - Math.max(0, 1 - droppedPackets / arrived) * (1 - wireLoss),
        Map.of());
  }
}
