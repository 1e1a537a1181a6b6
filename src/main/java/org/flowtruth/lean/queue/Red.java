package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** Floyd and Jacobson, "Random early detection gateways for congestion avoidance", 1993. */
final class Red extends Fifo {
  private static final long BUSY = -1;

  /** An average that decayed for ever would end among the subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE_PACKETS = 1e-15;

  private final QueueDisc.Red spec;
  private double averagePackets;
  private long idleSince;

  /** Arrivals since the last signal, or since the average passed the lower threshold. */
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

  @Override
  public boolean letsThrough(long now) {
    updateAverage(now);
    aboveMinimum = false;
    idleSince = now;
    return true;
  }

  // An idle link counts as the packets that it could have sent, each finding no queue.
  private void updateAverage(long now) {
    if (idleSince != BUSY && averagePackets > NEGLIGIBLE_PACKETS) {
      long missed = (long) (Ticks.seconds(now - idleSince) * site.packetsPerSecond());
      averagePackets *= kept(missed);
    }
    idleSince = BUSY;
    averagePackets += spec.weight() * (waiting.size() - averagePackets);
    averagePackets = averagePackets > NEGLIGIBLE_PACKETS ? averagePackets : 0;
  }

  /** (1 - weight)^packets by squaring, which is quick and the same on every machine. */
  private double kept(long packets) {
    double kept = 1;
    double factor = 1 - spec.weight();
    for (long rest = packets; rest > 0; rest >>= 1) {
      if (factor < NEGLIGIBLE_PACKETS) {
        return 0;
      }
      kept *= (rest & 1) == 1 ? factor : 1;
      factor *= factor;
    }
    return kept;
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
