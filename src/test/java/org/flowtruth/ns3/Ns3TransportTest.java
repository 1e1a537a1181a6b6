package org.flowtruth.ns3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.flowtruth.ns3.RealNs3.first;
import static org.flowtruth.ns3.RealNs3.flows;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.flowtruth.Reference;
import org.flowtruth.compare.LogError;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** DCTCP, BBR, Cubic's region and their mixes, on real ns-3. */
class Ns3TransportTest {
  private static double detail(FlowResult flow, String name) {
    return flow.details().get(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {"'type': 'step', 'threshold': 1", "'type': 'red'", "'type': 'codel'"})
  void queuesMarkDctcpWithoutTheEcnKey(String queue) {
    LinkResult link = flows("'variant': 'dctcp'").queue(queue).run().links().get(0);
    assertThat(link.details().get("marks")).isPositive();
    assertThat(link.details().get("drops")).isZero();
  }

  @Test
  void aStepLetsPassWhatItCannotMark() {
    Outcome step = flows("").queue("'type': 'step', 'threshold': 5, 'limit': 30").run();
    assertThat(step.flows())
        .isEqualTo(flows("").queue("'type': 'droptail', 'limit': 30").run().flows());
  }

  @Test
  void dctcpKeepsTwoSegmentsWhenEveryPacketIsMarked() {
    FlowResult flow =
        first(
            flows("'variant': 'dctcp', 'count': 20")
                .queue("'type': 'step', 'threshold': 3, 'limit': 250"));
    assertThat(detail(flow, "timeouts")).isZero();
    assertThat(detail(flow, "mean_window_packets")).isBetween(2.0, 3.0);
  }

  @Test
  void withoutMarksDctcpMeetsLossAsRenoDoes() {
    RealNs3 lossy =
        flows("")
            .over("100Mbps", "10ms")
            .link("'loss': 0.01")
            .measure("'warmup': '5s', 'duration': '30s'");
    double renoBps = first(lossy).goodputBps();
    assertThat(first(lossy.tcp("'variant': 'dctcp'")).goodputBps())
        .isCloseTo(renoBps, withinPercentage(20));
  }

  @Test
  void bbrsFirstRateFollowsAShortRoundTrip() {
    // 20 segments take two round trips of 40 us or so. Paced for 1 ms, the last ten would take 350
    // us.
    FlowResult flow =
        first(
            flows("'variant': 'bbr', 'size': '28960B'")
                .over("10Gbps", "20us")
                .tcp("'preset': 'datacentre', 'handshake': false")
                .measure("'mode': 'all-completions'"));
    assertThat(flow.completionSeconds()).isBetween(60e-6, 85e-6);
  }

  @Test
  void bbrFlowsDoNotProbeInStep() {
    // Twins on paths of their own, started together, differ in nothing but their draws.
    String links =
        IntStream.range(0, 6)
            .mapToObj(
                i -> "{'a': 'a', 'b': 'b%d', 'bandwidth': '5Mbps', 'latency': '20ms'}".formatted(i))
            .toList()
            .toString();
    String twins =
        IntStream.range(0, 6)
            .mapToObj(i -> "{'id': 'f%d', 'from': 'a', 'to': 'b%d'}".formatted(i, i))
            .toList()
            .toString();
    Outcome run =
        RealNs3.run(
            RealNs3.parse(
                "'tcp': {'variant': 'bbr'}, 'links': "
                    + links
                    + ", 'flows': "
                    + twins
                    + ", 'measure': {'warmup': '1s', 'duration': '2s', 'startJitter': '0s'}"));
    assertThat(run.flows().stream().map(FlowResult::rttSeconds).distinct().count())
        .isGreaterThan(1);
  }

  @Test
  void bbrKnowsWhenItRunsOutOfData() {
    // Its buffer of 60 segments runs dry, and such rates cannot end its start-up. So all 60 stay in
    // flight, of which the pipe holds 34.3. Not told, it would drain the queue to a few packets.
    Outcome run =
        flows("'variant': 'bbr'")
            .over("10Mbps", "20ms")
            .tcp("'maxWindow': '86880B', 'delayedAck': 1")
            .measure("'warmup': '2s', 'duration': '4s'")
            .run();
    assertThat(run.links().get(0).meanQueuePackets()).isCloseTo(60 - 34.3, within(1.0));
  }

  @Test
  void theRenoFriendlyRegionLiftsCubicToRenosRate() {
    RealNs3 lossy =
        flows("")
            .over("100Mbps", "3ms")
            .link("'loss': 0.005")
            .measure("'warmup': '2s', 'duration': '10s'");
    double renoBps = first(lossy).goodputBps();
    assertThat(first(lossy.tcp("'variant': 'cubic', 'renoFriendly': true")).goodputBps())
        .isCloseTo(renoBps, withinPercentage(30));
    assertThat(first(lossy.tcp("'variant': 'cubic', 'renoFriendly': false")).goodputBps())
        .isLessThan(renoBps / 2);
    Scenario unset = lossy.tcp("'variant': 'cubic'").scenario();
    assertThat(RealNs3.run(Ns3Protocol.asRun(unset, RealNs3.ENGINE.ns3Version())))
        .isEqualTo(RealNs3.run(unset));
  }

  @Test
  void aFaultOfTheVersionNamesItsFlowsAndItsMend() {
    Scenario scenario = flows("'variant': 'bbr'", "").scenario();
    Outcome run = RealNs3.run(scenario);
    Outcome old = Ns3Protocol.reviewed(scenario, run, "3.43");
    assertThat(old.warnings())
        .singleElement()
        .asString()
        .contains("ns3-fault", "ns-3.45 mends it", "(f0)");
    assertThat(Ns3Protocol.reviewed(scenario, old, "3.43")).isEqualTo(old);
    assertThat(Ns3Protocol.reviewed(scenario, old, "3.48").warnings()).isEmpty();
  }

  @Test
  void bbrThatOverflowsItsQueueIsWarnedOfInEveryVersion() {
    Scenario scenario =
        flows("'variant': 'bbr', 'count': 6", "")
            .queue("'type': 'droptail', 'limit': 10")
            .scenario();
    assertThat(Ns3Protocol.reviewed(scenario, RealNs3.run(scenario), "3.48").warnings())
        .filteredOn(warning -> warning.code().equals("ns3-fault"))
        .singleElement()
        .asString()
        .contains("overrates the bandwidth", "(f0)");
  }

  @Test
  void aStopMovesWithItsStart() {
    // 1 Mbit/s for 0.2 s is 17.3 datagrams, of which the first leaves at once.
    FlowResult flow =
        first(
            flows("'kind': 'udp', 'rate': '1Mbps', 'start': '2s', 'stop': '2.2s'")
                .measure("'warmup': '1s', 'duration': '4s'"));
    assertThat(detail(flow, "sending_s")).isCloseTo(0.2, within(1e-9));
    assertThat(flow.goodputBps()).isEqualTo(18 * 1448 * 8 / 4.0);
  }

  @Test
  void sizesFollowTheirTable() {
    // A half at 1 kB and a half spread up to 3 kB: 1.5 kB.
    FlowResult flow =
        first(
            flows(
                "'kind': 'mice', 'arrivalRate': 50, 'size': {'distribution': 'cdf', 'points': [['1kB', 0.5], ['3kB', 1]]}"));
    assertThat(flow.goodputBps() * 20 / 8 / detail(flow, "transfers"))
        .isCloseTo(1500, withinPercentage(4));
  }

  @ParameterizedTest
  @CsvSource({"mixed-101, bps", "codel-101, bps", "racks-101, s"})
  void theWorkerAgreesWithAStockScriptWithinTheNoiseOfBoth(String name, String unit) {
    Reference reference = new Reference(name);
    List<double[]> ours =
        LongStream.of(1, 2)
            .parallel()
            .mapToObj(
                seed ->
                    RealNs3.ENGINE.run(reference.scenario(), RunOptions.of(seed)).flows().stream()
                        .mapToDouble(
                            flow -> unit.equals("s") ? flow.completionSeconds() : flow.goodputBps())
                        .toArray())
            .toList();
    double apart = 0;
    double noise = distance(ours.get(0), ours.get(1)) / 2;
    for (int run = 0; run < 3; run++) {
      double[] theirs = reference.ratesBps("ns3_run" + (run + 1) + "_" + unit);
      apart += (distance(ours.get(0), theirs) + distance(ours.get(1), theirs)) / 6;
      noise +=
          distance(reference.ratesBps("ns3_run" + ((run + 1) % 3 + 1) + "_" + unit), theirs) / 6;
    }
    // The script ran on 3.37, and later versions differ a little.
    assertThat(apart).isLessThan((RealNs3.ENGINE.ns3Version().equals("3.37") ? 1.3 : 3) * noise);
  }

  private static double distance(double[] one, double[] other) {
    return LogError.between(one, other, 1e-9).mean();
  }
}
