package org.flowtruth.lean.queue;

import org.flowtruth.scenario.QueueDisc;

/** Marks each packet that finds more than a threshold waiting (Alizadeh et al., 2010). */
final class StepQueue extends Fifo {
  private final int thresholdPackets;

  StepQueue(Site site, QueueDisc.Step spec) {
    super(site, spec);
    thresholdPackets = spec.thresholdPackets();
  }

  @Override
  void accepted(int packet, long now) {
    // One more waits in the device.
    if (waiting.size() >= thresholdPackets) {
      site.channel().mark(packet, now);
    }
  }
}
