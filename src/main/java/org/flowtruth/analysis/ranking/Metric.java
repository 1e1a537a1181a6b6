package org.flowtruth.analysis.ranking;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.flowtruth.compare.LogError;

/** The two error measures, which figures show side by side, and of which a hunt raises one. */
public enum Metric {
  MEAN("MeanLogErr", "mean_log_err"),
  MAX("MaxLogErr", "max_log_err");

  private final String title;
  private final String column;

  Metric(String title, String column) {
    this.title = title;
    this.column = column;
  }

  public String title() {
    return title;
  }

  public String column() {
    return column;
  }

  /** Its place in a pair of figures. */
  public int index() {
    return this == MEAN ? 0 : 1;
  }

  public double of(LogError error) {
    return this == MEAN ? error.mean() : error.max();
  }

  /** The same of one figure for each flow. */
  public double of(double[] ofFlows) {
    DoubleStream figures = Arrays.stream(ofFlows);
    return (this == MAX ? figures.max() : figures.average()).orElseThrow();
  }
}
