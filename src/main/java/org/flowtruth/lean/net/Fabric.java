package org.flowtruth.lean.net;

import org.flowtruth.scenario.Measure;

/** What all the parts of one run share. */
public final class Fabric {
  public final Clock clock = new Clock();
  public final Packets packets = new Packets();
  public final Wires wires;

  /** The caller fills this. */
  public final Channel[] channels;

  public final Measure measure;

  /** Counts begin here. */
  public final long warmup;

  private int streams;

  public Fabric(int channelCount, Measure measure) {
    this.measure = measure;
    wires = new Wires(channelCount);
    channels = new Channel[channelCount];
    warmup = Ticks.of(measure.warmup().seconds());
  }

  /** How much of an interval lies after the warm-up. */
  public long measured(long from, long to) {
    return Math.max(0, to - Math.max(from, warmup));
  }

  int newStreamId() {
    return streams++ & Integer.MAX_VALUE;
  }
}
