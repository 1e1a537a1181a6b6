package org.flowtruth.lean.net;

import java.util.Arrays;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.SeriesRecorder;
import org.flowtruth.scenario.Measure;

/**
 * Gathers a series one sample at a time, as a {@link SeriesRecorder} is too slow for each packet.
 */
public final class Samples {
  private final SeriesRecorder recorder;
  private final long step;
  private long sampleEnd;
  private double area;

  public Samples(Measure measure) {
    recorder = new SeriesRecorder(measure);
    step = Ticks.of(measure.sampleSeconds());
    sampleEnd = step;
  }

  /** A value over an interval. Calls come in the order of time. */
  void addOver(long from, long to, double value) {
    if (to > sampleEnd) {
      recorder.add(Ticks.seconds(from), Ticks.seconds(to), value);
      moveTo(to);
    } else {
      area += value * (to - from);
    }
  }

  /** An amount at an instant, whose series is a rate. */
  public void addAt(long instant, double amount) {
    if (instant > sampleEnd) {
      moveTo(instant);
    }
    area += amount * Ticks.SECOND;
  }

  private void moveTo(long instant) {
    if (area > 0) {
      // Spread over the sample's middle, where no rounding can move it to a neighbour.
      double seconds = Ticks.seconds(step);
      double from = Ticks.seconds(sampleEnd) - 0.75 * seconds;
      recorder.add(from, from + seconds / 2, 2 * area / step);
      area = 0;
    }
    sampleEnd = (instant + step - 1) / step * step;
  }

  public Series finish(Series.Quantity quantity, String subject, long end, double factor) {
    moveTo(end);
    Series series = recorder.finish(quantity, subject, Ticks.seconds(end));
    double[] values = series.values();
    Arrays.setAll(values, i -> factor * values[i]);
    return series;
  }
}
