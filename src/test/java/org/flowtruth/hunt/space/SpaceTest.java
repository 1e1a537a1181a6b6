package org.flowtruth.hunt.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpaceTest {
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
          .getSchema(Cli.run("schema", "space").out(), InputFormat.JSON);
  private static final String EVERY_KEY =
      TextFiles.read(Path.of("src/test/resources/formats/space-1.json"));

  private static final Path TODAYS_KEYS = Path.of("src/test/resources/every-key-space.json");

  @Test
  void aMixedSpaceGivesEachFlowItsOwnVariant() {
    assertThat(sample(Space.read(TODAYS_KEYS)))
        .anyMatch(scenario -> scenario.variants().size() == 2);
    assertThat(sample(Space.parse(EVERY_KEY)))
        .allMatch(scenario -> scenario.variants().size() == 1);
  }

  @Test
  void theWideAreaSpaceReachesEveryVariantQueueAndKind() {
    List<Scenario> scenarios = sample(Space.named("wan"));
    assertThat(scenarios).flatExtracting(Scenario::variants).contains(Tcp.Variant.values());
    assertThat(
            scenarios.stream()
                .flatMap(s -> s.links().stream())
                .map(link -> link.queue().type())
                .distinct())
        .hasSize(9);
    assertThat(scenarios)
        .flatExtracting(Scenario::flows)
        .extracting(flow -> flow.traffic().kind())
        .contains("tcp", "udp", "mice", "onoff");
  }

  @Test
  void anEntryOffersItsLoadWhateverItsMembers() {
    for (Scenario scenario :
        sample(
            Space.parse(
                "{\"format\": 1, \"kinds\": \"mice\", \"load\": 0.25, \"bandwidth\": \"8Mbps\"}"))) {
      for (Flow flow : scenario.flows()) {
        assertThat(flow.count() * ((Traffic.Mice) flow.traffic()).offeredBps())
            .isBetween(1.97e6, 2.03e6);
      }
    }
  }

  @Test
  void inARackNoFlowEndsAtTheSwitchAndAnIncastHasOneSink() {
    for (Scenario scenario :
        sample(
            Space.parse("{\"format\": 1, \"topologies\": \"rack\", \"directions\": \"incast\"}"))) {
      assertThat(scenario.flows()).allMatch(flow -> flow.to().equals(scenario.flows().get(0).to()));
      assertThat(scenario.pinnedFlows()).allMatch(flow -> flow.pinnedPath().size() == 3);
    }
    assertThat(sample(Space.named("workload")))
        .allMatch(scenario -> scenario.flows().size() == 300);
  }

  /** Draws and chains of mutants alike. */
  private static List<Scenario> sample(Space space) {
    RandomGenerator random = new SplittableRandom(5);
    List<Scenario> scenarios = new ArrayList<>();
    for (int draw = 0; draw < 30; draw++) {
      Genome genome = Genome.random(space, random);
      for (int step = 0; step < 10; step++, genome = genome.mutant(random)) {
        scenarios.add(genome.scenario());
      }
    }
    return scenarios;
  }

  private static boolean isTwoWay(Scenario scenario) {
    BitSet used =
        FlowPaths.channels(scenario, IntStream.range(0, scenario.flows().size()).boxed().toList());
    return used.intersects(FlowPaths.reversed(used));
  }

  @Test
  void everyScenarioKeepsEveryBound() {
    for (Scenario scenario : sample(Space.parse(EVERY_KEY))) {
      assertThat(scenario.links()).hasSizeBetween(3, 6).hasSameSizeAs(scenario.network().nodes());
      for (Link link : scenario.links()) {
        assertThat(link.bandwidth().bps()).isBetween(1.234e6, 1.5e6);
        assertThat(link.reverseBandwidth()).isEqualTo(link.bandwidth());
        assertThat(link.latency().seconds()).isBetween(0.02, 0.1);
        assertThat(link.loss()).isBetween(0.0, 0.02);
        assertThat(link.queue().type()).isIn("pie", "codel");
        assertThat(link.queue().limitPackets()).isEqualTo(30);
      }
      assertThat(scenario.flows()).hasSizeBetween(5, 7);
      for (Flow flow : scenario.flows()) {
        assertThat(flow.count()).isBetween(1, 2);
        assertThat(((Traffic.Sized) flow.traffic()).size().bytes()).isBetween(50e3, 80e3);
      }
      assertThat(isTwoWay(scenario)).isFalse();
      assertThat(scenario.tcp().variant()).isNotEqualTo(Tcp.Variant.NEWRENO);
      assertThat(scenario.tcp().maxWindow().bytes()).isEqualTo(65_536);
      assertThat(scenario.tcp().mssBytes()).isEqualTo(1000);
      assertThat(ScenarioReader.parse(ScenarioWriter.BRIEF.text(scenario))).isEqualTo(scenario);
    }
  }

  @Test
  void defaultSpaceReachesItsCorners() {
    List<Scenario> scenarios = sample(Space.DEFAULT);
    assertThat(scenarios).extracting(s -> s.links().size()).contains(1, 2, 3, 4);
    assertThat(scenarios).extracting(SpaceTest::isTwoWay).contains(true, false);
    assertThat(scenarios)
        .flatExtracting(Scenario::links)
        .extracting(link -> link.bandwidth().bps())
        .contains(500e3, 5e6);
  }

  @Test
  void boundThatPassesTheDefaultTakesTheOtherEndAlong() {
    Space space =
        Space.parse("{\"format\": 1, \"bandwidth\": \"8Mbps..\", \"queueLimit\": \"..5\"}");
    assertThat(space.bandwidthBps).isEqualTo(new Range(8e6, 8e6));
    assertThat(space.queuePackets).isEqualTo(new Range(5, 5));
    assertThat(space.latencySeconds).isEqualTo(Space.DEFAULT.latencySeconds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "bandwith": "1Mbps"                              | did you mean "bandwidth"
          "bandwidth": "5Mbps..1Mbps"                      | runs backwards
          "bandwidth": "1..5Mbps"                          | has no unit
          "latency": "0ms..5ms"                            | out of range
          "latency": ".."                                  | neither a value nor a range
          "links": {"max": 3}                              | LOW..HIGH
          "flows": 2.5                                     | whole number
          "count": "many"                                  | not a number
          "loss": 1                                        | out of range
          "queues": []                                     | empty
          "queues": ["sfq"]                                | droptail
          "transferSize": "1kB"                            | would change nothing
          "load": 0.5                                      | would change nothing
          "count": 2, "workload": {"sizes": "1kB"}         | would change nothing
          "workload": {"sizes": "1kB", "load": 0.5}        | beside the workload
          "measure": {"mode": "first-completion"}          | no size
          "variants": "vegas", "tcp": {"variant": "cubic"} | keep one
          """)
  void refusalNamesThePlaceAndTheMend(String members, String message) {
    String key = members.split("\"", 3)[1];
    assertThatThrownBy(() -> Space.parse("{\"format\": 1, " + members + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(key)
        .hasMessageContaining(message);
  }

  @Test
  void schemaAcceptsWhatWeReadAndRefusesSlips() {
    Path example = Path.of("examples/space.json");
    assertThat(Space.read(example).validOnly()).isTrue();
    assertThat(SCHEMA.validate(TextFiles.read(example), InputFormat.JSON)).isEmpty();
    assertThat(SCHEMA.validate(EVERY_KEY, InputFormat.JSON)).isEmpty();
    assertThat(SCHEMA.validate("{\"format\": 1}", InputFormat.JSON)).isEmpty();
    assertThat(JsonValue.parse(Cli.run("schema", "space").out(), "schema").get("properties").keys())
        .containsExactlyInAnyOrderElementsOf(Space.KEYS);
    for (String name : Space.READY) {
      assertThat(SCHEMA.validate(Space.named(name).json(), InputFormat.JSON)).as(name).isEmpty();
    }
    assertThat(SCHEMA.validate(TextFiles.read(TODAYS_KEYS), InputFormat.JSON)).isEmpty();
    for (String slip : List.of("20ms..=>20..", "queueLimit=>limit", "ring=>mesh", "..2=>..")) {
      String[] change = slip.split("=>", 2);
      assertThat(SCHEMA.validate(EVERY_KEY.replace(change[0], change[1]), InputFormat.JSON))
          .as(slip)
          .isNotEmpty();
    }
  }
}
