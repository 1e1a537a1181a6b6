package org.flowtruth.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadTest {
  @TempDir Path directory;

  private static GeneratedScenario generated(String words) {
    List<String> all = List.of(words.split(" "));
    return Generators.generate(all.get(0), all.subList(1, all.size()), 1, 1).get(0);
  }

  private static Scenario scenario(String words) {
    return generated(words).scenario();
  }

  private static double bytes(Flow flow) {
    return ((Traffic.Sized) flow.traffic()).size().bytes();
  }

  private static double lastStart(Scenario scenario) {
    return scenario.flows().get(scenario.flows().size() - 1).start().seconds();
  }

  private static double share(Scenario scenario, Predicate<Flow> test) {
    return scenario.flows().stream().filter(test).count() / (double) scenario.flows().size();
  }

  // Flows of 10^6 bits at half load. The busiest link carries this share of them:
  // a host's, 1/32; an uplink of 10 Gbit/s, (1/4)(24/31)/2; with 3/4 local, (1/4)(1/4)/2 of 5;
  // the dumbbell's bottleneck of 5 Mbit/s, all; a ring of four, 1/6 (one pair, and two halves).
  @ParameterizedTest
  @CsvSource({
    "leaf-spine, 160000",
    "leaf-spine workload.pattern=permutation racks=1, 40000",
    "leaf-spine oversubscription=4, 51667",
    "leaf-spine oversubscription=8 workload.pattern=rack-local workload.locality=0.75, 80000",
    "leaf-spine workload.gaps=lognormal workload.sigma=0.5, 160000",
    "dumbbell, 2.5",
    "ring nodes=4, 12"
  })
  void flowsArriveAtTheRateThatLoadsTheBusiestLink(String words, double perSecond) {
    Scenario scenario = scenario(words + " workload.sizes=125kB workload.flows=10000");
    assertThat(10_000 / lastStart(scenario) / perSecond).isCloseTo(1, within(0.03));
    assertThat(scenario.measure().mode()).isEqualTo(Measure.Mode.ALL_COMPLETIONS);
    assertThat(scenario.measure().endSeconds()).isGreaterThan(lastStart(scenario));
  }

  @Test
  void theNoteGivesTheLoadOfTheFlowsThatWereDrawn() {
    GeneratedScenario made = generated("single-link workload.flows=50");
    double load =
        8
            * made.scenario().flows().stream().mapToDouble(WorkloadTest::bytes).sum()
            / 5e6
            / lastStart(made.scenario());
    String noted =
        made.notes().get(0).replaceAll(".*a load of (\\S+) to the busiest link, a->b.*", "$1");
    assertThat(Double.parseDouble(noted)).isCloseTo(load, within(0.005));
  }

  // At 1%, Kolmogorov and Smirnov allow 1.63 / sqrt(n).
  @ParameterizedTest
  @CsvSource({
    "websearch, 5000 10000 80000 600000 5000000 30000000, 0.075 0.15 0.53 0.65 0.9 1",
    "datamining, 1459 1460 10220 389820 3076220, 0 0.5 0.8 0.9 0.95"
  })
  void sizesFollowThePublishedTables(String name, String sizes, String shares) {
    Scenario scenario = scenario("leaf-spine workload.flows=20000 workload.sizes=" + name);
    for (int i = 0; i < sizes.split(" ").length; i++) {
      double size = Double.parseDouble(sizes.split(" ")[i]);
      assertThat(share(scenario, flow -> bytes(flow) <= size))
          .isCloseTo(Double.parseDouble(shares.split(" ")[i]), within(1.63 / Math.sqrt(20_000)));
    }
  }

  @ParameterizedTest
  @CsvSource({"poisson, 1.2825", "lognormal workload.sigma=2, 2"})
  void gapsHaveTheSpreadOfTheirLaw(String gaps, double deviationOfLogarithm) {
    List<Flow> flows = scenario("single-link workload.flows=5000 workload.gaps=" + gaps).flows();
    double[] logs =
        IntStream.range(1, flows.size())
            .mapToDouble(
                f -> Math.log(flows.get(f).start().seconds() - flows.get(f - 1).start().seconds()))
            .toArray();
    double mean = Arrays.stream(logs).average().orElseThrow();
    double variance = Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(deviationOfLogarithm, within(0.06));
  }

  @Test
  void pathsSpreadOverTheSpinesAndAnotherLoadKeepsTheFlows() {
    Scenario light = scenario("leaf-spine hosts=1 workload.flows=4000 workload.load=0.2");
    assertThat(share(light, flow -> flow.pinnedPath().contains("spine0")))
        .isCloseTo(0.5, within(0.03));
    Scenario heavy = scenario("leaf-spine hosts=1 workload.flows=4000 workload.load=0.8");
    assertThat(heavy.flows().stream().map(flow -> flow.pinnedPath() + " " + bytes(flow)).toList())
        .isEqualTo(
            light.flows().stream().map(flow -> flow.pinnedPath() + " " + bytes(flow)).toList());
    assertThat(lastStart(light) / lastStart(heavy)).isCloseTo(4, within(1e-6));
  }

  @Test
  void patternsChooseThePairs() {
    Scenario permutation = scenario("leaf-spine workload.pattern=permutation");
    assertThat(permutation.flows().stream().map(flow -> flow.from() + flow.to()).distinct())
        .hasSize(32);
    assertThat(permutation.flows().stream().map(Flow::to).distinct()).hasSize(32);
    assertThat(
            share(
                scenario("leaf-spine workload.pattern=rack-local"),
                flow -> flow.pinnedPath().size() == 3))
        .isCloseTo(0.8, within(0.04));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"From,To,Weight/leaf0,h9,3/h9,h9,0/h9,leaf0,1", ";leaf0;h9/leaf0;0;1,5/h9;0,5;0"})
  void aMatrixWeighsHostsAndRacks(String lines) {
    TextFiles.write(directory.resolve("m.csv"), lines.replace('/', '\n'));
    Scenario scenario = scenario("leaf-spine workload.matrix=" + directory.resolve("m.csv"));
    assertThat(share(scenario, flow -> flow.to().equals("h9") && flow.from().matches("h[0-7]")))
        .isCloseTo(0.75, within(0.04));
    assertThat(share(scenario, flow -> flow.from().equals("h9"))).isCloseTo(0.25, within(0.04));
  }

  @Test
  void anIncastComesOnceOrRecursOverTheBackground() {
    List<Flow> once =
        scenario("leaf-spine workload.flows=0 workload.incast.senders=31 workload.incast.start=1ms")
            .flows();
    assertThat(once.stream().map(Flow::from).distinct()).hasSize(31);
    assertThat(once.stream().map(flow -> flow.to() + " " + flow.start()).distinct())
        .singleElement()
        .asString()
        .endsWith(" 1ms");
    Scenario background = scenario("leaf-spine workload.flows=500");
    Scenario both = scenario("leaf-spine workload.flows=500 workload.incast.period=2ms");
    assertThat(both.flows())
        .containsAll(background.flows())
        .hasSize(500 + 8 * (1 + (int) (lastStart(background) / 0.002)));
  }

  @Test
  void aStudySweepsAWorkloadAndFindsItsTableBesideItself() {
    TextFiles.write(directory.resolve("sizes.txt"), "7000 100\n");
    TextFiles.write(
        directory.resolve("entry.json"),
        "{'generator': 'leaf-spine', 'parameters': {'workload': {'sizes': 'sizes.txt', 'flows': 5}}, 'sweep': {'workload.load': [0.2, 0.4]}}"
            .replace('\'', '"'));
    Sweep sweep = Generators.expand(JsonValue.read(directory.resolve("entry.json")));
    assertThat(sweep.get(1).scenario().flows()).hasSize(5).allMatch(flow -> bytes(flow) == 7000);
    assertThat(lastStart(sweep.get(0).scenario()) / lastStart(sweep.get(1).scenario()))
        .isCloseTo(2, within(0.01));
  }

  @Test
  void theUsersMeasureStands() {
    assertThat(scenario("leaf-spine workload.flows=5 measure.timeLimit=7s").measure().endSeconds())
        .isEqualTo(7);
    assertThat(scenario("leaf-spine workload.flows=5 measure.duration=1s").measure().mode())
        .isEqualTo(Measure.Mode.STEADY);
  }

  @ParameterizedTest
  @CsvSource({
    "workload.sizes=websarch, did you mean \"websearch\"",
    "workload.load=50, workload.load: 50 is out of range",
    "workload.sigma=2, workload.sigma: this would change nothing",
    "workload.load=0.5 flows=100, set workload.flows instead",
    "workload.load=0.5 size=1MB, size: the workload says",
    "workload.pattern=matrix, set workload.matrix",
    "workload.pattern=rack-local hosts=1, alone in its rack",
    "workload.incast.senders=32, at most 31",
    "workload.flows=0 workload.incast.period=1ms, set bursts"
  })
  void whatCannotBeMetIsRefused(String words, String message) {
    Cli cli = Cli.run((Object[]) ("generate leaf-spine " + words).split(" "));
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).hasLineCount(1).contains(message);
  }
}
