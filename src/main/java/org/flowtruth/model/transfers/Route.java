package org.flowtruth.model.transfers;

import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.jspecify.annotations.Nullable;

/** One connection's queues, there and back, and the flight that is entering each. */
final class Route {
  final Agenda agenda;

  private final FluidQueue[] there;
  private final FluidQueue[] back;
  private final @Nullable Entry[] entries;
  private final double ackSize;

  Route(Scenario scenario, int flow, FluidQueue[] queues, Agenda agenda) {
    this.agenda = agenda;
    int[] channels = scenario.route(flow);
    there = new FluidQueue[channels.length];
    back = new FluidQueue[channels.length];
    entries = new Entry[channels.length];
    for (int hop = 0; hop < channels.length; hop++) {
      there[hop] = queues[channels[hop]];
      back[hop] = queues[Network.reverse(channels[hop])];
    }
    ackSize = (double) Tcp.HEADER_BYTES / scenario.tcp().dataPacketBytes();
  }

  int hops() {
    return there.length;
  }

  double firstPacketSeconds() {
    return there[0].packetSeconds;
  }

  /** The time of a packet without payload to the receiver. */
  double thereSeconds(double nowSeconds) {
    return bareSeconds(there, nowSeconds);
  }

  double backSeconds(double nowSeconds) {
    return bareSeconds(back, nowSeconds);
  }

  private double bareSeconds(FluidQueue[] queues, double nowSeconds) {
    double seconds = 0;
    for (FluidQueue queue : queues) {
      seconds +=
          queue.waitSeconds(nowSeconds) + ackSize * queue.packetSeconds + queue.latencySeconds;
    }
    return seconds;
  }

  /** Whether a SYN that leaves now, or its answer, is lost. */
  boolean losesHandshake(double nowSeconds) {
    for (int hop = 0; hop < there.length; hop++) {
      if (there[hop].wholeLosses(there[hop].lossNow(nowSeconds)) > 0
          || back[hop].wholeLosses(back[hop].lossNow(nowSeconds)) > 0) {
        return true;
      }
    }
    return false;
  }

  /** Has every flight that has wholly entered a queue learn its fate there. */
  void catchUp(double nowSeconds) {
    for (FluidQueue queue : there) {
      queue.catchUp(nowSeconds);
    }
  }

  /** When the last of the flow's data will have entered its queue, as far as is known. */
  double enteredSeconds() {
    double seconds = 0;
    for (Entry entry : entries) {
      seconds = entry == null ? seconds : Math.max(seconds, entry.endSeconds);
    }
    return seconds;
  }

  /** Begins to pour a flight into a queue, and returns the time of its front to the next. */
  double enter(int hop, Flight flight, double nowSeconds) {
    FluidQueue queue = there[hop];
    queue.catchUp(nowSeconds);
    double packets = flight.packets - Math.min(flight.lost, flight.packets / 2);
    double poured = packets;
    Entry overtaken = entries[hop];
    if (overtaken != null) {
      poured += overtaken.rate * Math.max(0, overtaken.endSeconds - nowSeconds);
      overtaken.take(nowSeconds);
    }
    double length = flight.lengthSeconds;
    queue.addFlight(poured / length, back[hop], nowSeconds);
    Entry entry = new Entry(hop, flight, poured / length, nowSeconds + length);
    entries[hop] = entry;
    queue.ends.add(entry.endSeconds, entry);
    if (queue.wireLoss > 0) {
      flight.sender.hear(flight, 0, queue.wholeLosses(queue.wireLoss * packets));
    }
    flight.lengthSeconds =
        Math.max(
            Math.min(packets, queue.limit) * queue.packetSeconds,
            length + queue.growthSeconds(length));
    return queue.waitSeconds(nowSeconds)
        + Math.min(1, flight.packets) * queue.packetSeconds
        + queue.latencySeconds;
  }

  /** A flight on its way into one queue. At its end it learns what was marked and dropped. */
  private final class Entry implements Agenda.Step {
    private final int hop;
    private final Flight flight;
    private final double rate;
    private final double endSeconds;
    private final double markingSeconds;
    private final double droppingSeconds;
    private boolean ended;

    Entry(int hop, Flight flight, double rate, double endSeconds) {
      this.hop = hop;
      this.flight = flight;
      this.rate = rate;
      this.endSeconds = endSeconds;
      markingSeconds = there[hop].markingSeconds;
      droppingSeconds = there[hop].droppingSeconds;
    }

    @Override
    public void take(double nowSeconds) {
      if (ended) {
        return;
      }
      ended = true;
      entries[hop] = null;
      FluidQueue queue = there[hop];
      queue.addFlight(-rate, back[hop], nowSeconds);
      double marked = rate * (queue.markingSeconds - markingSeconds);
      double dropping = queue.droppingSeconds - droppingSeconds;
      double lost = dropping > 0 ? queue.wholeLosses(rate * dropping) : 0;
      if (marked > 0 || lost > 0) {
        flight.sender.hear(flight, marked, lost);
      }
    }
  }
}
