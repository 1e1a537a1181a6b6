package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.QueueDisc;

/** Proportional Integral controller Enhanced, RFC 8033, with the delay read from timestamps. */
final class Pie extends Periodic {
  private static final double ALPHA_HZ = 0.125;
  private static final double BETA_HZ = 1.25;
  private static final double BURST_SECONDS = 0.15;
  private static final double MOST_STEP = 0.02;
  private static final double IDLE_DECAY = 0.98;
  private static final double NEGLIGIBLE = 1e-9;

  private final double targetSeconds;
  private final double periodSeconds;
  private double chance;
  private double delaySeconds;
  private double oldDelaySeconds;
  private double burstSeconds = BURST_SECONDS;

  Pie(Site site, QueueDisc.Pie spec) {
    super(site, spec, spec.interval().seconds());
    targetSeconds = spec.target().seconds();
    periodSeconds = spec.interval().seconds();
  }

  @Override
  boolean updateAndRest() {
    double step =
        ALPHA_HZ * (delaySeconds - targetSeconds) + BETA_HZ * (delaySeconds - oldDelaySeconds);
    step /= damping();
    chance += chance >= 0.1 ? Math.min(step, MOST_STEP) : step;
    if (delaySeconds == 0 && oldDelaySeconds == 0) {
      chance *= IDLE_DECAY;
    }
    chance = chance < NEGLIGIBLE ? 0 : Math.min(1, chance);
    boolean calm = chance == 0 && Math.max(delaySeconds, oldDelaySeconds) < targetSeconds / 2;
    burstSeconds = calm ? BURST_SECONDS : Math.max(0, burstSeconds - periodSeconds);
    oldDelaySeconds = delaySeconds;
    return calm && delaySeconds == 0;
  }

  // Small chances move in small steps: the table of section 4.2.
  private double damping() {
    double damping = 2048;
    for (double bound = 1e-6; bound < 0.5 && chance >= bound; bound *= 10) {
      damping /= 4;
    }
    return Math.max(1, damping);
  }

  @Override
  boolean isCongested(int packet, long now) {
    catchUp(now);
    boolean spared =
        burstSeconds > 0
            || (oldDelaySeconds < targetSeconds / 2 && chance < 0.2)
            || waiting.size() <= 2;
    return !spared && site.random().nextDouble() < chance;
  }

  @Override
  public int dequeue(long now) {
    int packet = super.dequeue(now);
    delaySeconds = waiting.size() == 0 ? 0 : Ticks.seconds(now - site.packets().queuedAt[packet]);
    return packet;
  }
}
