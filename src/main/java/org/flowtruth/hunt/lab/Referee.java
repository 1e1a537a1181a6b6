package org.flowtruth.hunt.lab;

import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruth;

/**
 * An engine that a model is held against.
 *
 * @param dear whether its runs count against the budget, as ns-3's do
 * @param asRun fills in what a scenario leaves to the truth
 */
public record Referee(
    TruthName name, boolean dear, Simulator simulator, UnaryOperator<Scenario> asRun) {
  /** The source of runs. */
  @FunctionalInterface
  public interface Simulator {
    CompletableFuture<Outcome> submit(Scenario scenario, long seed);
  }

  /** Only dear runs are stored: a search makes thousands of others, each faster than its file. */
  public static Referee of(GroundTruth truth) {
    TruthName name = truth.engine().name();
    boolean dear = Ns3Settings.namesNs3(name.name());
    return new Referee(
        name, dear, dear ? truth::submit : truth::submitUnstored, truth.engine()::asRun);
  }
}
