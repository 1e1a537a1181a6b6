package org.flowtruth.model.fluid;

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

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluidTest {
  private static final String ECN = ", 'ecn': true";

  private static Scenario liu(String name) {
    return ScenarioReader.read(Path.of("validation/liu", name + ".json"));
  }

  private static Scenario thirtyFlows(String tcpKeys, String queueKeys) {
    String queue = ", 'queue': {'limit': 1000, " + queueKeys + "}";
    return oneLink(tcpKeys, queue, flow("f", ", 'count': 30"), steady(200, 20));
  }

  private static double queue(Outcome outcome, int channel) {
    return outcome.links().get(channel).meanQueuePackets();
  }

  /**
   * A queue of 100 makes the RTT 0.3 s and so the window 10. Reno then needs p = md / 100, and
   * NewReno 1 - (1 - p)^10 = md / 10. Each maxP gives that p half way up the profile.
   */
  @ParameterizedTest
  @CsvSource({
    "fluid:recovery=reno:spacing=geometric, true, 0.03",
    "fluid:recovery=reno:spacing=geometric:md=2, true, 0.04",
    "fluid:recovery=reno, true, 0.045",
    "fluid:recovery=reno, false, 0.015",
    "fluid:spacing=geometric, true, 0.032241",
    "fluid:spacing=geometric:order=blind, true, 0.032241"
  })
  void redSettlesWhereItsProfileMeetsTheWindowLaw(String model, boolean wait, double maxP) {
    String red =
        "'type': 'red', 'minTh': 1e-3, 'maxTh': 200, 'weight': 0.05, 'maxP': %s, 'wait': %s";
    Outcome outcome = ok(model, thirtyFlows(ECN, red.formatted(maxP, wait)));

    assertThat(queue(outcome, 0)).isCloseTo(100, within(0.1));
    assertThat(pps(outcome, 0)).isCloseTo(1000.0 / 30, withinPercentage(0.01));
    assertThat(outcome.flows().get(0).loss()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'type': 'pi', 'qRef': 100, 'a': 1.005e-4, 'b': 1e-4",
        "'type': 'rem', 'qRef': 100, 'gamma': 0.01, 'interval': '1s', 'phi': 1.01"
      })
  void integralControllersHoldTheirReference(String controller) {
    Outcome outcome = ok("fluid:recovery=reno", thirtyFlows(ECN, controller));

    assertThat(queue(outcome, 0)).isCloseTo(100, within(0.5));
    assertThat(outcome.links().get(0).details().get("signal_share"))
        .isCloseTo(0.015, withinPercentage(1));
  }

  @Test
  void avqHoldsItsUtilisation() {
    String avq = ", 'queue': {'type': 'avq', 'limit': 20, 'gamma': 0.7}";
    Outcome outcome = ok("fluid", oneLink(ECN, avq, flow("f", ", 'count': 30"), steady(100, 100)));

    assertThat(outcome.links().get(0).utilization()).isCloseTo(0.7, within(0.005));
  }

  @Test
  void timeoutsShrinkTheWindow() {
    // 1 = W p ((W / 1.5)(1 - 3 / W) + (W - 1) 3 / W), which at W = 6 gives p = 1 / 27.
    Scenario scenario = oneLink("", ", 'loss': " + 1.0 / 27, flow("f", ""), steady(50, 10));
    Outcome outcome = ok("fluid:recovery=reno:timeouts=true", scenario);

    assertThat(outcome.flows().get(0).details().get("mean_window_packets"))
        .isCloseTo(6, within(1e-3));
    assertThat(codes(outcome)).containsExactly("few-flows");
  }

  @Test
  void unresponsiveTrafficTakesItsShareFirst() {
    // 400 packets a second of wire, less the 2% or so that RED drops.
    String flows =
        flow("f", ", 'count': 15") + "," + flow("u", ", 'kind': 'udp', 'rate': '3.1016Mbps'");
    String red = ", 'queue': {'type': 'red', 'limit': 400, 'weight': 0.05}";
    Outcome outcome = ok("fluid", oneLink("", red, flows, steady(100, 20)));
    double udpPps = 400 * (1 - outcome.flows().get(1).loss());

    assertThat(udpPps).isBetween(388.0, 398.0);
    assertThat(15 * pps(outcome, 0)).isCloseTo(1000 - udpPps, within(0.5));
  }

  @Test
  void theSecondOfTwoEqualQueuesStaysEmptyUnlessOrderIsIgnored() {
    Outcome aware = ok("fluid:reduce=false", liu("tandem"));
    Outcome blind = ok("fluid:order=blind", liu("tandem"));

    assertThat(queue(aware, 2)).isGreaterThan(30);
    assertThat(queue(aware, 4)).isLessThan(1e-3);
    assertThat(queue(blind, 4)).isGreaterThan(20).isEqualTo(queue(blind, 2));
  }

  @Test
  void reductionKeepsOnlyQueuesThatCanFill() {
    // 30 windows of 64 packets in 200 ms fit the access link, and the first RED queue shields the
    // second.
    Scenario tandem = liu("tandem");
    Scenario bounded = tandem.withTcp(tandem.tcp().withMaxWindow(new Size(64 * 946)));

    assertThat(UnfilledQueues.congestible(new PacketView(bounded)))
        .containsExactly(false, false, true, false, false, false);
    assertThat(UnfilledQueues.congestible(new PacketView(tandem))[0]).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "two-red-k1",
        "two-red-drop",
        "two-red-uneven",
        "stop-start",
        "tandem",
        "pi",
        "rem",
        "avq"
      })
  void neitherReductionNorHalfTheStepMovesARateByOnePercent(String name) {
    Outcome base = ok("fluid", liu(name));

    for (String model : List.of("fluid:reduce=false", "fluid:step=0.0025", "fluid:step=0.0005")) {
      Outcome other = ok(model, liu(name));
      for (int f = 0; f < base.flows().size(); f++) {
        assertThat(pps(other, f)).as(model).isCloseTo(pps(base, f), withinPercentage(1));
      }
      for (int c = 0; c < base.links().size(); c++) {
        assertThat(other.links().get(c).utilization())
            .isCloseTo(base.links().get(c).utilization(), withinPercentage(1));
      }
    }
  }

  @Test
  void scalingCapacityFlowsAndThresholdsScalesOnlyTheQueue() {
    Outcome small = ok("fluid", liu("two-red-k1"));
    Outcome large = ok("fluid", liu("two-red-k3"));

    assertThat(pps(large, 2)).isCloseTo(pps(small, 2), withinPercentage(1));
    assertThat(queue(large, 6)).isCloseTo(3 * queue(small, 6), withinPercentage(1));
  }

  @Test
  void takingStepsInBlocksChangesNothing() {
    // Only the steady mode takes blocks; a late, tiny transfer ends the other at about the same
    // time.
    Scenario blocks =
        Generators.generate("campus-ring", "{\"flows\": 20, \"count\": 2}", 1)
            .withMeasure(Measure.steady(Time.ZERO, new Time(6)));
    List<Flow> flows = new ArrayList<>(blocks.flows());
    flows.set(
        0, flows.get(0).withTraffic(new Traffic.Sized(new Size(1))).withTimes(new Time(6), null));
    blocks = blocks.withFlows(flows);
    Outcome inBlocks = ok("fluid", blocks);
    Outcome singly = ok("fluid", blocks.withMeasure(Measure.of(Measure.Mode.FIRST_COMPLETION)));
    PacketView view = new PacketView(blocks);

    assertThat(new Circuits(view, UnfilledQueues.congestible(view), 0.002).schedule().blockSteps())
        .isGreaterThan(3);
    for (Flow flow : flows) {
      assertThat(series(singly, Series.Quantity.GOODPUT_BPS, flow.id()))
          .startsWith(series(inBlocks, Series.Quantity.GOODPUT_BPS, flow.id()), within(1e-3));
    }
  }

  @Test
  void theIntegratorIsOfFourthOrder() {
    DoubleUnaryOperator error = h -> Math.abs(RungeKutta.step(1, 0, -1, h) - Math.exp(-h));

    // The first term that it leaves out is h^5 / 120.
    assertThat(error.applyAsDouble(0.05)).isCloseTo(Math.pow(0.05, 5) / 120, withinPercentage(2));
    assertThat(RungeKutta.step(0, 300, -100, 1)).isCloseTo(3, within(1e-12));
  }

  @Test
  void saysWhenTheStepIsTooCoarseOrTooFine() {
    assertThat(codes(ok("fluid:step=0.05", liu("tandem")))).contains("coarse-step");
    assertThat(run("fluid:step=1e-9", liu("tandem")).message()).contains("fluid:step=");
  }
}
