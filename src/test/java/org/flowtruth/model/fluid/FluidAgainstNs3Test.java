package org.flowtruth.model.fluid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.shared.dynamic.Runs;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

class FluidAgainstNs3Test {
  @Test
  void twoRedBottlenecksAgreeInGoodputAndQueue() {
    Scenario scenario = ScenarioReader.read(Path.of("validation/liu/two-red-k1.json"));
    Outcome fluid = Runs.ok("fluid", scenario);
    Outcome truth;
    try (Ns3Engine ns3 = Ns3Engine.open(Ns3Settings.defaults())) {
      truth = ns3.run(scenario, RunOptions.of(1));
    }

    assertThat(truth.flows()).as(truth.message()).hasSize(3);
    for (int f = 0; f < 3; f++) {
      assertThat(Runs.pps(fluid, f)).isCloseTo(Runs.pps(truth, f), withinPercentage(10));
    }
    for (int channel : scenario.route(2)) {
      if (scenario.network().link(channel).queue() instanceof QueueDisc.Red) {
        assertThat(fluid.links().get(channel).meanQueuePackets())
            .isCloseTo(truth.links().get(channel).meanQueuePackets(), withinPercentage(25));
      }
    }
  }
}
