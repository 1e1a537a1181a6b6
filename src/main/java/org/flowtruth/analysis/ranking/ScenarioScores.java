package org.flowtruth.analysis.ranking;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.flowtruth.compare.LogError;
import org.jspecify.annotations.Nullable;

/**
 * The little that is kept of a scenario while a whole study is read.
 *
 * @param index its place in the study
 * @param simulated whether its truth is ns-3's, which has links and series
 * @param runsToCompletion whether it measures every flow's completion
 * @param cells one for each model
 */
public record ScenarioScores(
    int index,
    String name,
    Map<String, String> swept,
    int flows,
    boolean simulated,
    boolean runsToCompletion,
    @Nullable LogError noise,
    List<Cell> cells) {

  /** One model's result. */
  public record Cell(
      ScoreStatus status,
      @Nullable LogError error,
      int starvedFlows,
      @Nullable Double windowLimitedShare) {}

  public boolean isScored(int model) {
    return cells.get(model).status() == ScoreStatus.OK;
  }

  public boolean isScored() {
    return badness().isPresent();
  }

  /** A model's error, or NaN if it has none. */
  public double error(int model, Metric metric) {
    LogError error = cells.get(model).error();
    return error == null ? Double.NaN : metric.of(error);
  }

  /** The truth's own noise, or NaN if it has one replication. */
  public double noise(Metric metric) {
    return noise == null ? Double.NaN : metric.of(noise);
  }

  /** MeanLogErr, averaged over the models that have one: what "the worst scenario" goes by. */
  public OptionalDouble badness() {
    return cells.stream()
        .map(Cell::error)
        .filter(Objects::nonNull)
        .mapToDouble(LogError::mean)
        .average();
  }
}
