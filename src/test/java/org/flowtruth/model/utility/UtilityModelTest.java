package org.flowtruth.model.utility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Status;
import org.flowtruth.model.shared.queueing.Networks;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

class UtilityModelTest {
  /** A link of this speed carries 1,000 segments a second. */
  private static final String LINK = "'bandwidth': '8Mbps', 'latency': '10ms'";

  private static Scenario line(String firstLink, String flows) {
    return Networks.parse(
        "'tcp': {'mss': 1000}, 'links': [{'a': 'a', 'b': 'b', "
            + firstLink
            + "}, {'a': 'b', 'b': 'c', "
            + LINK
            + "}], 'flows': ["
            + flows
            + "]");
  }

  private static String flow(String from, String to, String more) {
    return "{'id': '" + from + to + "', 'from': '" + from + "', 'to': '" + to + "'" + more + "}";
  }

  private static double[] packets(String model, Scenario scenario) {
    return Networks.run(model + ":beta=1", scenario).flows().stream()
        .mapToDouble(flow -> flow.goodputBps() / 8000)
        .toArray();
  }

  @Test
  void singleLinkIsSharedAgainstTheDelayByRenoAndWithItByVegas() {
    // Only a->b fills; three members have an RTT of 20 ms, and one of 40 ms.
    Scenario scenario = line(LINK, flow("a", "b", ", 'count': 3") + "," + flow("a", "c", ""));
    assertThat(packets("reno-utility", scenario))
        .containsExactly(new double[] {2000.0 / 7, 1000.0 / 7}, within(1e-5));
    assertThat(packets("vegas-utility", scenario))
        .containsExactly(new double[] {200, 400}, within(1e-5));
  }

  @Test
  void parkingLotMatchesItsClosedForms() {
    Scenario scenario =
        line(LINK, flow("a", "c", "") + "," + flow("a", "b", "") + "," + flow("b", "c", ""));
    // Vegas: 2d / x = 2 d / (C - x).
    assertThat(packets("vegas-utility", scenario))
        .containsExactly(new double[] {500, 500, 500}, within(1e-5));
    // Reno: 2 + d^2 (C - x)^2 = 2 (2 + 4 d^2 x^2), so 7 x^2 + 2 C x + 2 / d^2 - C^2 = 0.
    double x = (-1000 + Math.sqrt(1e6 + 7 * (1e6 - 2 / 4e-4))) / 7;
    assertThat(packets("reno-utility", scenario))
        .containsExactly(new double[] {x, 1000 - x, 1000 - x}, within(1e-5));
  }

  @Test
  void crossTrafficTakesItsShareOfTheWayBack() {
    Scenario scenario = line(LINK, flow("a", "b", ", 'count': 2") + "," + flow("b", "a", ""));
    assertThat(packets("reno-utility", scenario))
        .containsExactly(new double[] {500, 1000}, within(1e-5));
    // Both directions fill: 2x + y/20 = y + 2x/20 = C.
    assertThat(packets("reno-utility:epsilon=0.05", scenario))
        .containsExactly(new double[] {500 / 1.05, 1000 / 1.05}, within(1e-5));
  }

  @Test
  void namesWhatLimitsAFlow() {
    Scenario far = line("'bandwidth': '8Mbps', 'latency': '10s'", flow("a", "b", ""));
    assertThat(packets("vegas-utility", far)[0]).isCloseTo(4194.304 / 20, within(1e-9));
    assertThat(Networks.run("vegas-utility", far).flows().get(0).limit()).isEqualTo(Limit.WINDOW);
    Scenario thin = line(LINK + ", 'reverseBandwidth': '40kbps'", flow("a", "c", ""));
    assertThat(packets("reno-utility:epsilon=0.05", thin)[0]).isCloseTo(100, within(1e-9));
    assertThat(Networks.run("reno-utility:epsilon=0.05", thin).flows().get(0).limit())
        .isEqualTo(Limit.acks(1));
  }

  @Test
  void wireLossIsAPriceForRenoAndUnknownToVegas() {
    Scenario scenario = line(LINK + ", 'loss': 0.02", flow("a", "b", ""));
    assertThat(packets("reno-utility", scenario)[0])
        .isCloseTo(0.98 * Math.sqrt(2 * 0.98 / 0.02) / 0.02, within(1e-5));
    assertThat(Networks.run("vegas-utility", scenario).status()).isEqualTo(Status.UNSUPPORTED);
  }

  @Test
  void renoStarvesAFlowWhosePricesPassOne() {
    String crowd = ", 'count': 100";
    Scenario scenario =
        line(LINK, flow("a", "c", "") + "," + flow("a", "b", crowd) + "," + flow("b", "c", crowd));
    assertThat(Networks.run("reno-utility", scenario).flows().get(0).status())
        .isEqualTo(FlowStatus.STARVED);
  }

  @Test
  void miceAndDatagramsGoFirst() {
    String mice = flow("b", "c", ", 'kind': 'mice', 'arrivalRate': 10, 'size': '30kB'");
    String udp = flow("a", "b", ", 'kind': 'udp', 'rate': '4Mbps'");
    assertThat(packets("reno-utility", line(LINK, mice + "," + udp + "," + flow("a", "c", ""))))
        .containsExactly(new double[] {300, 500, 1000 - 500 * 1.03}, within(1e-5));
    for (String other :
        List.of(
            udp.replace("4Mbps", "9Mbps"),
            flow("a", "b", ", 'kind': 'onoff', 'size': '1MB', 'thinkTime': '1s'"))) {
      assertThat(Networks.run("reno-utility", line(LINK, other)).status())
          .isEqualTo(Status.UNSUPPORTED);
    }
  }

  @Test
  void transferSpeedsUpWhenAnotherEnds() {
    Scenario scenario =
        line(LINK, flow("a", "b", ", 'size': '2MB'") + "," + flow("a", "c", ", 'size': '2MB'"));
    // At 2/3 and 1/3 of the link the first ends at 3 s, when the second has 1 MB left.
    List<FlowResult> flows =
        Networks.run(
                "reno-utility:beta=1",
                scenario.withMeasure(Measure.of(Measure.Mode.ALL_COMPLETIONS)))
            .flows();
    assertThat(flows.get(0).completionSeconds()).isCloseTo(3, within(1e-6));
    assertThat(flows.get(1).completionSeconds()).isCloseTo(4, within(1e-6));
  }
}
