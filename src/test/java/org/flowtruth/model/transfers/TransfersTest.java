package org.flowtruth.model.transfers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.flowtruth.Flowtruth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.generate.Generators;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A full packet is 1502 bytes, 1448 of them payload. */
class TransfersTest {
  private static final double PAYLOAD_SHARE = 1448.0 / 1502;
  private static final String TO_THE_END = " measure.mode=all-completions";
  private static final String RACK = "racks=1 hosts=8 workload.flows=200 tcp.variant=";

  private static Scenario generate(String generator, String settings, long seed) {
    return Generators.generate(generator, List.of(settings.split(" ")), seed, 1).get(0).scenario();
  }

  private static Outcome run(String model, Scenario scenario) {
    return Flowtruth.model(model).run(scenario, RunOptions.of(1));
  }

  private static Outcome link(String settings) {
    return run("transfers", generate("single-link", settings, 1));
  }

  /** Windows of 10, 20 and 40 segments; the last needs only the way there. */
  @ParameterizedTest
  @CsvSource({
    "size=10kB, 1.5",
    "size=40kB, 2.5",
    "size=100kB, 3.5",
    "size=100kB tcp.handshake=false, 2.5",
    "size=100kB tcp.maxWindow=14480B, 7.5"
  })
  void transferTakesTheHandshakeAndOneRoundForEachWindow(String settings, double rounds) {
    Outcome outcome =
        link("flows=1 bandwidth=10Gbps latency=20ms tcp.delayedAck=1 " + settings + TO_THE_END);
    assertThat(outcome.flows().get(0).completionSeconds())
        .isCloseTo(rounds * 0.04, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic", "dctcp"})
  void endlessFlowsFillTheirLink(String variant) {
    Outcome outcome =
        link("flows=1 count=3 bandwidth=10Mbps latency=5ms queue.type=step tcp.variant=" + variant);
    assertThat(3 * outcome.flows().get(0).goodputBps())
        .isCloseTo(1e7 * PAYLOAD_SHARE, withinPercentage(3));
    assertThat(outcome.links().get(0).utilization()).isGreaterThan(0.97);
  }

  @Test
  void standingQueueIsTheWindowLessWhatThePathHolds() {
    // 44 packets at 1.2 ms each, on a path that holds 9 of them.
    Outcome outcome = link("flows=1 bandwidth=10Mbps latency=5ms tcp.maxWindow=63712B");
    assertThat(outcome.flows().get(0).rttSeconds()).isCloseTo(44 * 0.0012, withinPercentage(4));
    assertThat(outcome.links().get(0).meanQueuePackets()).isCloseTo(34, withinPercentage(5));
    assertThat(outcome.flows().get(0).loss()).isZero();
  }

  @Test
  void lossyLinkGivesTheSquareRootLaw() {
    FlowResult flow =
        link("flows=1 bandwidth=1Gbps latency=5ms loss=0.0001 queue.limit=1000").flows().get(0);
    assertThat(flow.goodputBps())
        .isCloseTo(Math.sqrt(1.5 / 1e-4) * 1448 * 8 / 0.01, withinPercentage(10));
  }

  @Test
  void stoppedFlowHasAGoodputAndNoCompletion() {
    FlowResult flow =
        link("flows=1 bandwidth=10Mbps latency=1ms size=1GB stop=20s" + TO_THE_END).flows().get(0);
    assertThat(flow.completionSeconds()).isNull();
    assertThat(flow.goodputBps()).isCloseTo(1e7 * PAYLOAD_SHARE, withinPercentage(7));
  }

  @Test
  void flowAfterTheWindowIsIdleAndOneAfterTheLimitFails() {
    assertThat(link("flows=1 start=60s").flows().get(0).status()).isEqualTo(FlowStatus.IDLE);
    assertThat(link("flows=1 size=1GB measure.timeLimit=1s" + TO_THE_END).status())
        .isEqualTo(Status.FAILED);
  }

  @ParameterizedTest
  @CsvSource({
    "queue.type=red, red",
    "tcp.variant=bbr, bbr",
    "tcp.sack=false, sack",
    "tcp.initialWindow=1, delayed-ACK",
    "background.kind=udp background.rate=1Mbps, kind tcp"
  })
  void namesWhatItCannotRepresent(String settings, String named) {
    Outcome outcome = link(settings);
    assertThat(outcome.status()).isEqualTo(Status.UNSUPPORTED);
    assertThat(outcome.message()).contains(named);
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic", "dctcp"})
  void everyFlowOfAWorkloadEndsAndNoneBeatsItsPath(String variant) {
    for (int seed = 1; seed <= 20; seed++) {
      Scenario scenario =
          generate(
              "leaf-spine",
              "racks=2 hosts=4 workload.flows=60 workload.load=0.8 oversubscription=%d queue.limit=%d tcp.variant=%s"
                  .formatted(1 + seed % 3, 20 * seed, variant),
              seed);
      Outcome outcome = run("transfers:draws=2", scenario);
      assertThat(outcome.isOk()).as("seed %d: %s", seed, outcome.message()).isTrue();
      for (int f = 0; f < scenario.flows().size(); f++) {
        assertThat(outcome.flows().get(f).completionSeconds())
            .as("seed %d, flow %d", seed, f)
            .isGreaterThan(0.98 * Completions.idealSeconds(scenario, f));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic", "dctcp"})
  void halvesAFairMaxMinsErrorAgainstPackets(String variant) {
    Scenario scenario = generate("leaf-spine", RACK + variant, 1);
    Outcome packets = run("lean", scenario);
    Outcome fair = run("lv08:alpha=3:beta=0.964:gamma=0", scenario);
    assertThat(logError(run("transfers", scenario), packets))
        .isLessThan(logError(fair, packets) / 2);
  }

  @Test
  void drawsRepeatAndMatterOnlyWherePacketsAreLost() {
    Scenario lossy = generate("leaf-spine", RACK + "newreno", 2);
    Outcome drawn = run("transfers:draws=3", lossy);
    assertThat(drawn.flows())
        .isEqualTo(run("transfers:draws=3", lossy).flows())
        .isNotEqualTo(run("transfers:draws=1", lossy).flows());
    for (int f = 0; f < lossy.flows().size(); f++) {
      FlowResult flow = drawn.flows().get(f);
      double bits = 8 * ((Traffic.Sized) lossy.flows().get(f).traffic()).size().bytes();
      assertThat(flow.completionSeconds())
          .isCloseTo(bits / flow.goodputBps(), withinPercentage(1e-3));
    }
    Scenario marked = generate("leaf-spine", RACK + "dctcp", 2);
    assertThat(run("transfers", marked).flows())
        .isEqualTo(run("transfers:draws=1", marked).flows());
  }

  /** At once, the first windows overflow the queue; with jitter, they come one by one. */
  @Test
  void drawsOfACountStayWithinTheLinksRate() {
    FlowResult flow =
        link("flows=1 count=3 size=14kB bandwidth=10Gbps latency=1us queue.limit=20" + TO_THE_END)
            .flows()
            .get(0);
    assertThat(flow.goodputBps()).isBetween(1e9, 1e10);
  }

  /** Four windows of 5 packets, each 6 ms long on the link, take 24 ms of every 100. */
  @Test
  void linkFarFromFullCountsWhatItCarries() {
    Outcome outcome =
        link("flows=4 bandwidth=10Mbps latency=49.4ms tcp.delayedAck=1 tcp.maxWindow=7240B");
    assertThat(outcome.links().get(0).utilization()).isCloseTo(0.24, withinPercentage(2));
  }

  private static double logError(Outcome model, Outcome truth) {
    double sum = 0;
    for (int f = 0; f < truth.flows().size(); f++) {
      sum +=
          Math.abs(Math.log(model.flows().get(f).goodputBps() / truth.flows().get(f).goodputBps()));
    }
    return sum / truth.flows().size();
  }
}
