package org.flowtruth.lean;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.Scenarios;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.Sha256;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

/** Stored runs are reused while the revision stands, so answers must not move without it. */
class RevisionTest {
  private static final String RECORDED = "7:ab5c6d25235572a9";

  private static final List<String> QUEUES =
      List.of("droptail", "step", "red", "codel", "fqcodel", "pie", "pi", "rem", "avq");

  private static Scenario scenario(int index) {
    String type = QUEUES.get(index % QUEUES.size());
    return Scenarios.of(
        "'tcp': {'ecn': %b, 'sack': %b, 'handshake': %b}"
            .formatted(index % 2 == 0, index % 4 != 3, index % 5 != 0),
        "'queue': {'type': '%s', 'limit': 60%s}"
            .formatted(type, type.equals("step") ? ", 'threshold': 10" : ""),
        "'links': [{'a': 'a', 'b': 'r', 'bandwidth': '20Mbps', 'latency': '1ms', 'loss': 1e-4},"
            + " {'a': 'r', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '10ms'}]",
        """
        'flows': [
          {'id': 'reno', 'from': 'a', 'to': 'b', 'stop': '9s'},
          {'id': 'cubic', 'from': 'a', 'to': 'b', 'variant': 'cubic'},
          {'id': 'vegas', 'from': 'b', 'to': 'a', 'variant': 'vegas'},
          {'id': 'dctcp', 'from': 'b', 'to': 'r', 'variant': 'dctcp', 'size': '2MB'},
          {'id': 'bbr', 'from': 'r', 'to': 'b', 'variant': 'bbr', 'start': '1s'},
          {'id': 'udp', 'from': 'a', 'to': 'b', 'kind': 'udp', 'rate': '1Mbps'},
          {'id': 'mice', 'from': 'a', 'to': 'b', 'kind': 'mice', 'arrivalRate': 3, 'size': '9kB'},
          {'id': 'web', 'from': 'b', 'to': 'a', 'kind': 'onoff', 'size': '30kB', 'thinkTime': '1s'}
        ]""",
        "'measure': {'warmup': '2s', 'duration': '12s'}");
  }

  @Test
  void answersChangeOnlyWithTheRevision() {
    StringBuilder answers = new StringBuilder();
    for (int index = 0; index < 2 * QUEUES.size(); index++) {
      Outcome outcome = new LeanEngine().run(scenario(index), new RunOptions(index, true));
      assertThat(outcome.message()).isEmpty();
      answers.append(outcome.flows()).append(outcome.links()).append(outcome.warnings());
      outcome.series().forEach(series -> answers.append(Arrays.hashCode(series.values())));
    }
    // Java versions print the last digits of a double differently.
    String rounded = answers.toString().replaceAll("(\\.\\d{6})\\d+", "$1");
    assertThat(LeanEngine.REVISION + ":" + Sha256.shortHex(rounded))
        .as("lean's answers have changed: raise LeanEngine.REVISION, and record the new digest")
        .isEqualTo(RECORDED);
  }

  @Test
  void aSeedDecidesTheOutcome() {
    Scenario scenario = scenario(2);
    Outcome first = new LeanEngine().run(scenario, RunOptions.of(1));
    assertThat(new LeanEngine().run(scenario, RunOptions.of(1))).isEqualTo(first);
    assertThat(new LeanEngine().run(scenario, new RunOptions(1, true)).flows())
        .isEqualTo(first.flows());
    assertThat(new LeanEngine().run(scenario, RunOptions.of(2))).isNotEqualTo(first);
  }
}
