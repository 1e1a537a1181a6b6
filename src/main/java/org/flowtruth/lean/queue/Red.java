package org.flowtruth.lean.queue;

import java.util.Arrays;
import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** Floyd and Jacobson, "Random early detection gateways for congestion avoidance", 1993. */
final class Red extends Channel {
  /** Smaller factors would end among the subnormal numbers, which are slow. */
  private static final double NEGLIGIBLE = 1e-15;

  private final QueueDisc.Red spec;
  private final double packetsPerTick;
  private final double minPackets;
  private final double maxPackets;
  private final double slope;
  private final double waitedProgress;
  private final double[] keptAfterFew = new double[64];
  private double averagePackets;

  /** Arrivals that found no queue, and are not yet in the average. */
  private long emptySamples;

  /** Arrivals since the last signal, or since the average passed the lower threshold. */
  private int count;

  private boolean aboveMinimum;

  /** One draw serves until the next signal, which comes when the chance of none falls below it. */
  private double draw;

  private double chanceOfNone = 1;

  Red(Site site, QueueDisc.Red spec) {
    super(site);
    this.spec = spec;
    packetsPerTick = site.packetsPerSecond() / Ticks.SECOND;
    minPackets = spec.minThPackets();
    maxPackets = spec.maxThPackets();
    slope = spec.maxP() / (maxPackets - minPackets);
    waitedProgress = spec.waitBetweenDrops() ? 1 : 0;
    Arrays.setAll(keptAfterFew, this::kept);
    draw = random.nextDouble();
  }

  @Override
  protected boolean passes(int packet, long now) {
    if (hasUnsent(Queues.BEYOND_THE_QUEUE + 1, now)) {
      return joinsQueue(packet, now);
    }
    // An idle link counts as the packets that it could have sent, each finding no queue.
    emptySamples += 1 + (long) (Ticks.atLeastZero(now - lastStart()) * packetsPerTick);
    aboveMinimum = false;
    return true;
  }

  private boolean joinsQueue(int packet, long now) {
    long waiting = unsent(now) - Queues.BEYOND_THE_QUEUE;
    boolean congested = isCongested(waiting);
    if (waiting >= spec.limitPackets() || (congested && !mark(packet))) {
      drop(packet, now);
      return false;
    }
    return true;
  }

  private boolean isCongested(long waiting) {
    averagePackets *=
        emptySamples < keptAfterFew.length ? keptAfterFew[(int) emptySamples] : kept(emptySamples);
    emptySamples = 0;
    averagePackets += spec.weight() * (waiting - averagePackets);
    if (averagePackets < minPackets || waiting <= 1) {
      aboveMinimum = false;
      return false;
    }
    count++;
    if (averagePackets >= maxPackets && (!spec.gentle() || averagePackets >= 2 * maxPackets)) {
      return true;
    }
    if (!aboveMinimum) {
      aboveMinimum = true;
      count = 1;
      return false;
    }
    chanceOfNone *= 1 - spacedChance();
    if (chanceOfNone > draw) {
      return false;
    }
    count = 0;
    chanceOfNone = 1;
    draw = random.nextDouble();
    return true;
  }

  /** (1 - weight)^packets by squaring, which is quick and the same on every machine. */
  private double kept(long packets) {
    double kept = 1;
    double factor = 1 - spec.weight();
    for (long rest = packets; rest > 0; rest >>= 1) {
      if (factor < NEGLIGIBLE) {
        return 0;
      }
      kept *= 1 + (rest & 1) * (factor - 1);
      factor *= factor;
    }
    return kept;
  }

  // Makes the gaps between signals uniform, where independent draws would make them geometric.
  private double spacedChance() {
    double chance =
        averagePackets < maxPackets
            ? slope * (averagePackets - minPackets)
            : spec.maxP() + (1 - spec.maxP()) * (averagePackets - maxPackets) / maxPackets;
    double progress = count * chance - waitedProgress;
    // 0 while progress is negative, without a branch that the processor would often guess wrong.
    long begun = ~Double.doubleToRawLongBits(progress) >>> 63;
    return progress < 1 ? begun * chance / (1 - progress) : 1;
  }
}
