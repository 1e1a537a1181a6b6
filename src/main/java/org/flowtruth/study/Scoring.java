package org.flowtruth.study;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.study.plan.Case;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.TruthRuns;

/** Runs the models on a scenario whose truth is at hand, and compares. */
final class Scoring {
  // Beyond these, the models' time series would cost more to write than the models to run.
  private static final int MOST_SCENARIOS_WITH_SERIES = 1000;
  private static final int MOST_FLOWS_WITH_SERIES = 200;
  private static final int MOST_CHANNELS_WITH_SERIES = 32;

  private Scoring() {}

  /**
   * The scenario's results by their truth's place in the plan; the user's own truth takes the
   * first.
   */
  static SortedMap<Integer, ScenarioResult> score(
      Plan plan, Plan.Item item, List<Replicator> truths) {
    Case made = plan.load(item);
    Scenario scenario = made.scenario();
    Criterion criterion = plan.study().judging().criterion();
    SortedMap<Integer, ScenarioResult> results = new TreeMap<>();
    if (!item.simulated()) {
      Scoresheet sheet =
          new Scoresheet(
              scenario,
              criterion,
              TruthName.ofFiles(made.truthFiles()),
              TruthRuns.checked(scenario, made.givenTruth()),
              predict(plan, made, scenario));
      results.put(0, new ScenarioResult(made.swept(), List.of(), sheet));
    }
    // Truths that fill a scenario in alike share the models' runs.
    Map<Tcp, Map<String, Outcome>> predictions = new HashMap<>();
    for (int truth = 0; truth < truths.size(); truth++) {
      if (plan.runsOn(truth, item)) {
        Replicator runs = truths.get(truth);
        Scenario asRun = runs.engine().asRun(scenario);
        Scoresheet sheet =
            new Scoresheet(
                scenario,
                criterion,
                runs.engine().name(),
                runs.runs(scenario, item.digest()),
                predictions.computeIfAbsent(asRun.tcp(), unused -> predict(plan, made, asRun)));
        results.put(truth, new ScenarioResult(made.swept(), runs.seeds(item.digest()), sheet));
      }
    }
    return results;
  }

  private static Map<String, Outcome> predict(Plan plan, Case made, Scenario scenario) {
    boolean series =
        plan.size() <= MOST_SCENARIOS_WITH_SERIES
            && scenario.flows().size() <= MOST_FLOWS_WITH_SERIES;
    RunOptions options = new RunOptions(plan.study().judging().seed(), series);
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    for (Model model : plan.study().models()) {
      predictions.put(model.label(), trimmed(model.runWithWarnings(scenario, options), scenario));
    }
    predictions.putAll(made.predicted());
    return predictions;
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
