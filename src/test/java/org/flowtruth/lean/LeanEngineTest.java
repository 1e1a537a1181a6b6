package org.flowtruth.lean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.flowtruth.Scenarios;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Figures derived by hand. On the link, a byte takes 1 us, and a full packet 1,502 us. */
class LeanEngineTest {
  private static final String EXACT = "'measure': {'mode': 'all-completions', 'startJitter': '0s'}";
  private static final double FULL_BPS = 8e6 * 1448 / 1502;

  private static Outcome run(String... parts) {
    return new LeanEngine().run(Scenarios.of(parts), new RunOptions(1, true));
  }

  private static String flow(String keys) {
    return "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'" + keys + "}]";
  }

  private static FlowResult first(Outcome outcome) {
    assertThat(outcome.message()).isEmpty();
    return outcome.flows().get(0);
  }

  @Test
  void aSmallOpenTransferTakesItsStoreAndForwardTime() {
    Outcome outcome =
        run(
            "'tcp': {'handshake': false}",
            "'links': [{'a': 'a', 'b': 'r', 'bandwidth': '80Mbps', 'latency': '1ms'},"
                + " {'a': 'r', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '10ms'}]",
            flow(", 'size': '3000B'"),
            EXACT);
    // The first packet crosses the fast link; then 1502 + 1502 + 158 bytes cross the slow one.
    assertThat(first(outcome).completionSeconds())
        .isCloseTo(150.2e-6 + 1e-3 + 3162e-6 + 10e-3, within(1e-12));
  }

  @Test
  void theHandshakeCostsARoundTripAndThreePackets() {
    Outcome outcome = run(Scenarios.ONE_LINK, flow(", 'size': '1000B'"), EXACT);
    assertThat(first(outcome).completionSeconds())
        .isCloseTo(30e-3 + (58 + 58 + 54 + 1054) * 1e-6, within(1e-12));
  }

  @Test
  void aPartialAckMendsTheLossOfTheLastSegment() {
    FlowResult flow =
        first(
            run(
                "'tcp': {'handshake': false, 'delayedAck': 1}",
                "'queue': {'type': 'droptail', 'limit': 4}",
                Scenarios.ONE_LINK,
                flow(", 'size': '28960B'"),
                EXACT));
    // The link has six places, so the first window of ten loses four. Each ACK then adds two
    // segments as one leaves, and the fifth finds room for one: the twentieth and last is lost.
    assertThat(flow.details())
        .containsEntry("lost_packets", 5.0)
        .containsEntry("retransmissions", 5.0)
        .containsEntry("timeouts", 0.0);
  }

  @Test
  void aWindowLimitedFlowSendsAWindowEachRoundTrip() {
    FlowResult flow =
        first(run("'tcp': {'maxWindow': '7240B', 'delayedAck': 1}", Scenarios.ONE_LINK, flow("")));
    double roundTripSeconds = 20e-3 + 1502e-6 + 54e-6;
    assertThat(flow.rttSeconds()).isCloseTo(roundTripSeconds, within(1e-9));
    assertThat(flow.goodputBps()).isCloseTo(8 * 7240 / roundTripSeconds, withinPercentage(0.1));
    assertThat(flow.details().get("mean_window_packets")).isCloseTo(5, within(1e-9));
  }

