package org.flowtruth.model.transfers;

/** A SYN on its way from queue to queue, and then its answer. */
final class Handshake implements Agenda.Step {
  private final Sender sender;
  private final double timeoutSeconds;
  private int losses;
  private int step;
  private double sentSeconds;

  Handshake(Sender sender, double timeoutSeconds) {
    this.sender = sender;
    this.timeoutSeconds = timeoutSeconds;
  }

  @Override
  public void take(double nowSeconds) {
    Route route = sender.route;
    if (sender.hasEnded()) {
      return;
    }
    if (step == route.steps()) {
      sender.connect(nowSeconds - sentSeconds, nowSeconds);
      return;
    }
    sentSeconds = step == 0 ? nowSeconds : sentSeconds;
    FluidQueue queue = route.queue(step++);
    if (queue.losesLonePacket(nowSeconds)) {
      sender.tally.timeouts++;
      step = 0;
      double dueSeconds = sentSeconds + Math.scalb(timeoutSeconds, losses++);
      route.agenda.add(Math.max(nowSeconds, dueSeconds), this);
    } else {
      route.agenda.add(
          nowSeconds + queue.waitSeconds() + queue.ackSeconds + queue.latencySeconds, this);
    }
  }
}
