package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.ns3.RealNs3.first;
import static org.flowtruth.ns3.RealNs3.flows;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Preset;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates, round trips and timers for which a stock ns-3 is too coarse. */
class Ns3FastLinkTest {
  private static final double PAYLOAD_SHARE = 1448.0 / 1502;
  private static final String SHORT_RUN = "'warmup': '5ms', 'duration': '10ms'";

  @ParameterizedTest
  @ValueSource(strings = {"cubic", "bbr", "vegas"})
  void aLoneFlowFillsTenGigabitsAndSeesItsRoundTrip(String variant) {
    FlowResult flow =
        first(
            flows("")
                .over("10Gbps", "20us")
                .tcp("'preset': 'datacentre', 'variant': '" + variant + "'")
                .measure(SHORT_RUN));
    assertThat(flow.goodputBps()).isGreaterThan(0.9 * 1e10);
    assertThat(flow.details().get("min_rtt_s")).isCloseTo(40e-6, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "vegas", "dctcp"})
  void aFastScenarioIsItsSlowCopy(String variant) {
    Outcome fast = stretched(variant, "10Gbps", "us");
    Outcome slow = stretched(variant, "10Mbps", "ms");
    for (int f = 0; f < 2; f++) {
      assertThat(fast.flows().get(f).goodputBps())
          .isCloseTo(1000 * slow.flows().get(f).goodputBps(), withinPercentage(3));
    }
  }

  private static Outcome stretched(String variant, String bandwidth, String unit) {
    return flows("", "")
        .over(bandwidth, "20" + unit)
        .queue("'type': 'step', 'threshold': 20")
        .tcp(
            "'variant': '"
                + variant
                + "', 'minRto': '1000U', 'delayedAckTimeout': '200U'".replace("U", unit))
        .measure(
            "'warmup': '5000U', 'duration': '10000U', 'startJitter': '100U'".replace("U", unit))
        .run();
  }

  @Test
  void packetsAreNotRoundedToNanoseconds() {
    // A packet takes 12.016 ns; as 12 ns, the link would carry 0.13% too much.
    FlowResult flow =
        first(
            flows("")
                .over("1000Gbps", "100ns")
                .tcp("'maxWindow': '100kB'")
                .measure("'warmup': '20us', 'duration': '200us', 'startJitter': '0s'"));
    assertThat(flow.goodputBps()).isCloseTo(1e12 * PAYLOAD_SHARE, withinPercentage(0.02));
  }

  @Test
  void anOpenConnectionTakesTheOneWayTimeOfItsPackets() {
    // 60 full segments and one of 120 B: more than the 64 KiB that a handshake would allow.
    FlowResult flow =
        first(
            flows("'size': '87000B', 'start': '1s'")
                .over("10Gbps", "100us")
                .tcp("'handshake': false, 'initialWindow': 61")
                .measure("'mode': 'all-completions'"));
    assertThat(flow.completionSeconds())
        .isCloseTo(100e-6 + (87_000 + 61 * 54) * 8 / 1e10, within(1e-12));
  }

  @Test
  void theTimerCanBeUnderAMillisecond() {
    // Each transfer is one segment, so each loss waits for the timer: 100 us, and then the 10 us
    // trip.
    FlowResult flow =
        first(
            flows("'kind': 'mice', 'arrivalRate': 10000, 'size': '100B'")
                .over("10Gbps", "10us")
                .link("'loss': 0.1")
                .tcp("'preset': 'datacentre', 'minRto': '100us', 'handshake': false")
                .measure("'warmup': '0s', 'duration': '200ms'"));
    assertThat(flow.details().get("completion_p99_s")).isBetween(100e-6, 400e-6);
  }

  @Test
  void shortTimersOutlastABadSpell() {
    // A try fails with 0.75, so one member in six would use up six SYNs.
    Outcome run =
        flows("'size': '100B', 'count': 30")
            .over("10Gbps", "10us")
            .link("'loss': 0.5")
            .tcp("'preset': 'datacentre', 'minRto': '100us', 'synTimeout': '10us'")
            .measure("'mode': 'all-completions'")
            .run();
    assertThat(run.flows().get(0).status()).isEqualTo(FlowStatus.OK);
  }

  @Test
  void aResentSynIsTimedFromItsLastCopy() {
    // Datagrams hold the queue full until 100 us, so the first SYN is lost and the second is not.
    Outcome run =
        flows(
                "'size': '100B', 'start': '50us'",
                "'kind': 'udp', 'rate': '1000Gbps', 'stop': '100us'")
            .over("10Gbps", "10us")
            .queue("'type': 'droptail', 'limit': 5")
            .tcp("'preset': 'datacentre'")
            .measure("'mode': 'all-completions', 'startJitter': '0s'")
            .run();
    assertThat(run.flows().get(0).completionSeconds()).isCloseTo(0.005 + 30e-6, within(1e-6));
    assertThat(run.flows().get(0).details().get("min_rtt_s")).isCloseTo(20e-6, withinPercentage(5));
  }

  @Test
  void marksCountAfterTwoGibibytesWithoutOne() {
    // Alone, its 10 segments stay under the threshold. From 2.4 GB on, a second flow lifts the
    // queue above it.
    Outcome run =
        flows("", "'start': '2s'")
            .over("10Gbps", "10us")
            .queue("'type': 'step', 'threshold': 12")
            .tcp("'variant': 'dctcp', 'mss': 65000, 'maxWindow': '650000B', 'delayedAck': 1")
            .measure("'warmup': '2.1s', 'duration': '100ms', 'startJitter': '0s'")
            .run();
    assertThat(run.flows().get(0).details().get("mean_window_packets")).isLessThan(9);
  }

  @Test
  void anIncastEndsInATenthOfASecondWithThePreset() {
    Scenario incast = ScenarioReader.read(Path.of("src/test/resources/faults/incast.json"));
    Outcome run = RealNs3.run(incast.withTcp(Preset.DATACENTRE.tcp()));
    assertThat(run.flows())
        .hasSize(64)
        .allSatisfy(flow -> assertThat(flow.completionSeconds()).isLessThan(0.1));
  }

  @Test
  void manyTransfersLeaveOnlyTheLinksSeries() {
    String[] transfers =
        IntStream.range(0, 1001)
            .mapToObj(i -> "'size': '100B', 'start': '" + 10 * i + "us'")
            .toArray(String[]::new);
    Outcome run =
        flows(transfers)
            .over("10Gbps", "1us")
            .tcp("'preset': 'datacentre'")
            .measure("'mode': 'all-completions'")
            .run();
    assertThat(run.series())
        .hasSize(4)
        .allSatisfy(series -> assertThat(series.values().length).isBetween(100, 256));
  }
}
