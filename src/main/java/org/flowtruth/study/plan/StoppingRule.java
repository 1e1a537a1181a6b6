package org.flowtruth.study.plan;

import java.util.List;
import org.flowtruth.compare.Truth;
import org.flowtruth.compare.Verdict;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.ReplicationRule;
import org.flowtruth.truth.TruthEngine;

/** When a study has enough replications of a scenario on one engine. */
record StoppingRule(Study study, TruthEngine engine) implements ReplicationRule {
  @Override
  public int least() {
    return study.judging().replications().least();
  }

  @Override
  public int most() {
    return study.judging().replications().most();
  }

  @Override
  public int wanted(Scenario scenario, List<Outcome> runs) {
    Judging judging = study.judging();
    Truth truth = judging.criterion().truth(scenario, runs);
    if (!judging.replications().untilDecided()) {
      return judging.replications().wanted(truth);
    }
    Scenario asRun = engine.asRun(scenario);
    boolean undecided =
        study.models().stream()
            .map(
                model ->
                    judging
                        .criterion()
                        .compare(
                            model.label(), model.run(asRun, RunOptions.of(judging.seed())), truth)
                        .verdict())
            .anyMatch(verdict -> verdict != null && verdict.kind() == Verdict.Kind.UNDECIDED);
    return undecided ? Math.min(most(), 2 * runs.size()) : runs.size();
  }
}
