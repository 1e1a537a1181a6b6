package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;

/** Drops when full. A step queue also marks above its threshold (Alizadeh et al., 2010). */
final class DropTail extends Channel {
  private final long unsentWhenFull;
  private final long unsentAtThreshold;

  DropTail(Site site, QueueDisc spec) {
    super(site);
    unsentWhenFull = spec.limitPackets() + Queues.BEYOND_THE_QUEUE;
    unsentAtThreshold =
        spec instanceof QueueDisc.Step step
            ? step.thresholdPackets() + Queues.BEYOND_THE_QUEUE
            : unsentWhenFull;
  }

  @Override
  protected boolean passes(int packet, long now) {
    if (hasUnsent(unsentWhenFull, now)) {
      drop(packet, now);
      return false;
    }
    if (hasUnsent(unsentAtThreshold, now)) {
      mark(packet);
    }
    return true;
  }
}
