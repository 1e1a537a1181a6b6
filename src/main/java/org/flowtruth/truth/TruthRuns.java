package org.flowtruth.truth;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.analysis.soundness.TruthChecks;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;

/** The last look at a truth's replications before anything is held against them. */
public final class TruthRuns {
  private TruthRuns() {}

  /**
   * Each run with its engine's warnings of today, and the first with those that concern them all.
   */
  public static List<Outcome> reviewed(TruthEngine engine, Scenario scenario, List<Outcome> runs) {
    return checked(scenario, runs.stream().map(run -> engine.reviewed(scenario, run)).toList());
  }

  /** The same for a user's own measurements. */
  public static List<Outcome> checked(Scenario scenario, List<Outcome> runs) {
    List<Outcome> checked = new ArrayList<>(runs);
    checked.set(0, runs.get(0).plusWarnings(TruthChecks.of(scenario, runs)));
    return List.copyOf(checked);
  }
}
