package org.flowtruth.lean.queue;

import org.flowtruth.scenario.QueueDisc;

/** Drops when full. A step queue also marks above its threshold (Alizadeh et al., 2010). */
final class DropTail extends Fifo {
  private final int thresholdPackets;

  DropTail(Site site, QueueDisc spec) {
    super(site, spec);
    thresholdPackets =
        spec instanceof QueueDisc.Step step ? step.thresholdPackets() : Integer.MAX_VALUE;
  }

  @Override
  public boolean letsThrough(long now) {
    return true;
  }

  @Override
  void accepted(int packet, long now) {
    // One more waits in the device.
    if (waiting.size() >= thresholdPackets) {
      site.channel().mark(packet, now);
    }
  }
}
