package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** Floyd and Jacobson, "Random early detection gateways for congestion avoidance", 1993. */
final class Red extends Fifo {
  private static final long BUSY = -1;

  private final QueueDisc.Red spec;
  private double averagePackets;
  private long idleSince;

  /** Arrivals since the last signal, or 0 while the average is under the lower threshold. */
  private int count;

  private boolean aboveMinimum;

  Red(Site site, QueueDisc.Red spec) {
    super(site, spec);
    this.spec = spec;
  }

  @Override
  boolean isCongested(int packet, long now) {
    updateAverage(now);
    if (averagePackets < spec.minThPackets() || waiting.size() <= 1) {
      aboveMinimum = false;
      return false;
    }
    count++;
    if (averagePackets >= spec.maxThPackets() * (spec.gentle() ? 2 : 1)) {
      return true;
    }
    if (!aboveMinimum) {
      aboveMinimum = true;
      count = 1;
      return false;
    }
    if (site.random().nextDouble() < spacedChance()) {
      count = 0;
      return true;
    }
    return false;
  }

  // An idle link counts as the packets that it could have sent, each finding no queue.
  private void updateAverage(long now) {
    if (idleSince != BUSY && averagePackets > 0) {
      double missed = Math.floor(Ticks.seconds(now - idleSince) * site.packetsPerSecond());
      averagePackets *= missed == 0 ? 1 : StrictMath.pow(1 - spec.weight(), missed);
    }
    idleSince = BUSY;
    averagePackets += spec.weight() * (waiting.size() - averagePackets);
  }

  // Makes the gaps between signals uniform, where independent draws would make them geometric.
  private double spacedChance() {
    double min = spec.minThPackets();
    double max = spec.maxThPackets();
    double chance =
        averagePackets < max
            ? spec.maxP() * (averagePackets - min) / (max - min)
            : spec.maxP() + (1 - spec.maxP()) * (averagePackets - max) / max;
    double progress = count * chance - (spec.waitBetweenDrops() ? 1 : 0);
    if (progress < 0) {
      return 0;
    }
    return progress < 1 ? chance / (1 - progress) : 1;
  }

  @Override
  public int dequeue(long now) {
    idleSince = waiting.size() == 0 ? now : BUSY;
    return waiting.poll();
  }
}
