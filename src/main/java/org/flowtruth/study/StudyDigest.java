package org.flowtruth.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.flowtruth.analysis.ranking.ErrorLimit;
import org.flowtruth.compare.LogError;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.truth.Replications;

/** What a study's user must hear at its end: setbacks, counted, and each model's mean error. */
public final class StudyDigest {
  private static final int MOST_CHARACTERS = 600;

  private final Replications replications;
  private final int scenarios;
  private final Map<String, DoubleSummaryStatistics> errors = new LinkedHashMap<>();
  private final Map<String, Setback> setbacks = new LinkedHashMap<>();
  private boolean anyFailed;

  private record Setback(int scenarios, String first) {}

  StudyDigest(Plan plan) {
    replications = plan.study().replications();
    scenarios = plan.size();
    plan.study()
        .modelNames()
        .forEach(model -> errors.put(model.label(), new DoubleSummaryStatistics()));
  }

  void add(ScenarioResult result) {
    String name = result.scenario().name();
    result.truthRuns().stream()
        .filter(run -> !run.isOk())
        .findFirst()
        .ifPresent(run -> addWithoutFigures(ScenarioResult.NS3, run, name));
    Set<String> codes = new HashSet<>();
    result.truthRuns().stream()
        .flatMap(run -> run.warnings().stream())
        .filter(warning -> codes.add(warning.code()))
        .forEachOrdered(
            warning -> count("warning: ns-3: " + warning.code(), name, warning.message()));
    if (replications.isAdaptive() && !result.seeds().isEmpty() && result.truth().isPresent()) {
      double halfWidth = Replications.halfWidth(result.truth().get());
      if (halfWidth > replications.tolerance()) {
        count(
            "warning: " + replications.most() + " replications miss the tolerance",
            name,
            "the interval is " + Numbers.rounded(halfWidth, 2));
      }
    }
    for (ScenarioResult.ModelResult model : result.models()) {
      LogError error = model.comparison().error();
      if (error != null) {
        Objects.requireNonNull(errors.get(model.label())).accept(error.mean());
      } else if (!model.outcome().isOk()) {
        addWithoutFigures(model.label(), model.outcome(), name);
      }
    }
  }

  private void addWithoutFigures(String engine, Outcome outcome, String scenario) {
    boolean failed = outcome.status() == Status.FAILED;
    anyFailed |= failed;
    count(
        (failed ? "flowtruth: " : "warning: ") + engine + ": " + Spelling.of(outcome.status()),
        scenario,
        outcome.message());
  }

  private void count(String what, String scenario, String why) {
    String shown = why.length() > MOST_CHARACTERS ? why.substring(0, MOST_CHARACTERS) + "..." : why;
    setbacks.merge(
        what,
        new Setback(1, scenario + ": " + shown),
        (known, next) -> new Setback(known.scenarios() + 1, known.first()));
  }

  /** Whether ns-3 or a model failed on some scenario. */
  public boolean anyFailed() {
    return anyFailed;
  }

  /** A line for each kind of failure or warning, with its first case. */
  public List<String> setbacks() {
    List<String> lines = new ArrayList<>();
    setbacks.forEach(
        (what, setback) ->
            lines.add(
                what
                    + " in "
                    + Phrases.count(setback.scenarios(), "scenario")
                    + (setback.scenarios() == 1 ? ", " : ", such as ")
                    + setback.first()));
    return lines;
  }

  /** Whether every model is within the limit. */
  public boolean passes(ErrorLimit limit, Consumer<String> messages) {
    boolean passes = true;
    for (Map.Entry<String, DoubleSummaryStatistics> model : errors.entrySet()) {
      passes &=
          limit.passes(model.getKey(), "mean MeanLogErr", model.getValue(), scenarios, messages);
    }
    return passes;
  }
}
