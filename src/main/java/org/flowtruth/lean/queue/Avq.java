package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** Kunniyur and Srikant, "Analysis and design of an adaptive virtual queue algorithm", 2001. */
final class Avq extends Fifo {
  private static final double FIRST_SHARE = 0.8;

  private final QueueDisc.Avq spec;
  private double virtualPacketsPerSecond;
  private double virtualPackets;
  private long lastArrival;

  Avq(Site site, QueueDisc.Avq spec) {
    super(site, spec);
    this.spec = spec;
    virtualPacketsPerSecond = FIRST_SHARE * site.packetsPerSecond();
  }

  @Override
  boolean isCongested(int packet, long now) {
    double elapsedSeconds = Ticks.seconds(now - lastArrival);
    double capacity = site.packetsPerSecond();
    lastArrival = now;
    virtualPackets = Math.max(0, virtualPackets - virtualPacketsPerSecond * elapsedSeconds);
    double gain = spec.alpha() * spec.gamma() * capacity * elapsedSeconds;
    virtualPacketsPerSecond = Math.min(capacity, virtualPacketsPerSecond + gain);
    if (virtualPackets + site.load(packet) > limitPackets) {
      return true;
    }
    virtualPackets += site.load(packet);
    return false;
  }

  @Override
  void accepted(int packet, long now) {
    virtualPacketsPerSecond =
        Math.max(0, virtualPacketsPerSecond - spec.alpha() * site.load(packet));
  }
}