  @Test
  void aFullQueueHoldsOneMoreThanItsLimitAndDropsTheExcess() {
    Outcome outcome = run(Scenarios.ONE_LINK, flow(", 'kind': 'udp', 'rate': '16Mbps'"));
    double fullBps = 8e6 * 1448 / 1478;
    assertThat(first(outcome).goodputBps()).isCloseTo(fullBps, withinPercentage(0.1));
    assertThat(first(outcome).loss()).isCloseTo(1 - fullBps / 16e6, within(1e-3));
    LinkResult link = outcome.links().get(0);
    assertThat(link.utilization()).isCloseTo(1, within(1e-9));
    assertThat(link.meanQueuePackets()).isBetween(100.5, 101.0);
    assertThat(link.details().get("queue_delay_s")).isCloseTo(100.75 * 1478e-6, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newreno", "cubic", "vegas", "dctcp", "bbr"})
  void everyVariantFillsALink(String variant) {
    assertThat(first(run(Scenarios.ONE_LINK, flow(", 'variant': '" + variant + "'"))).goodputBps())
        .isBetween(0.95 * FULL_BPS, 1.001 * FULL_BPS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"red", "codel", "fqcodel", "pie", "pi", "rem", "avq"})
  void withEcnEveryActiveQueueMarksAndKeepsShort(String type) {
    Outcome outcome =
        run(
            "'tcp': {'ecn': true}",
            "'queue': {'type': '" + type + "', 'limit': 200}",
            Scenarios.ONE_LINK,
            flow(", 'count': 4"),
            "'measure': {'warmup': '200s', 'duration': '20s'}");
    LinkResult link = outcome.links().get(0);
    assertThat(link.details().get("marks")).isGreaterThan(10 * link.details().get("drops"));
    assertThat(link.meanQueuePackets()).isLessThan(100);
    assertThat(link.utilization()).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void underRandomLossRenoFollowsTheSquareRootLaw(boolean sack) {
    FlowResult flow =
        first(
            run(
                "'tcp': {'delayedAck': 1, 'sack': " + sack + "}",
                "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '1Gbps', 'latency': '50ms',"
                    + " 'loss': 0.001}]",
                flow(""),
                "'measure': {'duration': '2000s'}"));
    // Ott, Kemperman and Mathis: under independent losses the mean window is 1.31 / sqrt(p).
    assertThat(flow.goodputBps())
        .isCloseTo(1.31 / Math.sqrt(0.001) * 8 * 1448 / 0.1, withinPercentage(8));
  }

  @Test
  void dctcpHoldsTheQueueNearItsThreshold() {
    Outcome outcome =
        run(
            "'tcp': {'variant': 'dctcp', 'preset': 'datacentre'}",
            "'queue': {'type': 'step', 'threshold': 30, 'limit': 250}",
            "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '10Gbps', 'latency': '20us'}]",
            flow(", 'count': 2"));
    // Alizadeh et al.: the queue peaks at K + N, and swings by sqrt(2 N (BDP + K)) / 2, here 8.
    assertThat(outcome.links().get(0).meanQueuePackets()).isBetween(24.0, 34.0);
    assertThat(outcome.links().get(0).utilization()).isGreaterThan(0.999);
  }

  @Test
  void sixLostSynsEndTheFlowAfter189Seconds() {
    Outcome outcome =
        run(
            "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '1ms',"
                + " 'loss': 0.999999}]",
            flow(", 'size': '1kB'"),
            EXACT);
    assertThat(first(outcome).status()).isEqualTo(FlowStatus.NEVER_CONNECTED);
    assertThat(first(outcome).completionSeconds()).isNull();
    assertThat(outcome.windowSeconds()).isEqualTo(189);
  }

  @Test
  void aStopMovesWithTheStartsJitter() {
    FlowResult flow =
        first(
            run(
                Scenarios.ONE_LINK,
                flow(", 'kind': 'udp', 'rate': '1Mbps', 'start': '20s', 'stop': '30s'")));
    assertThat(flow.details().get("sending_s")).isCloseTo(10, within(1e-9));
    assertThat(flow.goodputBps()).isCloseTo(1e6 * 10 / 40, withinPercentage(0.3));
  }

  @Test
  void miceDeliverWhatTheyOffer() {
    FlowResult flow =
        first(
            run(
                Scenarios.ONE_LINK,
                flow(", 'kind': 'mice', 'arrivalRate': 20, 'size': '1000B'"),
                "'measure': {'duration': '500s'}"));
    assertThat(flow.details().get("transfers")).isCloseTo(10_000, withinPercentage(3));
    assertThat(flow.goodputBps()).isCloseTo(20 * 8000, withinPercentage(3));
    assertThat(flow.details().get("completion_p50_s")).isCloseTo(0.031224, within(1e-9));
  }

  @Test
  void miceThatOfferTwiceTheLinkGetAWarning() {
    Outcome outcome =
        run(Scenarios.ONE_LINK, flow(", 'kind': 'mice', 'arrivalRate': 2, 'size': '1MB'"));
    assertThat(outcome.warnings())
        .extracting(warning -> warning.code())
        .containsExactly("unfinished-transfers");
  }

  @Test
  void theSeriesAddUpToTheFigures() {
    Outcome outcome = run(Scenarios.ONE_LINK, flow(", 'count': 2"));
    Map<Series.Quantity, Double> means = new EnumMap<>(Series.Quantity.class);
    for (Series series : outcome.series()) {
      assertThat(series.values()).hasSize(500);
      means.putIfAbsent(series.quantity(), Arrays.stream(series.values(), 100, 500).sum() / 400);
    }
    LinkResult link = outcome.links().get(0);
    assertThat(means.get(Series.Quantity.GOODPUT_BPS))
        .isCloseTo(first(outcome).goodputBps(), withinPercentage(1e-6));
    assertThat(means.get(Series.Quantity.WINDOW_PACKETS))
        .isCloseTo(first(outcome).details().get("mean_window_packets"), withinPercentage(1e-6));
    assertThat(means.get(Series.Quantity.QUEUE_PACKETS))
        .isCloseTo(link.meanQueuePackets(), withinPercentage(1e-6));
    assertThat(means.get(Series.Quantity.TRAFFIC_BPS))
        .isCloseTo(8e6 * link.utilization(), withinPercentage(1e-6));
  }

  @Test
  void aRunOfWeeksKeepsItsPacketsAndCoarsensItsSeries() {
    Outcome outcome =
        run(
            "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '100s'}]",
            flow(", 'kind': 'udp', 'rate': '1158.4bps'"),
            "'measure': {'warmup': '1000s', 'duration': '2000000s'}");
    // A datagram every 10 s, so that some are on the wire whenever the scheduler's horizon moves.
    assertThat(first(outcome).goodputBps()).isCloseTo(1158.4, withinPercentage(1e-3));
    assertThat(first(outcome).details().get("longest_stall_s")).isCloseTo(10, within(1e-6));
    // 0.1 s is doubled 14 times before 2,048 steps cover the run.
    Series goodput = outcome.series().get(0);
    assertThat(goodput.stepSeconds()).isEqualTo(1638.4);
    assertThat(goodput.values()).hasSize(1222);
    assertThat(goodput.values()[600]).isCloseTo(1158.4, withinPercentage(1));
  }

  @Test
  void aLongRunOfWholeStepsHasNoSliverAtItsEnd() {
    // As doubles, 3 × 10000.3 is less than 30000.9.
    Outcome outcome =
        run(
            Scenarios.ONE_LINK,
            flow(", 'kind': 'udp', 'rate': '1kbps'"),
            "'measure': {'warmup': '0s', 'duration': '30000.9s', 'sampleInterval': '10000.3s'}");
    assertThat(outcome.series().get(0).values()).hasSize(3);
  }

  @Test
  void aQueueThatHoldsPacketsBackAgreesWithDropTailWhileItNeverSignals() {
    String flows = flow(", 'count': 3");
    Outcome plain = run("'queue': {'type': 'droptail', 'limit': 20}", Scenarios.ONE_LINK, flows);
    Outcome held =
        run("'queue': {'type': 'codel', 'limit': 20, 'target': '1s'}", Scenarios.ONE_LINK, flows);
    assertThat(held.flows()).isEqualTo(plain.flows());
    LinkResult link = plain.links().get(0);
    assertThat(link.loss()).isPositive().isEqualTo(held.links().get(0).loss());
    assertThat(held.links().get(0).meanQueuePackets())
        .isCloseTo(link.meanQueuePackets(), within(1e-9));
  }

  @Test
  void aRunThatReachesItsTimeLimitFails() {
    Outcome outcome =
        run(
            Scenarios.ONE_LINK,
            flow(", 'size': '10MB'"),
            "'measure': {'mode': 'all-completions', 'timeLimit': '1s'}");
    assertThat(outcome.message()).contains("raise measure.timeLimit");
  }

  @Test
  void memoryFollowsThePacketsInFlightAndNotTheRunsLength() {
    Simulation run =
        new Simulation(
            Scenarios.of(Scenarios.ONE_LINK, flow(""), "'measure': {'duration': '1000s'}"),
            RunOptions.of(1));
    run.run();
    assertThat(run.hops()).isGreaterThan(900_000);
    assertThat(run.packetRows()).isEqualTo(256);
  }
}
