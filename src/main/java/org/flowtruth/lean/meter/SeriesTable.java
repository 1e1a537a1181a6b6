package org.flowtruth.lean.meter;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.engine.Series;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Measure;

/**
 * Time series, as the differences of running totals that are read once in each step. So a packet
 * costs them nothing.
 */
public final class SeriesTable {
  private static final long MOST_VALUES = 40_000_000;

  /** The integral of a quantity over the ticks up to an instant. */
  public interface Total {
    double until(long instant);
  }

  private record Column(Series.Quantity quantity, String subject, Total total) {}

  private final List<Column> columns = new ArrayList<>();
  private final int maxSamples;
  private List<double[]> rows = new ArrayList<>();
  private double stepSeconds;

  public SeriesTable(Measure measure) {
    maxSamples = measure.maxSamples();
    stepSeconds = measure.sampleSeconds();
  }

  public void add(Series.Quantity quantity, String subject, Total total) {
    columns.add(new Column(quantity, subject, total));
  }

  public long nextDue() {
    return columns.isEmpty() ? Ticks.NEVER : endOfStep(rows.size());
  }

  private long endOfStep(int index) {
    return Ticks.of((index + 1) * stepSeconds);
  }

  /**
   * At {@link #nextDue}, if the run goes on. The step doubles rather than pass the most samples.
   */
  public void sample() {
    read(nextDue());
    if (rows.size() == maxSamples) {
      List<double[]> all = rows;
      rows = new ArrayList<>();
      for (int i = 1; i < maxSamples; i += 2) {
        rows.add(all.get(i));
      }
      stepSeconds *= 2;
    }
  }

  private void read(long instant) {
    double[] row = new double[columns.size()];
    for (int column = 0; column < row.length; column++) {
      row[column] = columns.get(column).total().until(instant);
    }
    rows.add(row);
  }

  public boolean isTooLarge() {
    return (rows.size() + 1L) * columns.size() > MOST_VALUES;
  }

  /** A last, partial step is the mean over its own length. */
  public List<Series> finish(long end) {
    read(end);
    double[] lengths = new double[rows.size()];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = Math.max(1, Math.min(end, endOfStep(i)) - endOfStep(i - 1));
    }
    return IntStream.range(0, columns.size()).mapToObj(column -> series(column, lengths)).toList();
  }

  private Series series(int column, double[] lengths) {
    double[] values = new double[lengths.length];
    double before = 0;
    for (int i = 0; i < values.length; i++) {
      double total = rows.get(i)[column];
      values[i] = Math.max(0, total - before) / lengths[i];
      before = total;
    }
    Column of = columns.get(column);
    return new Series(of.quantity(), of.subject(), stepSeconds, values);
  }
}
