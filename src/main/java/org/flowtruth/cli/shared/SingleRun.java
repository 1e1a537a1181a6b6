package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.EngineChoice;
import org.flowtruth.truth.LeanTruth;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.TruthRuns;

/** One run of any engine that a command names, which is not stored. */
public final class SingleRun {
  private SingleRun() {}

  /**
   * A model's outcome has its warnings of validity, and a simulator's those of a truth.
   *
   * @param review what is done to a model's outcome, and not to a simulator's
   */
  public static Outcome of(
      String engine,
      Scenario scenario,
      RunOptions options,
      UnaryOperator<Outcome> review,
      ModelOptions models,
      Ns3Options ns3,
      PrintWriter err) {
    EngineChoice choice = EngineChoice.of(engine, text -> models.catalog().resolve(text));
    Model model = choice.model();
    if (model != null && !choice.text().equals(LeanTruth.NAME)) {
      return review.apply(model.runWithWarnings(scenario, options));
    }
    try (TruthEngine truth = choice.open(ns3.settings(err));
        TerminalProgress progress = new TerminalProgress(err)) {
      progress.begin(truth.title(), 1);
      double[] shown = {0};
      // Some checks read the series, unless there are too many flows to record them unasked.
      Outcome outcome =
          truth.run(
              scenario,
              new RunOptions(options.seed(), options.series() || scenario.flows().size() <= 1000),
              share -> {
                progress.advance(share - shown[0], "");
                shown[0] = share;
              });
      return TruthRuns.checked(scenario, List.of(outcome)).get(0);
    }
  }
}
