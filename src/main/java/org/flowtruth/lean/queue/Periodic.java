package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** A queue whose controller is updated at a fixed period: when it is next used, with no timer. */
abstract class Periodic extends Fifo {
  private final long period;
  private long nextUpdate;

  Periodic(Site site, QueueDisc spec, double periodSeconds) {
    super(site, spec);
    period = Ticks.of(periodSeconds);
    nextUpdate = period;
  }

  /** Makes one update, and says whether more of them would change nothing. */
  abstract boolean updateAndRest();

  final void catchUp(long now) {
    while (nextUpdate <= now) {
      nextUpdate = updateAndRest() ? (now / period + 1) * period : nextUpdate + period;
    }
  }

  @Override
  public int dequeue(long now) {
    catchUp(now);
    return waiting.poll();
  }
}
