package org.flowtruth.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.plan.Case;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.truth.Replicator;
import org.jspecify.annotations.Nullable;

/** Runs the models on a scenario whose truth is at hand, and compares. */
final class Scoring {
  // Beyond these, the models' time series would cost more to write than the models to run.
  private static final int MOST_SCENARIOS_WITH_SERIES = 1000;
  private static final int MOST_FLOWS_WITH_SERIES = 200;
  private static final int MOST_CHANNELS_WITH_SERIES = 32;

  private Scoring() {}

  static ScenarioResult score(Plan plan, Plan.Item item, @Nullable Replicator simulations) {
    Case made = plan.load(item);
    Scenario scenario = made.scenario();
    boolean series =
        plan.size() <= MOST_SCENARIOS_WITH_SERIES
            && scenario.flows().size() <= MOST_FLOWS_WITH_SERIES;
    RunOptions options = new RunOptions(plan.study().seed(), series);
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    for (Model model : plan.study().models()) {
      predictions.put(model.label(), trimmed(model.runWithWarnings(scenario, options), scenario));
    }
    predictions.putAll(made.predicted());
    List<Long> seeds = List.of();
    List<Outcome> truth = made.givenTruth();
    if (simulations != null && made.needsNs3()) {
      seeds = simulations.seeds(plan.subject(item));
      truth = simulations.outcomes(plan.subject(item), OutcomeJson.WHOLE);
    }
    return ScenarioResult.of(scenario, made.swept(), made.truthSource(), seeds, truth, predictions);
  }

  private static Outcome trimmed(Outcome outcome, Scenario scenario) {
    boolean channels = scenario.network().channelCount() <= MOST_CHANNELS_WITH_SERIES;
    return outcome.withSeries(
        outcome.series().stream()
            .filter(series -> channels || series.quantity() == Series.Quantity.GOODPUT_BPS)
            // JSON has no NaN, and nothing checks the series of a user's model.
            .filter(series -> Arrays.stream(series.values()).allMatch(Double::isFinite))
            .toList());
  }
}
