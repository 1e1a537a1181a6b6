package org.flowtruth.truth;

import java.util.function.DoubleConsumer;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.Version;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;

/** A model as the truth. Its code may change under one name, so its runs are never stored. */
record InProcessTruth(Model model) implements TruthEngine {
  private static final int MOST_FLOWS_WITH_SERIES = 1000;

  @Override
  public TruthName name() {
    return TruthName.of(model.label());
  }

  @Override
  public Provenance provenance() {
    return new Provenance(Version.current(), model.resolved());
  }

  @Override
  public boolean isStored() {
    return false;
  }

  @Override
  public Scenario asRun(Scenario scenario) {
    return scenario;
  }

  @Override
  public double nominalSeconds(Scenario scenario) {
    return 0;
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress) {
    return model.run(
        scenario,
        new RunOptions(
            options.seed(), options.series() && scenario.flows().size() <= MOST_FLOWS_WITH_SERIES));
  }
}
