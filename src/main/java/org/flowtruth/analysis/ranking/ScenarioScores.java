package org.flowtruth.analysis.ranking;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The little that is kept of a scenario while a whole study is read. A figure that is lacking is
 * NaN.
 *
 * @param index its place in the study
 * @param topology scenarios that share it are resampled together
 * @param sample scenarios that share it are copies, and count once
 * @param simulated whether its truth is an engine's, which has links and series
 * @param runsToCompletion whether it measures every flow's completion
 * @param load what its transfers offer the busiest channel
 * @param cells one for each model
 */
public record ScenarioScores(
    int index,
    String name,
    Map<String, String> swept,
    String topology,
    String sample,
    int flows,
    boolean simulated,
    boolean runsToCompletion,
    double load,
    Map<Metric, Double> noises,
    Map<Metric, Double> floors,
    List<Cell> cells) {
  /** One model's result; a percentile's error has its sign. */
  public record Cell(
      ScoreStatus status,
      Map<Metric, Double> errors,
      int starvedFlows,
      int unansweredFlows,
      @Nullable Double windowLimitedShare,
      @Nullable Verdict verdict) {
    public static Cell without(ScoreStatus status) {
      return new Cell(status, Map.of(), 0, 0, null, null);
    }
  }

  /** The first of each set of copies. */
  public static List<ScenarioScores> distinct(List<ScenarioScores> scenarios) {
    Set<String> samples = new HashSet<>();
    return scenarios.stream().filter(scenario -> samples.add(scenario.sample)).toList();
  }

  public ScenarioScores withCells(List<Cell> others) {
    return new ScenarioScores(
        index,
        name,
        swept,
        topology,
        sample,
        flows,
        simulated,
        runsToCompletion,
        load,
        noises,
        floors,
        others);
  }

  public boolean isScored(int model) {
    return cells.get(model).status() == ScoreStatus.OK;
  }

  public boolean isScored() {
    return badness().isPresent();
  }

  /** The size of a model's error. */
  public double error(int model, Metric metric) {
    return Math.abs(signedError(model, metric));
  }

  public double signedError(int model, Metric metric) {
    return cells.get(model).errors().getOrDefault(metric, Double.NaN);
  }

  /** One replication of the truth against another. */
  public double noise(Metric metric) {
    return noises.getOrDefault(metric, Double.NaN);
  }

  /** What a perfect model would score. */
  public double floor(Metric metric) {
    return floors.getOrDefault(metric, Double.NaN);
  }

  /** MeanLogErr, averaged over the models that have one: what "the worst scenario" goes by. */
  public OptionalDouble badness() {
    return IntStream.range(0, cells.size())
        .filter(this::isScored)
        .mapToDouble(model -> error(model, Metric.MEAN))
        .average();
  }
}
