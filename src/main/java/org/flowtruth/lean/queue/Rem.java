package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;

/** Athuraliya, Low, Li and Yin, "REM: active queue management", 2001. */
final class Rem extends Periodic {
  private static final double BACKLOG_WEIGHT = 0.1;

  private final QueueDisc.Rem spec;
  private double price;
  private double chance;
  private double arrivedPackets;

  Rem(Site site, QueueDisc.Rem spec) {
    super(site, spec, spec.interval().seconds());
    this.spec = spec;
  }

  @Override
  boolean updateAndRest() {
    double excess = arrivedPackets - site.packetsPerSecond() * spec.interval().seconds();
    double backlog = waiting.size() - spec.qRefPackets();
    price = Math.max(0, price + spec.gamma() * (excess + BACKLOG_WEIGHT * backlog));
    chance = 1 - StrictMath.pow(spec.phi(), -price);
    arrivedPackets = 0;
    return waiting.size() == 0 && price == 0;
  }

  @Override
  boolean isCongested(int packet, long now) {
    catchUp(now);
    arrivedPackets += site.load(packet);
    return chance > 0 && site.random().nextDouble() < chance;
  }
}
