package org.flowtruth.model.transfers;

/**
 * A part of a window, as a stretch of fluid. Its front goes from hop to hop, and then back as an
 * ACK. Each queue stretches it by as much as the wait grows while it passes.
 */
final class Flight implements Agenda.Step {
  final Sender sender;
  final double packets;

  /** How many of them are sent for a second time. */
  final double resent;

  /** The sender's count of packets sent, before this flight. */
  final double position;

  double sentSeconds;
  double lengthSeconds;
  double arrivedSeconds;
  double lost;
  double marked;
  boolean acknowledged;

  private int hop;

  Flight(Sender sender, double packets, double resent, double position, double lengthSeconds) {
    this.sender = sender;
    this.packets = packets;
    this.resent = resent;
    this.position = position;
    this.lengthSeconds = lengthSeconds;
  }

  @Override
  public void take(double nowSeconds) {
    Route route = sender.route;
    if (hop == 0) {
      sentSeconds = nowSeconds;
    }
    if (hop == route.hops()) {
      sender.acknowledge(this, nowSeconds);
      return;
    }
    double nextSeconds = nowSeconds + route.enter(hop++, this, nowSeconds);
    if (hop == route.hops()) {
      arrivedSeconds = nextSeconds + lengthSeconds * Math.max(0, 1 - 1 / packets);
      nextSeconds += route.backSeconds(nowSeconds);
    }
    route.agenda.add(nextSeconds, this);
  }
}
