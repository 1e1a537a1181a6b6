package org.flowtruth.model.mm1k;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.shared.queueing.Networks;
import org.flowtruth.model.shared.queueing.SizeLaw;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.junit.jupiter.api.Test;

class Mm1kTest {
  private static final String BOTTLENECK =
      "{'a': 'r0', 'b': 'r1', 'bandwidth': '10Mbps', 'latency': '20ms'}";

  private static Scenario behind(String access, String flows) {
    return Networks.parse(
        "'tcp': {'initialWindow': 1}, 'queue': {'type': 'droptail', 'limit': 9}, 'links': ["
            + BOTTLENECK
            + ", {'a': 'h0', 'b': 'r0', 'latency': '1ms', 'bandwidth': '1Gbps'},"
            + "{'a': 'h1', 'b': 'r0', 'latency': '1ms', 'bandwidth': '"
            + access
            + "'}], 'flows': ["
            + flows
            + "]");
  }

  /** Each transfer is 7 segments and 3 bare packets: 85,408 bits. */
  private static String mice(String host, double arrivalRate) {
    return "{'id': 'mice-%s', 'from': '%s', 'to': 'r1', 'kind': 'mice', 'size': '10136B',"
            .formatted(host, host)
        + "'arrivalRate': "
        + arrivalRate
        + "}";
  }

  @Test
  void miceAloneSolveThePapersTwoEquations() {
    // At a load of 1, ten places lose 1/11, so the nominal load is 10/11.
    Outcome outcome = Networks.run("mm1k", behind("1Gbps", mice("h0", 1e7 / 85408 * 10 / 11)));
    LinkResult link = outcome.links().get(2);
    assertThat(link.meanQueuePackets()).as("an access link's queue").isNull();
    assertThat(outcome.links().get(0).loss()).isCloseTo(1.0 / 11, within(1e-9));
    assertThat(outcome.links().get(0).details().get("offered_load")).isCloseTo(1, within(1e-9));
  }

  @Test
  void batchesLoseMoreThanPoissonPackets() {
    Scenario scenario = behind("1Gbps", mice("h0", 70));
    double poisson = Networks.run("mm1k", scenario).links().get(0).loss();
    double batch = Networks.run("mm1k:arrivals=batch", scenario).links().get(0).loss();
    assertThat(batch).isGreaterThan(5 * poisson);
  }

  @Test
  void slowStartWeighsEachWindowByTheRoundsOfItsTransfer() {
    Tcp tcp = behind("1Gbps", mice("h0", 1)).tcp();
    BatchLaw seven = BatchLaw.ofSlowStart(tcp, new SizeLaw(Distribution.constant(7 * 1448)));
    assertThat(Arrays.copyOfRange(seven.sizes(), 1, 5)).containsExactly(1, 2, 4, 8);
    assertThat(Arrays.copyOfRange(seven.weights(), 1, 5))
        .containsExactly(1.0 / 3, 1.0 / 3, 1.0 / 3, 0);
    Distribution heavy = new Distribution(Distribution.Law.PARETO, 1e5, 1.05);
    assertThat(Arrays.stream(BatchLaw.ofSlowStart(tcp, new SizeLaw(heavy)).weights()).sum())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void agreesWithTheNetworkFixedPointWhereAccessLinksAreIdle() {
    Scenario scenario =
        behind("1Gbps", mice("h0", 40) + ", {'id': 'e', 'from': 'h1', 'to': 'r1', 'count': 5}");
    assertThat(Networks.run("mm1k", scenario).flows().get(1).goodputBps())
        .isCloseTo(
            Networks.run("approx-sim", scenario).flows().get(1).goodputBps(),
            withinPercentage(0.05));
  }

  @Test
  void slowAccessLinkCapsItsElephant() {
    Scenario scenario =
        behind("200kbps", mice("h0", 40) + ", {'id': 'e', 'from': 'h1', 'to': 'r1'}");
    FlowResult elephant = Networks.run("mm1k", scenario).flows().get(1);
    assertThat(elephant.goodputBps()).isCloseTo(2e5 * 1448 / 1502, withinPercentage(0.01));
    assertThat(elephant.limit().describe(scenario.network())).isEqualTo("link h1->r0");
  }

  @Test
  void refusesASecondBottleneckAndOtherQueues() {
    Scenario overloaded = behind("200kbps", mice("h0", 40) + ", " + mice("h1", 10));
    Scenario bothWays = behind("1Gbps", mice("h0", 1) + ", {'id': 'e', 'from': 'r1', 'to': 'h1'}");
    Scenario red = Generators.generate("dumbbell", "{\"queue.type\": \"red\"}", 1);
    assertThat(Networks.run("mm1k", overloaded).message()).contains("overload h1->r0");
    for (Scenario scenario : List.of(overloaded, bothWays, red)) {
      assertThat(Networks.run("mm1k", scenario).status()).isEqualTo(Status.UNSUPPORTED);
    }
  }

  @Test
  void convergesOnWildDumbbells() {
    for (int seed = 0; seed < 100; seed++) {
      Scenario wild = Networks.wild(seed, true, true).withTcp(Tcp.DEFAULT);
      Scenario scenario =
          wild.withLinks(
                  wild.links().stream()
                      .map(
                          link ->
                              link.withQueue(new QueueDisc.DropTail(link.queue().limitPackets())))
                      .toList())
              .withFlows(
                  wild.flows().stream()
                      .map(
                          flow ->
                              Flow.of(flow.id(), "n0", "n1", flow.traffic())
                                  .withCount(flow.count()))
                      .toList());
      String model = seed % 2 == 0 ? "mm1k" : "mm1k:arrivals=batch";
      assertThat(Networks.run(model, scenario).message()).as("seed %d", seed).isEmpty();
    }
  }
}
