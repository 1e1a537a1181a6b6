package org.flowtruth.model.shared.dynamic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.model.shared.dynamic.Runs.codes;
import static org.flowtruth.model.shared.dynamic.Runs.flow;
import static org.flowtruth.model.shared.dynamic.Runs.ok;
import static org.flowtruth.model.shared.dynamic.Runs.oneLink;
import static org.flowtruth.model.shared.dynamic.Runs.pps;
import static org.flowtruth.model.shared.dynamic.Runs.run;
import static org.flowtruth.model.shared.dynamic.Runs.series;
import static org.flowtruth.model.shared.dynamic.Runs.steady;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import org.flowtruth.Scenarios;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Status;
import org.flowtruth.generate.Generators;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both dynamic models owe to every scenario. */
class BothModelsTest {
  /** Ten packets for each RTT of 200 ms: 50 a second. */
  private static final String TEN_PACKETS = ", 'maxWindow': '9460B'";

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @ValueSource(strings = {"aimd", "aimd:dynamics=linear", "fluid", "fluid:order=blind"})
  @interface EachModel {}

  @EachModel
  void aWindowLimitedFlowSendsOneWindowInEachRtt(String model) {
    Outcome outcome = ok(model, oneLink(TEN_PACKETS, "", flow("f", ", 'count': 4"), steady(2, 10)));

    assertThat(pps(outcome, 0)).isCloseTo(50, withinPercentage(0.1));
    assertThat(outcome.flows().get(0).rttSeconds()).isCloseTo(0.2, within(1e-6));
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.WINDOW);
    assertThat(outcome.links().get(0).utilization()).isCloseTo(0.2, withinPercentage(0.1));
    assertThat(series(outcome, Series.Quantity.WINDOW_PACKETS, "f")[50])
        .isCloseTo(10, within(1e-6));
    assertThat(series(outcome, Series.Quantity.TRAFFIC_BPS, "a->b")).hasSize(120);
  }

  @EachModel
  void steadyGoodputIsTakenOverTheWholeWindow(String model) {
    String flows =
        flow("part", ", 'start': '10s', 'stop': '30s'") + "," + flow("late", ", 'start': '99s'");
    Outcome outcome = ok(model, oneLink(TEN_PACKETS, "", flows, steady(5, 40)));

    // It sends for 20 s less the handshake.
    assertThat(pps(outcome, 0)).isCloseTo(50 * 19.8 / 40, withinPercentage(0.2));
    assertThat(outcome.flows().get(1).status()).isEqualTo(FlowStatus.IDLE);
    double[] goodput = series(outcome, Series.Quantity.GOODPUT_BPS, "part");
    assertThat(goodput[99] + goodput[305]).isZero();
    assertThat(goodput[200]).isCloseTo(50 * Runs.PAYLOAD_BITS, withinPercentage(0.1));
  }

  @EachModel
  void completionModesEndAtTheirTransfers(String model) {
    String flows =
        flow("short", ", 'size': '473kB', 'start': '1s', 'count': 2")
            + ","
            + flow("long", ", 'size': '946kB'");
    Outcome first = ok(model, oneLink(TEN_PACKETS, "", flows, "'mode': 'first-completion'"));
    Outcome all = ok(model, oneLink(TEN_PACKETS, "", flows, "'mode': 'all-completions'"));

    // A handshake, 500 packets at 50 a second, and the way of the last.
    assertThat(first.flows().get(0).completionSeconds()).isCloseTo(10.3, within(0.11));
    assertThat(first.windowSeconds()).isCloseTo(11.3, within(0.11));
    assertThat(pps(first, 0)).isCloseTo(500 / 10.3, withinPercentage(1.1));
    assertThat(first.flows().get(1).completionSeconds()).isNull();
    assertThat(pps(first, 1)).isCloseTo(50 * 11 / 11.3, withinPercentage(1));
    assertThat(all.flows().get(1).completionSeconds()).isCloseTo(20.3, within(0.11));
    assertThat(pps(all, 0)).isEqualTo(pps(first, 0));
  }

  @EachModel
  void aStopSettlesATransferAndTheTimeLimitFailsIt(String model) {
    String stopped = flow("f", ", 'size': '1GB', 'stop': '10s'");
    Outcome outcome = ok(model, oneLink(TEN_PACKETS, "", stopped, "'mode': 'all-completions'"));
    String limit = "'mode': 'all-completions', 'timeLimit': '5s'";

    assertThat(outcome.flows().get(0).completionSeconds()).isNull();
    assertThat(pps(outcome, 0)).isCloseTo(50 * 9.7 / 10, withinPercentage(1.1));
    assertThat(run(model, oneLink(TEN_PACKETS, "", stopped, limit)).status())
        .isEqualTo(Status.FAILED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aimd", "fluid"})
  void dataThatWaitsInADeepBufferHasNotArrived(String model) {
    String deep = ", 'queue': {'type': 'droptail', 'limit': 100000}";
    String burst = ", 'initialWindow': 4000";
    String transfer = flow("f", ", 'size': '9460kB'");
    Outcome cut = ok(model, oneLink(burst, deep, transfer, steady(0, 5)));
    Outcome whole = ok(model, oneLink(burst, deep, transfer, "'mode': 'all-completions'"));

    assertThat(pps(cut, 0)).isCloseTo(1000 * 4.7 / 5, withinPercentage(1));
    assertThat(whole.flows().get(0).completionSeconds()).isCloseTo(10.3, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aimd", "fluid"})
  void udpIsThinnedOnceByEqualLinksInTandem(String model) {
    Outcome outcome =
        ok(
            model,
            Scenarios.of(
                "'tcp': {'mss': 970}",
                "'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '10ms'},"
                    + " {'a': 'b', 'b': 'c', 'bandwidth': '8Mbps', 'latency': '10ms'}]",
                "'flows': [{'id': 'u', 'from': 'a', 'to': 'c', 'kind': 'udp',"
                    + " 'rate': '15.52Mbps'}]"));

    assertThat(outcome.flows().get(0).goodputBps()).isCloseTo(7.76e6, withinPercentage(0.1));
    assertThat(outcome.flows().get(0).loss()).isCloseTo(0.5, within(1e-3));
    assertThat(outcome.links().get(0).meanQueuePackets()).isCloseTo(100, within(0.1));
    assertThat(outcome.links().get(2).loss()).isCloseTo(0, within(1e-3));
  }

  @EachModel
  void miceOnAFreePathDeliverWhatTheyOffer(String model) {
    String mice = flow("m", ", 'kind': 'mice', 'arrivalRate': 2, 'size': '47.3kB', 'count': 2");
    Outcome outcome = ok(model, oneLink(TEN_PACKETS, "", mice, steady(10, 600)));

    // 2400 arrivals vary by 2%. Each takes a handshake, 50 packets at 50 a second, and one way.
    assertThat(pps(outcome, 0)).isCloseTo(100, withinPercentage(6));
    assertThat(outcome.flows().get(0).completionSeconds()).isCloseTo(1.3, withinPercentage(2));
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.DEMAND);
  }

  @EachModel
  void anOnOffSourceSendsOneTransferInEachCycle(String model) {
    String web = flow("w", ", 'kind': 'onoff', 'size': '47.3kB', 'thinkTime': '0.7s', 'count': 3");
    Outcome outcome = ok(model, oneLink(TEN_PACKETS, "", web, steady(10, 100)));

    assertThat(pps(outcome, 0)).isCloseTo(50 / (1.3 + 0.7), withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"aimd, 1.31", "aimd:growth=acks, 0.926", "fluid, 1.225", "fluid:growth=acks, 0.866"})
  void aLossyLinkGivesTheSquareRootLaw(String model, double constant) {
    // Independent losses give W = 1.31 / sqrt(b p) (Ott, Kemperman and Mathis); the fluid's fixed
    // point is sqrt(1.5 / (b p)).
    Outcome outcome =
        ok(model, oneLink("", ", 'loss': 0.002", flow("f", ", 'count': 2"), steady(50, 2000)));

    assertThat(pps(outcome, 0)).isCloseTo(constant / Math.sqrt(0.002) / 0.2, withinPercentage(4));
    assertThat(outcome.flows().get(0).loss()).isCloseTo(0.002, withinPercentage(10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"aimd", "fluid"})
  void acksQueueOnASlowWayBack(String model) {
    // 8640 bit/s carry 20 ACKs a second, which answer 40 packets.
    Outcome outcome =
        ok(
            model,
            oneLink(
                ", 'maxWindow': '37840B'",
                ", 'reverseBandwidth': '8640bps'",
                flow("f", ""),
                steady(100, 50)));

    assertThat(pps(outcome, 0)).isCloseTo(40, withinPercentage(2));
    assertThat(outcome.links().get(1).utilization()).isCloseTo(1, within(0.02));
  }

  @EachModel
  void refusesWhatItCannotRepresent(String model) {
    Outcome cubic = run(model, oneLink(", 'variant': 'cubic'", "", flow("f", ""), steady(1, 1)));
    Outcome codel =
        run(model, oneLink("", ", 'queue': {'type': 'codel'}", flow("f", ""), steady(1, 1)));

    assertThat(List.of(cubic.status(), codel.status())).containsOnly(Status.UNSUPPORTED);
    assertThat(cubic.message()).contains("cubic");
    assertThat(codel.message()).contains("a->b", "codel");
  }

  @EachModel
  void warnsOfWindowsAtWhichTimeoutsTakeOver(String model) {
    assertThat(codes(ok(model, oneLink("", "", flow("f", ", 'count': 100"), steady(10, 20)))))
        .contains("small-window");
    assertThat(codes(ok(model, oneLink("", "", flow("f", ", 'count': 12"), steady(10, 20)))))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"aimd", "fluid"})
  void noChannelCarriesMoreThanItsCapacityInMixedTraffic(String model) {
    for (int seed = 1; seed <= 12; seed++) {
      Scenario scenario = Generators.generate("waxman", MIXED, seed);
      Outcome outcome = ok(model, scenario);
      double[] payloadBps = new double[scenario.network().channelCount()];
      for (int f = 0; f < scenario.flows().size(); f++) {
        for (int channel : scenario.route(f)) {
          payloadBps[channel] +=
              outcome.flows().get(f).goodputBps() * scenario.flows().get(f).count();
        }
      }
      for (int c = 0; c < payloadBps.length; c++) {
        double capacityBps = scenario.network().capacityBps(c);
        assertThat(payloadBps[c]).as("seed %d", seed).isLessThan(capacityBps);
        if (payloadBps[c] > 0) {
          double[] bps = series(outcome, Series.Quantity.TRAFFIC_BPS, scenario.network().label(c));
          assertThat(Arrays.stream(bps).max().orElseThrow()).isLessThan(1.00001 * capacityBps);
        }
      }
    }
  }

  private static final String MIXED =
      """
      {"flows": 12, "bandwidth": "1Mbps..5Mbps", "latency": "5ms..30ms", "count": 3,
       "queue": {"type": "droptail", "limit": 20}, "loss": "0..0.01", "lossyShare": 0.2,
       "reverseRatio": "0.1..1", "start": "0s..4s",
       "measure": {"mode": "steady", "warmup": "3s", "duration": "12s"},
       "traffic": [{"share": 2}, {"size": "300kB"}, {"kind": "udp", "rate": "300kbps"},
         {"kind": "mice", "arrivalRate": 1, "size": "20kB"},
         {"kind": "onoff", "size": "100kB", "thinkTime": "1s"}]}""";
}
