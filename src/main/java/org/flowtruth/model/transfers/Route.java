package org.flowtruth.model.transfers;

import org.flowtruth.scenario.Network;

/** One connection's way, there and back. */
final class Route {
  /** A coarse front takes its next hop at once, if it is due within this share of its length. */
  private static final double HASTE = 0.5;

  final Agenda agenda;

  private final Hop[] hops;

  /** Marks keep a queue short and steady, so it matters little just when a flight looks at it. */
  private final boolean coarse;

  Route(int[] channels, FluidQueue[] queues, Agenda agenda, boolean coarse) {
    this.coarse = coarse;
    this.agenda = agenda;
    hops = new Hop[channels.length];
    for (int h = 0; h < hops.length; h++) {
      hops[h] = new Hop(h, queues[channels[h]], queues[Network.reverse(channels[h])]);
    }
  }

  double firstPacketSeconds() {
    return hops[0].queue.packetSeconds;
  }

  /** The hops there, and those back. */
  int steps() {
    return 2 * hops.length;
  }

  FluidQueue queue(int step) {
    return step < hops.length ? hops[step].queue : hops[steps() - 1 - step].back;
  }

  /** Takes a flight's front on as far as it can go now. */
  void carry(Flight flight, double nowSeconds) {
    if (flight.hop == steps()) {
      flight.sender.acknowledge(flight, nowSeconds);
      return;
    }
    if (flight.hop == 0) {
      flight.sentSeconds = nowSeconds;
    } else if (flight.hop <= hops.length) {
      hops[flight.hop - 1].queue.link.endUntil(nowSeconds);
    }
    double dueSeconds =
        flight.hop < hops.length ? passData(flight, nowSeconds) : passAcks(flight, nowSeconds);
    agenda.add(nowSeconds + dueSeconds, flight);
  }

  private double passData(Flight flight, double nowSeconds) {
    double dueSeconds = 0;
    do {
      dueSeconds += hops[flight.hop++].enter(flight, nowSeconds);
    } while (coarse && flight.hop < hops.length && dueSeconds < HASTE * flight.lengthSeconds);
    if (coarse && flight.hop == hops.length) {
      flight.arrive(nowSeconds + dueSeconds);
      flight.hop = steps();
      for (Hop hop : hops) {
        dueSeconds += hop.back.bareSeconds(nowSeconds);
      }
    }
    return dueSeconds;
  }

  private double passAcks(Flight flight, double nowSeconds) {
    if (flight.hop == hops.length) {
      flight.arrive(nowSeconds);
    }
    FluidQueue queue = queue(flight.hop++);
    // The bursts to come are not known, so those of as long a time before stand for them.
    queue.tear(flight, nowSeconds - flight.lengthSeconds);
    queue.link.endUntil(nowSeconds);
    double waitSeconds = queue.waitSecondsAt(nowSeconds);
    double growth = queue.waitSecondsAt(nowSeconds + flight.lengthSeconds) - waitSeconds;
    flight.lengthSeconds =
        Math.max(flight.packets * queue.ackSeconds, flight.lengthSeconds + growth);
    return waitSeconds + queue.ackSeconds + queue.latencySeconds;
  }

  /**
   * Has every flight that has wholly entered a queue learn its fate there, and says until when the
   * others pour.
   */
  double catchUp(double nowSeconds) {
    double seconds = 0;
    for (Hop hop : hops) {
      hop.catchUp(nowSeconds);
      seconds = Math.max(seconds, hop.endSeconds);
    }
    return seconds;
  }
}
