package org.flowtruth.study.results;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;

/**
 * All that a study found for one scenario.
 *
 * @param swept its swept parameters' values, as the study file wrote them: {@code 10Mbps}, {@code
 *     4}
 * @param truthSource {@link #NS3}, or the name of the user's file of rates
 * @param seeds one for each ns-3 run; empty for a file of rates
 * @param truthRuns the replications, failed ones too, or the user's rates
 * @param truth empty unless every one of those runs is {@code OK}
 */
public record ScenarioResult(
    Scenario scenario,
    Map<String, String> swept,
    String truthSource,
    List<Long> seeds,
    List<Outcome> truthRuns,
    Optional<Truth> truth,
    List<ModelResult> models) {
  public static final String NS3 = "ns-3";

  /** A model's outcome, with its warnings, and its row of {@code summary.csv}. */
  public record ModelResult(String label, Outcome outcome, Comparison comparison) {}

  /** Compares each model's outcome, given by label and in the tables' order, with the truth. */
  public static ScenarioResult of(
      Scenario scenario,
      Map<String, String> swept,
      String truthSource,
      List<Long> seeds,
      List<Outcome> truthRuns,
      Map<String, Outcome> predictions) {
    Optional<Outcome> failed = truthRuns.stream().filter(run -> !run.isOk()).findFirst();
    Optional<Truth> truth =
        failed.isPresent() ? Optional.empty() : Optional.of(new Truth(scenario, truthRuns));
    List<ModelResult> models =
        predictions.entrySet().stream()
            .map(
                model ->
                    new ModelResult(
                        model.getKey(),
                        model.getValue(),
                        truth.isPresent()
                            ? Comparison.of(model.getKey(), model.getValue(), truth.get())
                            : Comparison.withoutTruth(model.getKey(), failed.orElseThrow())))
            .toList();
    return new ScenarioResult(scenario, swept, truthSource, seeds, truthRuns, truth, models);
  }

  public Optional<ModelResult> model(String label) {
    return models.stream().filter(model -> model.label().equals(label)).findFirst();
  }

  /** The little that rankings and figures need; {@code index} is its place in the study. */
  public ScenarioScores scores(int index, String name, List<String> labels) {
    return new ScenarioScores(
        index,
        name,
        swept,
        scenario.flows().size(),
        !seeds.isEmpty() && truth.isPresent(),
        scenario.measure().mode() == Measure.Mode.ALL_COMPLETIONS,
        truth.flatMap(Truth::noise).orElse(null),
        labels.stream().map(this::cell).toList());
  }

  private ScenarioScores.Cell cell(String label) {
    Comparison row = model(label).map(ModelResult::comparison).orElse(null);
    if (row == null || truth.isEmpty()) {
      return new ScenarioScores.Cell(
          row == null ? ScoreStatus.NOT_GIVEN : ScoreStatus.NO_TRUTH, null, 0, null);
    }
    return new ScenarioScores.Cell(
        ScoreStatus.of(row.status()), row.error(), row.starvedFlows(), row.windowLimitedShare());
  }
}
