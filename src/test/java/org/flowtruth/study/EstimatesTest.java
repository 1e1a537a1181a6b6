package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.Scenarios;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.Replications;
import org.flowtruth.truth.cost.ExpectedPayload;
import org.flowtruth.truth.cost.TimeForecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatesTest {
  private static final Scenario ONE_FLOW = scenario("", "'warmup': '10s', 'duration': '10s'");

  private static Scenario scenario(String flowKeys, String measure) {
    return Scenarios.of(
        Scenarios.ONE_LINK,
        "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'" + flowKeys + "}]",
        "'measure': {" + measure + "}");
  }

  private static Truth truth(double... goodputsBps) {
    return new Truth(
        ONE_FLOW,
        Arrays.stream(goodputsBps)
            .mapToObj(bps -> Outcome.ok(10, List.of(FlowResult.of("f", bps)), List.of()))
            .toList());
  }

  /** The link carries 1 MB a second, and the run lasts 20 s. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                  | 20e6
          , 'count': 4                                        | 5e6
          , 'start': '5s', 'stop': '8s'                       | 3e6
          , 'size': '2MB'                                     | 2e6
          , 'kind': 'udp', 'rate': '16Mbps'                   | 40e6
          , 'kind': 'mice', 'arrivalRate': 5, 'size': '10kB'  | 1e6
          , 'kind': 'mice', 'arrivalRate': 500, 'size': '1MB' | 20e6
          """)
  void volumesCoverTheWholeRun(String flowKeys, double bytes) {
    assertThat(
            ExpectedPayload.payloadBytes(scenario(flowKeys, "'warmup': '10s', 'duration': '10s'"))[
                0])
        .isCloseTo(bytes, withinPercentage(5));
  }

  @Test
  void aRunThatEndsWithItsTransferIsNotChargedItsTimeLimit() {
    assertThat(
            ExpectedPayload.payloadBytes(scenario(", 'size': '3MB'", "'mode': 'all-completions'"))[
                0])
        .isCloseTo(3e6, withinPercentage(1));
  }

  @Test
  void eachRunGoesToTheWorkerThatIsFreeFirst() {
    TimeForecast forecast = new TimeForecast(0, List.of(5.0, 4.0, 3.0, 3.0));
    assertThat(forecast.wallSeconds(1)).isEqualTo(15);
    assertThat(forecast.wallSeconds(2)).isEqualTo(8);
    assertThat(forecast.wallSeconds(9)).isEqualTo(5);
  }

  /** Student's quantiles from a table: 4.303, 3.182 and 2.776 for 2, 3 and 4 degrees of freedom. */
  @Test
  void replicationsFollowStudentsInterval() {
    Truth truth = truth(900e3, 1000e3, 1100e3);
    assertThat(Replications.halfWidth(truth)).isCloseTo(0.4303 / Math.sqrt(3), within(1e-4));
    assertThat(new Replications(3, 20, 0.25, false).wanted(truth)).isEqualTo(3);
    // At this spread four runs would give 0.159, and five 0.124.
    assertThat(new Replications(3, 20, 0.16, false).wanted(truth)).isEqualTo(4);
    assertThat(new Replications(3, 20, 0.15, false).wanted(truth)).isEqualTo(5);
    assertThat(new Replications(3, 20, 0.01, false).wanted(truth)).isEqualTo(6);
    assertThat(new Replications(3, 4, 0.01, false).wanted(truth)).isEqualTo(4);
    assertThat(Replications.halfWidth(truth(0, 0))).isZero();
  }
}
