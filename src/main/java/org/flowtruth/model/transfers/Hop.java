package org.flowtruth.model.transfers;

import org.jspecify.annotations.Nullable;

/** Where one connection pours its flights into one queue, one at a time. */
final class Hop {
  final FluidQueue queue;
  final FluidQueue back;

  /** When the flight will have wholly entered. */
  double endSeconds;

  /** Its place in the link's heap. */
  int slot;

  private final Duplex link;
  private final int index;
  private @Nullable Flight flight;
  private double rate;
  private double startSeconds;
  private double waitSeconds;
  private double markingSeconds;
  private double droppingSeconds;

  Hop(int index, FluidQueue queue, FluidQueue back) {
    this.index = index;
    this.queue = queue;
    this.back = back;
    link = queue.link;
  }

  /** Begins to pour a flight, and returns the time of its front to the next hop. */
  double enter(Flight next, double nowSeconds) {
    link.endUntil(nowSeconds);
    double amount = Math.max(next.packets - next.shortfall - next.lost, Flight.SLIVER);
    double length = next.lengthSeconds;
    // What is left of the flight before goes in with this one.
    double nextRate = (amount + rate * Math.max(0, endSeconds - nowSeconds)) / length;
    if (link.resting && !queue.hasRoomFor(nextRate - rate, back)) {
      link.wake(nowSeconds);
    }
    boolean overtakes = flight != null;
    if (!link.resting) {
      queue.advance(nowSeconds);
      measureLength(nowSeconds);
      settle(nowSeconds);
    }
    if (length < queue.packetSeconds) {
      queue.burst(amount, nowSeconds);
    }
    queue.poured += amount;
    leaveBursts();
    queue.bursts.add(nextRate, index == 0, next.followsHole);
    queue.changeDataRate(nextRate - rate, overtakes ? 0 : 1);
    flight = next;
    rate = nextRate;
    startSeconds = nowSeconds;
    endSeconds = nowSeconds + length;
    waitSeconds = queue.waitSeconds();
    markingSeconds = queue.markingSeconds;
    droppingSeconds = queue.droppingSeconds;
    if (!overtakes) {
      link.add(this);
    } else if (!link.resting) {
      link.move(this);
    }
    if (!link.resting) {
      queue.updateInflows(back);
      next.lengthSeconds = stretched(length, queue.waitSecondsAt(endSeconds));
    }
    if (queue.wireLoss > 0) {
      queue.losses.charge(next, queue.wireLoss * (next.packets - next.lost), 0, 1);
    }
    return waitSeconds + Math.min(1, amount) * queue.packetSeconds + queue.latencySeconds;
  }

  void end() {
    queue.advance(endSeconds);
    measureLength(endSeconds);
    settle(endSeconds);
    forget();
    queue.updateInflows(back);
  }

  void forget() {
    leaveBursts();
    queue.changeDataRate(-rate, -1);
    flight = null;
    rate = 0;
  }

  private void leaveBursts() {
    if (flight != null) {
      queue.bursts.add(-rate, index == 0, flight.followsHole);
    }
  }

  /** If the flight's front is still here, the forecast of its length gives way to the fact. */
  private void measureLength(double nowSeconds) {
    if (flight != null && flight.hop == index + 1) {
      flight.lengthSeconds = stretched(nowSeconds - startSeconds, queue.waitSeconds());
    }
  }

  private double stretched(double lengthSeconds, double lastWaitSeconds) {
    return Math.max(
        Flight.SLIVER * queue.packetSeconds, lengthSeconds + lastWaitSeconds - waitSeconds);
  }

  /** Has the flight learn its fate here, if it has wholly entered. */
  void catchUp(double nowSeconds) {
    if (endSeconds <= nowSeconds) {
      link.endUntil(endSeconds);
    }
  }

  /** The flight learns what the queue has done to it, as far as that has advanced. */
  void settle(double nowSeconds) {
    Flight poured = flight;
    if (poured == null) {
      return;
    }
    queue.tear(poured, startSeconds);
    if (queue.markingSeconds > markingSeconds) {
      poured.sender.hearMarks(poured, rate * (queue.markingSeconds - markingSeconds));
      markingSeconds = queue.markingSeconds;
    }
    if (queue.droppingSeconds > droppingSeconds && nowSeconds > startSeconds) {
      double seconds = endSeconds - startSeconds;
      // A short packet is dropped as readily as a full one.
      double packetRate = rate + poured.shortfall / seconds;
      queue.losses.charge(
          poured,
          packetRate * (queue.droppingSeconds - droppingSeconds),
          Math.max(0, (queue.overflowStartSeconds - startSeconds) / seconds),
          (queue.overflowEndSeconds - startSeconds) / seconds);
      droppingSeconds = queue.droppingSeconds;
    }
  }
}
