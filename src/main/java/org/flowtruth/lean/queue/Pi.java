package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;

/** Hollot, Misra, Towsley and Gong, "On designing improved controllers for AQM routers", 2001. */
final class Pi extends Periodic {
  private final QueueDisc.Pi spec;
  private double chance;
  private int oldLength;

  Pi(Site site, QueueDisc.Pi spec) {
    super(site, spec, 1 / spec.frequencyHz());
    this.spec = spec;
  }

  @Override
  boolean updateAndRest() {
    int length = waiting.size();
    chance +=
        spec.a() * (length - spec.qRefPackets()) - spec.b() * (oldLength - spec.qRefPackets());
    chance = Math.max(0, Math.min(1, chance));
    oldLength = length;
    return length == 0 && chance == 0;
  }

  @Override
  boolean isCongested(int packet, long now) {
    catchUp(now);
    return chance > 0 && site.random().nextDouble() < chance;
  }
}
