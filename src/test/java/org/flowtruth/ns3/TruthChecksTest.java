package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.ns3.RealNs3.ENGINE;
import static org.flowtruth.ns3.RealNs3.flows;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.flowtruth.analysis.soundness.TruthChecks;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of unsound truth, on real ns-3, beside a sound one. */
class TruthChecksTest {
  private static List<String> codes(Scenario scenario) {
    List<Outcome> runs =
        LongStream.rangeClosed(1, 3)
            .mapToObj(seed -> ENGINE.run(scenario, new RunOptions(seed, true)))
            .toList();
    return TruthChecks.of(scenario, runs).stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "above-capacity, above-capacity",
    "no-noise, identical-replications",
    "incast, long-timers"
  })
  void aFaultIsNamed(String file, String code) {
    assertThat(codes(ScenarioReader.read(Path.of("src/test/resources/faults", file + ".json"))))
        .contains(code);
  }

  @Test
  void aWindowThatOpensInTheJitterIsNamed() {
    assertThat(codes(flows("", "").measure("'warmup': '0s', 'duration': '1s'").scenario()))
        .contains("short-warmup");
  }

  @Test
  void aRateThatStillClimbsIsNamed() {
    // The tiny queue ends slow start early; Reno then adds one of the pipe's 330 packets a round
    // trip.
    Scenario climbing =
        flows("")
            .over("10Mbps", "200ms")
            .queue("'type': 'droptail', 'limit': 5")
            .measure("'warmup': '8s', 'duration': '30s'")
            .scenario();
    assertThat(codes(climbing)).containsExactly("short-warmup");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "'count': 3",
        "'variant': 'cubic', 'count': 2",
        "'variant': 'vegas'",
        "'kind': 'udp', 'rate': '1Mbps'"
      })
  void ordinaryScenariosHaveNone(String flow) {
    assertThat(codes(flows(flow).measure("").scenario())).isEmpty();
  }

  @Test
  void bareRatesAreCheckedToo() {
    Scenario scenario = flows("", "").scenario();
    Outcome over =
        Outcome.ok(20, List.of(FlowResult.of("f0", 1.2e6), FlowResult.of("f1", 1.2e6)), List.of());
    assertThat(TruthChecks.of(scenario, List.of(over)))
        .singleElement()
        .asString()
        .contains("above-capacity", "(f0, f1)");
    assertThat(TruthChecks.of(scenario, List.of(Outcome.failed("no figures")))).isEmpty();
  }
}
