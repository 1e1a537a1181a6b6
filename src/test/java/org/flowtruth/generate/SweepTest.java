package org.flowtruth.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static Sweep expand(String entry) {
    return Generators.expand(JsonValue.parse(entry.replace('\'', '"'), "study.json"));
  }

  private static Scenario generate(String name, String parameters) {
    return Generators.generate(name, parameters.replace('\'', '"'), 1);
  }

  @Test
  void everyCombinationMeetsEverySeed() {
    Sweep sweep =
        expand(
            "{'generator': 'tiers', 'count': 2, 'seed': 5, 'parameters': {'queue.limit': 50},"
                + " 'sweep': {'flows': [10, 20], 'queue.type': ['red', 'droptail']}}");
    assertThat(sweep.stream().map(each -> each.scenario().name()))
        .hasSize(8)
        .doesNotHaveDuplicates();
    GeneratedScenario sixth = sweep.get(5);
    assertThat(sixth.scenario().name()).isEqualTo("tiers-6_flows-20_queue.type-red");
    assertThat(sixth.swept())
        .containsExactly(Map.entry("flows", "20"), Map.entry("queue.type", "red"));
    assertThat(sixth.scenario().flows()).hasSize(20);
    assertThat(sixth.scenario().links().get(0).queue()).isEqualTo(QueueDisc.Red.withLimit(50));
    assertThat(sweep.parallelStream().toList()).isEqualTo(List.copyOf(sweep));
  }

  @Test
  void valuesThatLookAlikeStillGetDifferentNames() {
    Sweep sweep = expand("{'generator': 'ring', 'sweep': {'bandwidth': ['1Mbps', '1MBps']}}");
    assertThat(sweep.name(1)).isEqualTo("ring-1_bandwidth-no2");
  }

  @Test
  void oneSeedKeepsWhatAParameterDoesNotConcern() {
    Scenario plain = generate("waxman", "{'size': '1MB..9MB'}");
    Scenario other =
        generate(
            "waxman",
            "{'size': '1MB..9MB', 'flows': 30, 'loss': '0..0.1', 'tcp.variant': 'cubic'}");
    assertThat(other.links().stream().map(link -> link.withLoss(0))).isEqualTo(plain.links());
    assertThat(other.flows().subList(0, 10)).isEqualTo(plain.flows());
    assertThat(Generators.generate("waxman", "{}", 2).links()).isNotEqualTo(plain.links());
  }

  @Test
  void drawsDoNotChangeBetweenReleases() {
    // Stored runs and published studies depend on these. The value is from a separate
    // implementation of the hash: FNV-1a and SplitMix64 in Python's whole numbers.
    assertThat(new Draws(1).uniform("latency", "a b")).isEqualTo(0.5235555352184484);
  }

  @Test
  void trafficIsDealtByShareAndBackgroundAdded() {
    Scenario mixed =
        generate(
            "dumbbell",
            "{'flows': 8, 'count': 2, 'traffic': [{'share': 3}, {'kind': 'udp', 'rate': '1Mbps'}],"
                + " 'traffic[1].count': 5,"
                + " 'background': {'kind': 'onoff', 'size': '9kB', 'thinkTime': '1s'}}");
    assertThat(
            mixed.flows().stream()
                .collect(
                    Collectors.groupingBy(
                        f -> f.traffic().kind(), Collectors.summingInt(Flow::count))))
        .isEqualTo(Map.of("tcp", 12, "udp", 10, "onoff", 8));
  }

  @Test
  void sharesOfTheLinksAreLossyAndAsymmetric() {
    List<Link> links =
        generate(
                "ring",
                "{'nodes': 2000, 'flows': 1, 'loss': 0.01, 'lossyShare': 0.25,"
                    + " 'reverseRatio': 0.125, 'asymmetricShare': 0.5}")
            .links();
    // Four standard deviations of a binomial count.
    assertThat(links.stream().filter(l -> l.loss() == 0.01).count()).isCloseTo(500, within(78L));
    assertThat(links.stream().filter(l -> l.reverseBandwidth().bps() == 500e3).count())
        .isCloseTo(1000, within(90L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "'parameters': {'flow': 3}|parameters.flow|did you mean \"flows\"",
        "'parameters': {'queue': {'type': 'red', 'maxP': 2}}|parameters.queue.maxP|out of range",
        "'parameters': {'bandwidth': '5Mbps..1Mbps'}|parameters.bandwidth|backwards",
        "'parameters': {'bandwidth': 5}|parameters.bandwidth|no unit",
        "'parameters': {'flows.x': 5}|parameters.flows.x|no part",
        "'parameters': {'preset': 'huge'}|parameters.preset|large",
        "'parameters': {'measure.mode': 'all-completions'}|parameters.measure.mode|set size",
        "'parameters': {'start': '2s', 'stop': '1s'}|parameters.stop|not after",
        "'sweep': {'queue.type': ['red', 'blue']}|sweep.queue.type[1]|unknown queue",
        "'sweep': {'flows': [1, 0]}|sweep.flows[1]|out of range",
        "'sweep': {'flows': [1, 1]}|sweep.flows|twice",
        "'sweep': {'flows': []}|sweep.flows|no value",
        "'count': 0|count|out of range"
      })
  void faultsNameFileLineAndKey(String member, String key, String problem) {
    assertThatThrownBy(() -> expand("{'generator': 'tiers',\n" + member + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.json:2: " + key + ": ")
        .hasMessageContaining(problem);
  }

  @Test
  void oddValuesGiveAScenarioOrARefusalBeforeAnyIsMade() {
    List<String> values =
        List.of(
            "0",
            "1",
            "-1",
            "2.5",
            "2147483647",
            "\"\"",
            "\"1..\"",
            "[]",
            "[1]",
            "{}",
            "null",
            "true",
            "\"1e-300s\"",
            "\"1e300bps\"");
    for (Generator generator : Generators.all()) {
      for (GeneratorParameter parameter :
          Stream.concat(generator.parameters().stream(), Generator.COMMON_PARAMETERS.stream())
              .toList()) {
        for (String value : values) {
          Sweep sweep;
          try {
            sweep =
                Generators.generate(
                    generator.name(), List.of(parameter.name() + "=" + value), 1, 1);
          } catch (InputException e) {
            assertThat(e.getMessage()).doesNotContain("<merged>");
            continue;
          }
          assertThat(sweep.get(0).scenario().flows()).isNotEmpty();
        }
      }
    }
  }

  @Test
  void commandWritesOneFileForEachSeed(@TempDir Path directory) {
    Cli cli = Cli.run("generate", "ring", "nodes=5", "--seed", 7, "--count", 2, "--out", directory);
    assertThat(cli.out()).hasLineCount(2);
    assertThat(ScenarioReader.read(directory.resolve("ring-8.json")))
        .isEqualTo(Generators.generate("ring", "{\"nodes\": 5}", 8));
    assertThat(Cli.run("generate", "ring", "--count", 2).status()).isEqualTo(2);
    assertThat(Cli.run("generate", "rign").err()).contains("did you mean \"ring\"");
    assertThat(Cli.run("generate", "tiers", "lans=999999").err()).contains("ask for at most");
  }

  @Test
  void theManualNamesEveryGeneratorAndTheListEveryParameter() {
    String manual = TextFiles.read(Path.of("docs/generators.md"));
    String list = Cli.run("generate").out();
    for (Generator generator : Generators.all()) {
      assertThat(manual).contains("`" + generator.name() + "`");
      generator
          .parameters()
          .forEach(parameter -> assertThat(list).contains("  " + parameter.name()));
    }
    Generator.COMMON_PARAMETERS.forEach(
        parameter -> assertThat(manual).contains("`" + parameter.name()));
  }
}
