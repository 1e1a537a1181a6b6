package org.flowtruth.lean;

import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.scenario.Scenario;

/** What a run took, for tests and benchmarks. */
public record LeanRun(long hops, int packetRows) {
  public static LeanRun of(Scenario scenario, RunOptions options) {
    Simulation simulation = new Simulation(scenario, options);
    Outcome outcome = simulation.run();
    if (!outcome.isOk()) {
      throw new IllegalStateException(outcome.message());
    }
    return new LeanRun(simulation.hops(), simulation.packetRows());
  }
}
