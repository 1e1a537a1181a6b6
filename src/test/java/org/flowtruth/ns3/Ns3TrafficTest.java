package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.ns3.RealNs3.ENGINE;
import static org.flowtruth.ns3.RealNs3.FULL_GOODPUT_BPS;
import static org.flowtruth.ns3.RealNs3.LINK_BPS;
import static org.flowtruth.ns3.RealNs3.flows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The kinds of traffic and the measuring modes on real ns-3, against figures worked out by hand.
 */
class Ns3TrafficTest {
  // Three latencies, and on the wire a SYN and its answer of 58 bytes, an ACK and 1000 bytes.
  private static final double KILOBYTE_SECONDS = 0.060 + (2 * 58 + 54 + 1054) * 8 / LINK_BPS;

  @Test
  void udpGetsItsRateLessTheWiresLoss() {
    FlowResult flow =
        flows("'kind': 'udp', 'rate': '0.5Mbps', 'count': 3")
            .link("'loss': 0.1")
            .run()
            .flows()
            .get(0);
    assertThat(flow.loss()).isCloseTo(0.1, within(0.02));
    assertThat(flow.goodputBps()).isCloseTo(0.5e6 * (1 - flow.loss()), withinPercentage(0.3));
    assertThat(flow.rttSeconds()).isNull();
  }

  @Test
  void onOffRepeatsATransferAndAThinkTime() {
    FlowResult flow =
        flows("'kind': 'onoff', 'size': '1kB', 'thinkTime': '100ms'").run().flows().get(0);
    double cycleSeconds = KILOBYTE_SECONDS + 0.1;
    assertThat(flow.completionSeconds()).isCloseTo(KILOBYTE_SECONDS, within(1e-6));
    assertThat(flow.details().get("completion_p99_s")).isCloseTo(KILOBYTE_SECONDS, within(1e-6));
    assertThat(flow.details().get("transfers")).isCloseTo(20 / cycleSeconds, within(1.0));
    assertThat(flow.goodputBps()).isCloseTo(8000 / cycleSeconds, withinPercentage(1));
  }

