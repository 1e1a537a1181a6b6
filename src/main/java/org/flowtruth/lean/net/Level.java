package org.flowtruth.lean.net;

import java.util.Objects;
import org.flowtruth.engine.Series;
import org.jspecify.annotations.Nullable;

/** A quantity that changes in steps, such as a queue's length: its integral and its series. */
public final class Level {
  private final Fabric fabric;
  private final @Nullable Samples samples;
  private double value;
  private double area;
  private long since;

  public Level(Fabric fabric, boolean series) {
    this.fabric = fabric;
    samples = series ? new Samples(fabric.measure) : null;
  }

  /** Changes come in the order of time. Whole numbers keep the sum exact. */
  public void change(long instant, double by) {
    area += value * fabric.measured(since, instant);
    if (samples != null && value > 0) {
      samples.addOver(since, instant, value);
    }
    since = instant;
    value += by;
  }

  /** The integral over seconds, from the end of the warm-up. */
  public double areaUntil(long end) {
    change(end, 0);
    return Ticks.seconds(area);
  }

  public Series series(Series.Quantity quantity, String subject, long end, double factor) {
    change(end, 0);
    return Objects.requireNonNull(samples).finish(quantity, subject, end, factor);
  }
}
