package org.flowtruth.model.aimd;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import org.flowtruth.model.shared.dynamic.FlowMeter;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Traffic;

/**
 * Connections that are born and die (Baccelli and Hong, II-C.2): sized transfers, on-off sources
 * and Poisson arrivals. Each has its own rate and remainder, so a step costs O(connections).
 */
final class TransferSenders extends Senders {
  static final int MOST_BACKLOGGED = 200_000;

  /** A transfer whose last packet is on its way. */
  record Arrival(int flow, double atSeconds, double tookSeconds) {}

  private static final class Connection {
    double openedSeconds;
    double beginSeconds;
    double endSeconds;
    double remainingPackets;
    double pps;
    boolean slowStart;
    boolean sending;
  }

  private final int flow;
  private final Traffic traffic;
  private final int members;
  private final Distribution sizeBytes;
  private final double packetsPerByte;
  private final Growth growth;
  private final RandomGenerator random;
  private final WireLosses wireLosses;
  private final PriorityQueue<Arrival> arrivals;
  private final PriorityQueue<Double> births = new PriorityQueue<>();
  private final List<Connection> connections = new ArrayList<>();
  private final List<Connection> finished = new ArrayList<>();
  private int active;
  private double forwardBeforeSeconds;

  TransferSenders(
      PacketView view,
      int flow,
      FlowMeter meter,
      Growth growth,
      RandomGenerator random,
      PriorityQueue<Arrival> arrivals) {
    super(view, flow, meter);
    this.flow = flow;
    this.growth = growth;
    this.random = random;
    this.arrivals = arrivals;
    traffic = view.flow(flow).traffic();
    members = view.flow(flow).count();
    sizeBytes = Objects.requireNonNull(view.transferBytes(flow));
    packetsPerByte = 8 / view.payloadBits(flow);
    wireLosses = WireLosses.of(view, flow, random);
    if (traffic instanceof Traffic.Mice mice) {
      births.add(startSeconds + gapSeconds(mice));
    } else {
      births.addAll(Collections.nCopies(members, startSeconds));
    }
  }

  private double gapSeconds(Traffic.Mice mice) {
    return random.nextExponential() / (members * mice.arrivalsPerSecond());
  }

  /** Whether arrivals have so outrun completions that the run is pointless. */
  boolean isSwamped() {
    return connections.size() > members + MOST_BACKLOGGED;
  }

  @Override
  void advance(double fromSeconds, double toSeconds, Buffers buffers) {
    double untilSeconds = Math.min(toSeconds, stopSeconds);
    rttSeconds = baseRttSeconds + buffers.roundWaitSeconds(route);
    if (fromSeconds >= stopSeconds) {
      births.clear();
    }
    open(untilSeconds);
    active = 0;
    sumPps = 0;
    sumSquares = 0;
    if (connections.isEmpty()) {
      send(0, 0);
      return;
    }
    dispatch(fromSeconds, buffers);
    forwardBeforeSeconds = forwardSeconds(buffers);
    transmit(fromSeconds, untilSeconds);
    if (toSeconds >= stopSeconds) {
      connections.clear();
      active = 0;
      sumPps = 0;
      sumSquares = 0;
      dispatch(stopSeconds, buffers);
    }
    buffers.loadTcp(route, stepPackets, sumPps);
  }

  private void open(double bySeconds) {
    while (!births.isEmpty() && births.element() < bySeconds && !isSwamped()) {
      Connection connection = new Connection();
      connection.openedSeconds = births.remove();
      connection.beginSeconds = connection.openedSeconds + rttSeconds;
      connection.remainingPackets = Math.max(1, sizeBytes.sample(random)) * packetsPerByte;
      connection.pps = growth.initialWindow() / rttSeconds;
      connection.slowStart = growth.slowStart();
      connections.add(connection);
      if (traffic instanceof Traffic.Mice mice) {
        births.add(connection.openedSeconds + gapSeconds(mice));
      }
    }
  }

  private void transmit(double fromSeconds, double toSeconds) {
    double slope = growth.slope(rttSeconds);
    double boundPps = growth.maxWindow() / rttSeconds;
    double packets = 0;
    double senderSeconds = 0;
    int kept = 0;
    for (int i = 0; i < connections.size(); i++) {
      Connection connection = connections.get(i);
      double begin = Math.max(fromSeconds, connection.beginSeconds);
      double seconds = toSeconds - begin;
      if (seconds > 0) {
        double before = connection.pps;
        double grown =
            connection.slowStart
                ? before * growth.slowStartFactor(seconds, rttSeconds)
                : before + slope * seconds;
        connection.pps = Math.min(boundPps, grown);
        double meanPps = (before + connection.pps) / 2;
        double sent = Math.min(connection.remainingPackets, meanPps * seconds);
        packets += sent;
        senderSeconds += sent / meanPps;
        connection.remainingPackets -= sent;
        for (int losses = wireLosses.among(sent); losses > 0; losses--) {
          lose(1);
          halve(connection);
        }
        if (connection.remainingPackets <= 0) {
          connection.endSeconds = begin + sent / meanPps;
          finished.add(connection);
          continue;
        }
        connection.sending = true;
        active++;
        sumPps += connection.pps;
        sumSquares += connection.pps * connection.pps;
      }
      connections.set(kept++, connection);
    }
    connections.subList(kept, connections.size()).clear();
    send(packets, senderSeconds);
  }

  /** Sends off the transfers that ended in the last step, once the buffers hold their tails. */
  @Override
  void settle(Buffers buffers) {
    if (finished.isEmpty()) {
      return;
    }
    double forwardSeconds = Math.max(forwardBeforeSeconds, forwardSeconds(buffers));
    double lastSeconds = 0;
    for (Connection connection : finished) {
      lastSeconds = Math.max(lastSeconds, connection.endSeconds);
      double atSeconds = connection.endSeconds + forwardSeconds;
      arrivals.add(new Arrival(flow, atSeconds, atSeconds - connection.openedSeconds));
      if (traffic instanceof Traffic.OnOff onOff) {
        births.add(atSeconds + onOff.thinkSeconds().sample(random));
      }
    }
    finished.clear();
    if (connections.isEmpty()) {
      dispatch(lastSeconds, buffers);
    }
  }

  private static void halve(Connection connection) {
    connection.pps /= 2;
    connection.slowStart = false;
    connection.remainingPackets += 1;
  }

  @Override
  int congest(Synchronisation synchronisation) {
    int hits = 0;
    synchronisation.beginFlow(Double.POSITIVE_INFINITY, sumPps / active);
    for (Connection connection : connections) {
      if (connection.sending && synchronisation.hits(connection.pps)) {
        halve(connection);
        hits++;
      }
    }
    return hits;
  }

  @Override
  void resend(double share) {
    for (Connection connection : connections) {
      if (connection.sending) {
        connection.remainingPackets += share * stepPackets * connection.pps / sumPps;
      }
    }
  }

  @Override
  int active() {
    return active;
  }

  @Override
  double paceSeconds() {
    return connections.isEmpty() && births.isEmpty() ? Double.POSITIVE_INFINITY : rttSeconds;
  }
}
