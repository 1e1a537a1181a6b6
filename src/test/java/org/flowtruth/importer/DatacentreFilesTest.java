package org.flowtruth.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flowtruth.importer.Fixtures.assertRefused;
import static org.flowtruth.importer.Fixtures.importing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.flowtruth.importer.hpcc.FlowResults;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of HPCC's family and of Parsimon. A slash stands for the end of a line. */
class DatacentreFilesTest {
  private static final String STAR = "4 1 3/3/0 3 10Gbps 1us 0/1 3 10Gbps 1us 0/2 3 10Gbps 1us 0";

  @TempDir Path directory;

  private Path file(String name, String lines) {
    return Fixtures.write(directory, name, lines.replace("/", "\r\n").replace('\'', '"'));
  }

  private Cli listing(String lines, Object... options) {
    return importing(
        file("star.txt", STAR),
        Stream.concat(Stream.of("--flow-list", file("flow.txt", lines)), Stream.of(options))
            .toArray());
  }

  private static String brief(Flow flow) {
    String size =
        flow.traffic() instanceof Traffic.Sized sized ? sized.size().toString() : "endless";
    return String.join(" ", flow.from(), flow.to(), size, flow.start().toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 1 2/2/0 2 25Gbps 0.001ms 0/1 2 10000000000bps 1000ns 0.000000//First line: 3 counts",
        "3 1 1 2/2/0 2 25000000000.0 1us 0/1 2 10Gbps 1us 0",
        "3 8 0 1 2 A100/2 /0 2 25Gbps 1us 0 1 2 10Gbps 1us 0",
        "3;1;2;;/2;;;;/0;2;25Gbps;0,0010ms;0/1;2;10Gbps;1us;0",
        "{'nodes': [{'id': 0, 'kind': 'Host'}, {'id': 1, 'kind': 'Host'}], 'pods': [{'tor': {'id': 2, 'kind': 'Switch'},"
            + " 'links': [{'a': 0, 'b': 2, 'bandwidth': 25000000000, 'delay': 1000}, {'a': 1, 'b': 2, 'bandwidth': 10000000000, 'delay': 1000}]}]}"
      })
  void eachDialectGivesTheSameNetwork(String lines) {
    Cli cli = importing(file("topology", lines));
    assertThat(Fixtures.links(cli))
        .containsExactly("0|2|25Gbps|25Gbps|1us", "1|2|10Gbps|10Gbps|1us");
    assertThat(Fixtures.scenario(cli).flows())
        .noneMatch(flow -> flow.from().equals("2") || flow.to().equals("2"));
    assertThat(cli.err()).doesNotContain("declares");
  }

  @Test
  void theDeclaredCountRulesAndADifferenceIsNoted() {
    Cli more = importing(file("t", STAR.replace("4 1 3", "4 1 2")));
    assertThat(Fixtures.links(more)).hasSize(2);
    assertThat(more.err()).contains("declares 2 links and lists 3");
    assertThat(Fixtures.links(importing(file("t", "2 0 1//0 1 1Gbps 1us 0")))).hasSize(1);
    assertThat(listing("1/0 1 3 500 2/1 0 3 500 2").err())
        .contains("1 flows", "declares 1 flows and lists 2");
    assertThat(listing("9/0 1 3 500 2").err()).contains("declares 9 flows and lists 1");
    assertRefused(importing(file("t", STAR.substring(0, STAR.length() - 6))), "t:5", "cut short");
    assertRefused(importing(file("t", STAR.replace("/3/", "/3 2/"))), "t:2", "1 switches");
  }

  @Test
  void noPathLeadsThroughAHost() {
    // Host 1 joins the two switches in two hops, and the switches 5 and 6 in three.
    String links = "0 3/3 1/1 4/4 2/3 5/5 6/6 4/".replace("/", " 1Gbps 1us 0/");
    Scenario scenario =
        Fixtures.scenario(
            importing(
                file("t", "7 4 7/3 4 5 6/" + links), "--flow-list", file("f", "1/0 2 3 500 0")));
    assertThat(scenario.path(0)).containsExactly("0", "3", "5", "6", "4", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2 0 3 100 9000 2.5 |",
        "1/2 0 3 9000 2.5 |",
        "1/7 2 0 3 100 9000 2.5 |",
        "1/2 0 3 9 2.5 10 | 1000B",
        "[{'id': 0, 'src': 2, 'dst': 0, 'size': 9000, 'start': 2500000000}] |"
      },
      quoteCharacter = '`')
  void eachDialectGivesTheSameFlow(String lines, String unit) {
    Scenario scenario =
        Fixtures.scenario(unit == null ? listing(lines) : listing(lines, "--size-unit", unit));
    assertThat(scenario.flows()).map(DatacentreFilesTest::brief).containsExactly("2 0 9kB 2.5s");
    assertThat(scenario.measure().mode()).isEqualTo(Measure.Mode.ALL_COMPLETIONS);
    assertThat(scenario.measure().endSeconds()).isBetween(2.6, 10.0);
  }

  @Test
  void sixColumnsThatFitTwoDialectsNeedTheUnit() {
    assertRefused(listing("1/2 0 3 100 2 9"), "flow.txt:2", "--size-unit B");
    assertThat(
            brief(Fixtures.scenario(listing("1/2 0 3 100 2 9", "--size-unit", "B")).flows().get(0)))
        .isEqualTo("2 0 2B 9s");
    assertThat(
            brief(
                Fixtures.scenario(listing("1/2 0 3 100 2 9", "--size-unit", "1kB")).flows().get(0)))
        .isEqualTo("2 0 100kB 2s");
    assertRefused(listing("1/2 9 3 500 2"), "flow.txt:2", "no link at node 9");
  }

