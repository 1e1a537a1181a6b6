package org.flowtruth.lean.net;

import org.flowtruth.engine.SeriesRecorder;
import org.flowtruth.scenario.Measure;
import org.jspecify.annotations.Nullable;

/** What all the parts of one run share. */
public final class Fabric {
  public final Clock clock = new Clock();
  public final Packets packets = new Packets();
  public final Wires wires;
  public final Measure measure;

  /** Counts begin here. */
  public final long warmup;

  private final boolean series;
  private int streams;

  public Fabric(int channels, Measure measure, boolean series) {
    this.measure = measure;
    this.series = series;
    wires = new Wires(channels);
    warmup = Ticks.of(measure.warmup().seconds());
  }

  /** Null where no series are wanted. */
  public @Nullable SeriesRecorder newRecorder() {
    return series ? new SeriesRecorder(measure) : null;
  }

  /** How much of an interval lies after the warm-up. */
  public long measured(long from, long to) {
    return Math.max(0, to - Math.max(from, warmup));
  }

  int newStreamId() {
    return streams++ & Integer.MAX_VALUE;
  }
}
