package org.flowtruth.model.approxsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.shared.queueing.Networks;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApproxSimTest {
  /** A link of 1,000 datagrams a second, each 970 bytes of payload and 1,000 on the wire. */
  private static Scenario datagrams(double load, String queue) {
    return Networks.parse(
        "'tcp': {'mss': 970}, 'queue': "
            + queue
            + ", 'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '10ms'}],"
            + "'flows': [{'id': 'u', 'from': 'a', 'to': 'b', 'kind': 'udp', 'rate': '"
            + load * 7.76
            + "Mbps'}]");
  }

  private static Scenario oneLink(String settings, String link, String flow) {
    return Networks.parse(
        settings
            + "'links': [{'a': 'a', 'b': 'b', 'latency': '50ms', "
            + link
            + "}], 'flows': [{'id': 'f', 'from': 'a', 'to': 'b'"
            + flow
            + "}]");
  }

  private static Outcome run(Scenario scenario) {
    return Networks.run("approx-sim", scenario);
  }

  @Test
  void dropTailIsMm1k() {
    // Three places at load 1/2: the states weigh 8, 4, 2 and 1 fifteenths.
    Outcome outcome = run(datagrams(0.5, "{'type': 'droptail', 'limit': 2}"));
    LinkResult link = outcome.links().get(0);
    assertThat(link.loss()).isCloseTo(1.0 / 15, within(1e-8));
    assertThat(link.utilization()).isCloseTo(7.0 / 15, within(1e-8));
    assertThat(link.meanQueuePackets()).isCloseTo(4.0 / 15, within(1e-8));
    assertThat(link.details().get("offered_load")).isCloseTo(0.5, within(1e-8));
    assertThat(link.details().get("queue_delay_s")).isCloseTo(0.001 * 8 / 14, within(1e-10));
    assertThat(outcome.flows().get(0).goodputBps()).isCloseTo(7.76e6 * 7 / 15, within(0.1));
  }

  /** Each load is q / (1 + q) / (1 - p), for a queue q and its p on the profile (theorem 4.3). */
  @ParameterizedTest
  @CsvSource({
    "approx-sim, false, 4, 0",
    "approx-sim, false, 10, 0.05",
    "approx-sim, false, 15, 0.55",
    "approx-sim, true, 22.5, 0.55",
    "approx-sim:spacing=true, true, 12.5, 0.05"
  })
  void redSettlesOnItsProfile(String model, boolean gentle, double packets, double loss) {
    String red = "{'type': 'red', 'limit': 50, 'minTh': 5, 'maxTh': 15, 'gentle': " + gentle + "}";
    double carried = packets / (1 + packets);
    LinkResult link = Networks.run(model, datagrams(carried / (1 - loss), red)).links().get(0);
    assertThat(link.loss()).isCloseTo(loss, within(1e-7));
    assertThat(link.utilization()).isCloseTo(carried, within(1e-7));
    assertThat(link.details().get("queue_delay_s")).isCloseTo(packets / 1000, within(1e-8));
  }

  @Test
  void elephantOnALossyLinkFollowsPftk() {
    Scenario scenario = oneLink("", "'bandwidth': '1000Gbps', 'loss': 0.01", "");
    FlowResult brief = Networks.run("approx-sim:b=2", scenario).flows().get(0);
    FlowResult full = Networks.run("approx-sim:b=2:pftk=full", scenario).flows().get(0);
    assertThat(brief.goodputBps()).isCloseTo(70.65 * 0.99 * 8 * 1448, withinPercentage(0.01));
    assertThat(full.goodputBps()).isCloseTo(69.52 * 0.99 * 8 * 1448, withinPercentage(0.01));
    assertThat(brief.limit()).isEqualTo(Limit.link(0));
  }

  @Test
  void miceSendAgainWhatIsLost() {
    String mice = ", 'kind': 'mice', 'arrivalRate': 10, 'size': '14480B'";
    Outcome outcome = run(oneLink("", "'bandwidth': '10Mbps', 'loss': 0.2", mice));
    assertThat(outcome.flows().get(0).goodputBps()).isCloseTo(10 * 14480 * 8, within(1e-3));
    assertThat(outcome.flows().get(0).limit()).isEqualTo(Limit.DEMAND);
    double wireBps = 10 * (10 * 1502 + 3 * 54) * 8;
    assertThat(outcome.links().get(0).utilization()).isCloseTo(wireBps / 0.8 / 1e7, within(1e-8));
  }

  @Test
  void onOffSourceSendsOneTransferInEachCycle() {
    // A handshake, two rounds for 10 + 20 segments less the last ACK's way: 2.5 RTTs.
    String onOff = ", 'kind': 'onoff', 'size': '43440B', 'thinkTime': '750ms'";
    FlowResult flow = run(oneLink("", "'bandwidth': '1000Gbps'", onOff)).flows().get(0);
    assertThat(flow.completionSeconds()).isCloseTo(0.25, within(1e-6));
    assertThat(flow.goodputBps()).isCloseTo(43440 * 8, withinPercentage(1e-3));
    assertThat(flow.details().get("completion_p99_s")).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void windowsFillAHugeBufferWithoutLoss() {
    // 100 windows of 1,000 packets, at 1,000 packets a second, make an RTT of 100 s.
    String settings =
        "'tcp': {'mss': 946, 'maxWindow': '946kB'},"
            + "'queue': {'type': 'droptail', 'limit': 10000000},";
    FlowResult flow =
        run(oneLink(settings, "'bandwidth': '8Mbps'", ", 'count': 100")).flows().get(0);
    assertThat(flow.rttSeconds()).isCloseTo(100, withinPercentage(0.01));
    assertThat(flow.limit()).isEqualTo(Limit.WINDOW);
  }

  @Test
  void slowReturnPathDelaysTheAcks() {
    // The way back carries 100 ACKs a second, each for two segments.
    String settings =
        "'tcp': {'maxWindow': '1448kB'}, 'queue': {'type': 'droptail', 'limit': 100000},";
    Outcome outcome =
        run(oneLink(settings, "'bandwidth': '1Gbps', 'reverseBandwidth': '43.2kbps'", ""));
    assertThat(outcome.flows().get(0).goodputBps())
        .isCloseTo(200 * 8 * 1448, withinPercentage(0.5));
  }

  @Test
  void whatOneQueueDropsDoesNotLoadTheNext() {
    Outcome outcome =
        run(
            Networks.parse(
                """
                'tcp': {'mss': 970},
                'links': [{'a': 'a', 'b': 'b', 'bandwidth': '8Mbps', 'latency': '1ms'},
                          {'a': 'b', 'b': 'c', 'bandwidth': '16Mbps', 'latency': '1ms'}],
                'flows': [{'id': 'u', 'from': 'a', 'to': 'c', 'kind': 'udp', 'rate': '776Mbps'}]
                """));
    assertThat(outcome.links().get(0).loss()).isCloseTo(0.99, within(1e-8));
    assertThat(outcome.links().get(2).utilization()).isCloseTo(0.5, within(1e-7));
  }

  @Test
  void overloadByMiceFillsTheLinkAndWarns() {
    String mice = ", 'kind': 'mice', 'arrivalRate': 100, 'size': '14480B'";
    Outcome outcome = run(oneLink("", "'bandwidth': '5Mbps'", mice));
    assertThat(outcome.links().get(0).utilization()).isCloseTo(1, within(1e-6));
    assertThat(outcome.flows().get(0).goodputBps()).isBetween(4.7e6, 5e6);
    assertThat(outcome.flows().get(0).completionSeconds()).isNull();
    assertThat(outcome.warnings()).extracting(Warning::code).containsExactly("overload");
  }

  @Test
  void extremesStayFinite() {
    String deep = "'queue': {'type': 'droptail', 'limit': 100000000},";
    for (String link : List.of("'bandwidth': '1bps'", "'bandwidth': '100000Gbps'")) {
      for (String loss : List.of("0", "1e-300", "0.999999")) {
        for (String flow :
            List.of(
                "",
                ", 'count': 10000000",
                ", 'kind': 'udp', 'rate': '100000Gbps'",
                ", 'kind': 'mice', 'arrivalRate': 1e7, 'size': '1GB'",
                ", 'kind': 'onoff', 'size': '1B', 'thinkTime': '1us'")) {
          for (String model : List.of("approx-sim", "mm1k", "mm1k:arrivals=batch:pftk=full")) {
            Outcome outcome = Networks.run(model, oneLink(deep, link + ", 'loss': " + loss, flow));
            assertThat(outcome.message()).as("%s %s %s %s", model, link, loss, flow).isEmpty();
          }
        }
      }
    }
  }

  @Test
  void refusesWhatItCannotRepresent() {
    for (String settings :
        List.of(
            "'tcp': {'variant': 'cubic'},",
            "'queue': {'type': 'codel'},",
            "'tcp': {'ecn': true}, 'queue': {'type': 'red'},")) {
      assertThat(run(oneLink(settings, "'bandwidth': '1Mbps'", "")).status())
          .isEqualTo(Status.UNSUPPORTED);
    }
  }

  @Test
  void convergesOnWildNetworks() {
    for (int seed = 0; seed < 300; seed++) {
      Outcome outcome = run(Networks.wild(seed, seed % 2 == 0, true));
      assertThat(outcome.message()).as("seed %d", seed).isEmpty();
    }
  }

  /** Substitutes the reported figures into the paper's equations, written out afresh. */
  @Test
  void theAnswerIsAFixedPoint() {
    for (int seed = 0; seed < 10; seed++) {
      Scenario scenario =
          Generators.generate(
              "waxman", "{\"nodes\": 50, \"flows\": 100, \"queue.limit\": 30}", seed);
      Network network = scenario.network();
      Outcome outcome = run(scenario);
      double[] offeredBps = new double[network.channelCount()];
      for (int f = 0; f < 100; f++) {
        FlowResult flow = outcome.flows().get(f);
        double p = flow.loss();
        double rtt = flow.rttSeconds();
        double timeouts =
            Math.max(1, 2 * rtt) * Math.min(1, 3 * Math.sqrt(3 * p / 8)) * p * (1 + 32 * p * p);
        double packets = Math.min(2896 / rtt, 1 / (rtt * Math.sqrt(2 * p / 3) + timeouts));
        int[] route = scenario.route(f);
        for (int channel : route) {
          offeredBps[channel] += packets * 8 * 1502;
          packets *= 1 - outcome.links().get(channel).loss();
        }
        assertThat(flow.goodputBps()).isCloseTo(packets * 8 * 1448, withinPercentage(1e-6));
        for (int i = route.length - 1; i >= 0; i--) {
          offeredBps[Network.reverse(route[i])] += packets * 8 * 27;
          packets *= 1 - outcome.links().get(Network.reverse(route[i])).loss();
        }
      }
      for (int c = 0; c < offeredBps.length; c++) {
        double load = offeredBps[c] / network.capacityBps(c);
        double loss = Math.pow(load, 31) * (1 - load) / (1 - Math.pow(load, 32));
        assertThat(outcome.links().get(c).loss()).isCloseTo(loss, within(1e-6 * loss + 1e-15));
      }
    }
  }
}