  // The median of each law with a mean of 300 bytes; all but the rarest fit in one segment, and a
  // byte more then takes 8 / LINK_BPS longer.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "'exponential'; 207.9", // 300 ln 2
        "'pareto', 'shape': 2.5; 237.5", // 180 * 2^0.4
        "'lognormal', 'sigma': 0.7; 234.8" // 300 / e^0.245
      })
  void miceOfferTheirLoadWithTheirLawOfSizes(String law, double medianBytes) {
    FlowResult flow =
        flows(
                "'kind': 'mice', 'arrivalRate': 2, 'count': 2,"
                    + (" 'size': {'mean': '300B', 'distribution': " + law + "}"))
            .measure("'duration': '500s'")
            .run()
            .flows()
            .get(0);
    assertThat(flow.details().get("transfers")).isCloseTo(1000, withinPercentage(7));
    assertThat(flow.goodputBps()).isCloseTo(2 * 300 * 8, withinPercentage(10));
    double bytes =
        1000 + (flow.details().get("completion_p50_s") - KILOBYTE_SECONDS) * LINK_BPS / 8;
    assertThat(bytes).isCloseTo(medianBytes, withinPercentage(10));
  }

  @Test
  void transfersThatNeverFinishAreNotHidden() {
    Outcome outcome =
        flows("'kind': 'mice', 'arrivalRate': 10, 'size': '50kB'")
            .measure("'warmup': '0s', 'duration': '10s'")
            .run();
    Map<String, Double> details = outcome.flows().get(0).details();
    // The link can carry 48 of them.
    assertThat(details.get("transfers") - details.get("unfinished_transfers")).isBetween(1.0, 48.0);
    assertThat(details).doesNotContainKey("completion_p99_s");
    assertThat(outcome.warnings())
        .extracting(Warning::code)
        .containsExactly("unfinished-transfers");
  }

  @Test
  void steadyGoodputIsOverTheWholeWindow() {
    Outcome outcome =
        flows("'stop': '10s'", "'start': '12s', 'stop': '17s'", "'start': '40s'")
            .tcp("'maxWindow': '14480B'")
            .run();
    assertThat(outcome.windowSeconds()).isEqualTo(20);
    assertThat(outcome.flows())
        .extracting(FlowResult::status)
        .containsExactly(FlowStatus.IDLE, FlowStatus.OK, FlowStatus.IDLE);
    // It loses 0.06 s to its handshake.
    assertThat(outcome.flows().get(1).goodputBps() / FULL_GOODPUT_BPS * 20).isBetween(4.92, 4.94);
    assertThat(outcome.links().get(0).utilization() * 20).isBetween(4.85, 5.1);
  }

  @Test
  void aTransferIsTimedFromItsOwnJitteredStart() {
    Outcome outcome =
        flows("'size': '1000B', 'start': '3s'", "'size': '1GB', 'start': '9s', 'stop': '10s'")
            .measure("'mode': 'all-completions', 'startJitter': '0.5s'")
            .run();
    FlowResult flow = outcome.flows().get(0);
    assertThat(flow.completionSeconds()).isCloseTo(KILOBYTE_SECONDS, within(1e-6));
    assertThat(flow.goodputBps()).isCloseTo(8000 / KILOBYTE_SECONDS, withinPercentage(0.01));
    assertThat(outcome.windowSeconds()).as("a stop settles a transfer").isBetween(10.0, 10.5);
    assertThat(outcome.flows().get(1).completionSeconds()).isNull();
  }

  @Test
  void theFirstCompletionEndsTheRunOrTheLastDoes() {
    RealNs3 setup = flows("'size': '1MB'", "'size': '3MB'").tcp("'maxWindow': '32KiB'");
    Outcome first = setup.measure("'mode': 'first-completion'").run();
    assertThat(first.windowSeconds()).isCloseTo(16e6 / FULL_GOODPUT_BPS, withinPercentage(2));
    assertThat(first.flows().get(1).completionSeconds()).isNull();
    assertThat(first.flows().get(1).goodputBps())
        .isCloseTo(FULL_GOODPUT_BPS / 2, withinPercentage(3));
    Outcome all = setup.measure("'mode': 'all-completions'").run();
    assertThat(all.flows().get(1).completionSeconds())
        .isCloseTo(0.06 + 32e6 / FULL_GOODPUT_BPS, withinPercentage(0.2));
  }

  @Test
  void atTheTimeLimitTheRunHasFailed() {
    Scenario scenario =
        flows("'size': '1MB'").measure("'mode': 'all-completions', 'timeLimit': '1s'").scenario();
    Outcome outcome = ENGINE.run(scenario, RunOptions.of(1));
    assertThat(outcome.status()).isEqualTo(Status.FAILED);
    assertThat(outcome.message()).contains("time limit, 1s");
  }

  @Test
  void aTransferMayPassThirtyTwoBits() {
    FlowResult flow =
        flows("'size': '5GB'")
            .tcp("'mss': 65000, 'maxWindow': '512KiB', 'minRto': '5s', 'delayedAckTimeout': '1s'")
            .measure("'mode': 'all-completions'")
            .run()
            .flows()
            .get(0);
    assertThat(flow.completionSeconds())
        .isCloseTo(40e9 / LINK_BPS * 65054 / 65000, withinPercentage(0.01));
  }

  @Test
  void seriesAddUpToTheFiguresAndDoubleTheirStep() {
    Outcome outcome =
        flows("'count': 2", "'kind': 'udp', 'rate': '10kbps'")
            .link("'reverseBandwidth': '2kbps'")
            .tcp("'maxWindow': '5792B'")
            .measure("'warmup': '100s', 'duration': '200s'")
            .run();
    assertThat(outcome.series())
        .extracting(series -> series.quantity() + " " + series.subject())
        .containsExactly(
            "GOODPUT_BPS f0",
            "WINDOW_PACKETS f0",
            "GOODPUT_BPS f1",
            "TRAFFIC_BPS a->b",
            "QUEUE_PACKETS a->b",
            "TRAFFIC_BPS b->a",
            "QUEUE_PACKETS b->a");
    List<Double> figures =
        List.of(
            outcome.flows().get(0).goodputBps(),
            outcome.flows().get(0).details().get("mean_window_packets"),
            outcome.flows().get(1).goodputBps(),
            outcome.links().get(0).utilization() * LINK_BPS,
            outcome.links().get(0).meanQueuePackets(),
            outcome.links().get(1).utilization() * 2e3,
            outcome.links().get(1).meanQueuePackets());
    for (int s = 0; s < figures.size(); s++) {
      Series series = outcome.series().get(s);
      assertThat(series.stepSeconds()).isEqualTo(0.2);
      assertThat(series.values()).hasSize(1500);
      assertThat(Arrays.stream(series.values(), 500, 1500).average().orElseThrow())
          .isCloseTo(figures.get(s), withinPercentage(1e-4));
    }
  }

  @Test
  void arrivalsAreTracedInTheWindowWithThoseDropped() {
    Scenario scenario = flows("'kind': 'udp', 'rate': '2.896Mbps'").scenario();
    Arrivals arrivals = ENGINE.traceArrivals(scenario, 1, 0);
    assertThat(arrivals.outcome()).isEqualTo(ENGINE.run(scenario, RunOptions.of(1)));
    assertThat(arrivals.truncated()).isFalse();
    assertThat(arrivals.sizesBytes()).hasSize(20 * 250).containsOnly(1478);
    assertThat(arrivals.timesSeconds()[0]).isBetween(10.0, 10.004);
    assertThat(arrivals.timesSeconds()[4999] - arrivals.timesSeconds()[0])
        .isCloseTo(4999 * 0.004, within(1e-8));
    assertThat(ENGINE.traceArrivals(scenario, 1, 1).timesSeconds()).isEmpty();
  }
}
