package org.flowtruth.analysis.score;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.flowtruth.analysis.slowdown.SizeBin;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.analysis.slowdown.Slowdowns;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;

/** One figure for how wrong a model is on a scenario: what is ranked, gated or hunted. */
public enum Metric {
  MEAN("MeanLogErr", "mean_log_err"),
  MAX("MaxLogErr", "max_log_err"),
  P50("p50 slowdown error", "p50_slowdown_err"),
  P99("p99 slowdown error", "p99_slowdown_err"),
  WASSERSTEIN("Wasserstein distance", "wasserstein");

  public static final List<Metric> OF_SLOWDOWNS = List.of(P50, P99, WASSERSTEIN);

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

  public boolean isOfSlowdowns() {
    return this != MEAN && this != MAX;
  }

  /** The two that tables and figures show when this one rules. */
  public List<Metric> shown() {
    return isOfSlowdowns() ? List.of(this, MEAN) : List.of(MEAN, MAX);
  }

  /** For {@code MEAN} and {@code MAX} only. */
  public double of(LogError error) {
    return this == MAX ? error.max() : error.mean();
  }

  /** The same of one figure for each flow. */
  public double of(double[] ofFlows) {
    DoubleStream figures = Arrays.stream(ofFlows);
    return (this == MAX ? figures.max() : figures.average()).orElseThrow();
  }

  /** The size of an {@code OK} prediction's error; NaN if it has none. */
  public double of(Outcome prediction, Truth truth) {
    if (!isOfSlowdowns()) {
      return of(truth.errorOf(prediction));
    }
    SlowdownTruth all = new SlowdownTruth(truth, SizeBin.ALL);
    return Math.abs(signed(all.of(prediction), all));
  }

  /** The same between two replications; NaN if there is none. */
  public double noise(Truth truth) {
    return isOfSlowdowns()
        ? noise(new SlowdownTruth(truth, SizeBin.ALL))
        : truth.noise().map(this::of).orElse(Double.NaN);
  }

  double signed(Slowdowns predicted, SlowdownTruth truth) {
    return this == WASSERSTEIN
        ? predicted.distanceTo(truth.mean())
        : truth.error(predicted, percent());
  }

  double noise(SlowdownTruth truth) {
    return this == WASSERSTEIN ? truth.distanceNoise() : truth.noise(percent());
  }

  int percent() {
    return this == P50 ? 50 : 99;
  }
}
