package org.flowtruth.truth.slurm;

import java.time.Duration;
import org.flowtruth.engine.RunException;

/** How often a study asks Slurm, and how long it waits for one that does not help. */
record Patience(Duration leastPause, Duration mostPause, Duration limit) {
  static final Patience USUAL =
      new Patience(Duration.ofSeconds(1), Duration.ofSeconds(30), Duration.ofMinutes(10));

  boolean isOver(long sinceNanos) {
    return System.nanoTime() - sinceNanos > limit.toNanos();
  }

  /** Short at first, for small studies, and then long, to spare the controller. */
  void pause(long sinceNanos) {
    long millis = (System.nanoTime() - sinceNanos) / 1_000_000 / 20;
    try {
      Thread.sleep(Math.max(leastPause.toMillis(), Math.min(millis, mostPause.toMillis())));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw interrupted();
    }
  }

  static RunException interrupted() {
    return new RunException("interrupted; the same command takes the study up again");
  }
}
