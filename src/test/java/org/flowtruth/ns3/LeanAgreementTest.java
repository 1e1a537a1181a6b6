package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowtruth.Scenarios;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.lean.LeanEngine;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Without jitter or random queues, lean and real ns-3 can lose and repair the same packets. */
class LeanAgreementTest {
  @ParameterizedTest
  @ValueSource(ints = {25, 40})
  void twoTransfersThatOverflowAQueueEndWithinAMicrosecond(int limit) {
    Scenario scenario =
        Scenarios.of(
            "'queue': {'type': 'droptail', 'limit': " + limit + "}",
            """
            'links': [
              {'a': 'a', 'b': 'r', 'bandwidth': '47Mbps', 'latency': '1.3ms'},
              {'a': 'c', 'b': 'r', 'bandwidth': '31Mbps', 'latency': '7.1ms'},
              {'a': 'r', 'b': 'b', 'bandwidth': '8.3Mbps', 'latency': '10.7ms'}],
            'flows': [
              {'id': 'f', 'from': 'a', 'to': 'b', 'size': '1MB'},
              {'id': 'g', 'from': 'c', 'to': 'b', 'size': '1MB', 'start': '0.3s'}],
            'measure': {'mode': 'all-completions', 'startJitter': '0s'}""");
    Outcome truth = RealNs3.run(scenario);
    Outcome lean = new LeanEngine().run(scenario, RunOptions.of(1));
    for (int f = 0; f < 2; f++) {
      FlowResult expected = truth.flows().get(f);
      FlowResult flow = lean.flows().get(f);
      assertThat(flow.details().get("lost_packets"))
          .isPositive()
          .isEqualTo(expected.details().get("lost_packets"));
      assertThat(flow.completionSeconds()).isCloseTo(expected.completionSeconds(), within(1e-6));
    }
  }
}