  @Test
  void endlessFlowsAreMeasuredAfterTheyStart() {
    Scenario scenario = Fixtures.scenario(listing("1/2 0 3 100 1000000000000 2"));
    assertThat(brief(scenario.flows().get(0))).isEqualTo("2 0 endless 2s");
    assertThat(scenario.measure().warmup().seconds()).isGreaterThan(2);
  }

  @Test
  void anImportedNetworkTakesAWorkload() {
    Scenario scenario =
        Fixtures.scenario(
            importing(file("t", STAR), "workload.sizes=125kB", "workload.flows=3000"));
    // A third of the flows, of 10^6 bits, fill half of 10 Gbit/s.
    assertThat(3000 / scenario.flows().get(2999).start().seconds())
        .isCloseTo(15_000, within(700.0));
  }

  @Test
  void exportAndImportGiveBackTheNetworkAndItsFlows() {
    Path made = file("made.json", "");
    TextFiles.write(
        made,
        Cli.run("generate", "leaf-spine", "workload.flows=200", "latency=1us..2us", "loss=0.00001")
            .out());
    assertThat(Cli.run("export", made, "--format", "hpcc", "--out", directory).status()).isZero();
    Scenario before = ScenarioReader.read(made);
    Scenario after =
        Fixtures.scenario(
            importing(
                directory.resolve("topology.txt"), "--flow-list", directory.resolve("flow.txt")));
    Map<String, String> names =
        CsvTable.read(directory.resolve("nodes.csv"), "id", "node").rows().stream()
            .collect(Collectors.toMap(row -> row.text("id"), row -> row.text("node")));
    assertThat(
            after.links().stream()
                .map(
                    l ->
                        new Link(
                            names.get(l.a()),
                            names.get(l.b()),
                            l.bandwidth(),
                            l.reverseBandwidth(),
                            l.latency(),
                            l.loss(),
                            l.queue())))
        .containsExactlyElementsOf(before.links());
    assertThat(
            after.flows().stream()
                .map(
                    f ->
                        List.of(
                            f.id(), names.get(f.from()), names.get(f.to()), f.traffic(), f.start()))
                .toList())
        .isEqualTo(
            before.flows().stream()
                .map(f -> List.of(f.id(), f.from(), f.to(), f.traffic(), f.start()))
                .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "single-link reverseRatio=0.5, symmetric",
    "single-link stop=5s, no stop",
    "ring span=2, do not forward"
  })
  void whatTheFormatCannotHoldIsRefused(String words, String message) {
    Path made =
        Fixtures.write(
            directory, "made.json", Cli.run((Object[]) ("generate " + words).split(" ")).out());
    assertRefused(Cli.run("export", made, "--format", "hpcc", "--out", directory), message);
    assertThat(directory.resolve("topology.txt")).doesNotExist();
  }

  private Scenario fourFlows() {
    return Fixtures.scenario(
        listing("4/2 0 3 1000 2.000000007/2 0 3 1000 2.000000007/1 0 3 5000 2.1/0 1 3 5000 2.2"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0b000101 0b000001 10000 100 5000 2100000000 8000 1/0b000201 0b000001 10001 100 1000 2000000006 4000 1/0b000201 0b000001 10000 100 1000 2000000006 5000 1",
        "1 0 10000 100 5000 2100000000 8000 1/2 0 10001 100 1000 2000000007 4000 1/2 0 10000 100 1000 2000000007 5000 1",
        "2 0b000101 0b000001 1 100 5000 2100000000 8000 1/1 0b000201 0b000001 1 100 1000 2000000007 4000 1/0 0b000201 0b000001 1 100 1000 2000000007 5000 1"
      })
  void resultsAreMatchedToOurFlows(String lines) {
    Outcome outcome = FlowResults.read(file("fct.txt", lines), fourFlows()).orElseThrow();
    assertThat(outcome.flows())
        .map(FlowResult::completionSeconds)
        .containsExactly(5e-6, 4e-6, 8e-6, null);
    assertThat(outcome.flows().get(2).goodputBps()).isCloseTo(5e9, within(1.0));
    assertThat(outcome.flows().get(3).goodputBps()).isZero();
    assertThat(outcome.warnings())
        .map(Warning::code)
        .containsExactly("absent-flows", "round-trip-completion");
  }

  @Test
  void resultsOfAnotherRunAreNotTakenInSilence() {
    Path fast = file("fct.txt", "1 0 1 100 5000 2100000000 800 1/1 0 1 100 5000 2100000009 8000 1");
    assertThat(FlowResults.read(fast, fourFlows()).orElseThrow().warnings())
        .map(Warning::code)
        .contains("faster-than-links", "unmatched-rows");
    assertThatThrownBy(() -> FlowResults.read(file("fct.txt", "1 0 1 100 77 5 800 1"), fourFlows()))
        .hasMessageContaining("fct.txt:1: no row has");
    assertThat(
            FlowResults.read(
                file("ours.csv", "flow,goodput_bps,a,b,c,d,e,f/1,2,3,4,5,6,7,8"), fourFlows()))
        .isEmpty();
  }
}
