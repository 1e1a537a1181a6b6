package org.flowtruth.hunt.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleBinaryOperator;
import org.flowtruth.Scenarios;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

/** Made-up truths, whose one flow gets a rate that depends on the link's latency and the seed. */
class JuryTest {
  private static final Scenario SCENARIO =
      Scenarios.of(Scenarios.ONE_LINK, "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'}]");
  private static final Model MODEL = new Model("m", "m", (scenario, options) -> rate(8e6));

  private static Outcome rate(double bps) {
    return Outcome.ok(40, List.of(FlowResult.of("f", bps)), List.of());
  }

  private static Jury jury(int budget, DoubleBinaryOperator bpsByLatencyAndSeed) {
    Referee.Simulator simulator =
        (scenario, seed) ->
            CompletableFuture.completedFuture(
                rate(bpsByLatencyAndSeed.applyAsDouble(scenario.latencySeconds(0), (double) seed)));
    return new Jury(
        List.of(new Referee(TruthName.NS3, true, simulator, s -> s)), MODEL, Metric.MAX, 1, budget);
  }

  @Test
  void replicationsThatDoNotDifferNeedALatencyChangeToConfirm() {
    Jury sturdy = jury(4, (latency, seed) -> 1e6);
    assertThat(sturdy.ruleOrThrow(SCENARIO, 3).isCounterExample()).isTrue();
    assertThat(sturdy.spentRuns()).isEqualTo(4);

    Jury lucky = jury(4, (latency, seed) -> latency == 0.01 ? 1e6 : 7e6);
    assertThat(lucky.ruleOrThrow(SCENARIO, 3).dispute()).contains("from 2.08 to 0.13");

    Jury poor = jury(3, (latency, seed) -> 1e6);
    assertThat(poor.ruleOrThrow(SCENARIO, 3).dispute()).contains("the budget of runs is spent");
  }

  @Test
  void replicationsThatDifferNeedNoneAndARunIsPaidForOnce() {
    Jury jury = jury(3, (latency, seed) -> 1e6 + 1e5 * seed);
    assertThat(jury.ruleOrThrow(SCENARIO, 3).isCounterExample()).isTrue();
    assertThat(jury.ruleOrThrow(SCENARIO, 3).isCounterExample()).isTrue();
    assertThat(jury.spentRuns()).isEqualTo(3);
  }
}
