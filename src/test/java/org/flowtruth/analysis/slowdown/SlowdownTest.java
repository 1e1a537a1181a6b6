package org.flowtruth.analysis.slowdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.format.CsvTable;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlowdownTest {
  /** 946 B and their headers take 1 ms at 8 Mbit/s, and the link 10 ms more. */
  private static final double IDEAL_MILLIS = 11;

  private static final int FLOWS = 200;

  @TempDir Path directory;
  private Workbench bench;
  private Path scenario;

  @BeforeEach
  void writeScenario() {
    bench = new Workbench(directory);
    String flows =
        IntStream.range(0, FLOWS)
            .mapToObj(
                f ->
                    "{'id': 'f"
                        + f
                        + "', 'from': 'a', 'to': 'b', 'size': '946B', 'start': '"
                        + f
                        + "s'}")
            .collect(Collectors.joining(", "));
    scenario =
        bench.write(
            "s.json",
            Scenarios.text(
                Scenarios.ONE_LINK,
                "'flows': [" + flows + "]",
                "'measure': {'mode': 'all-completions'}"));
  }

  /** A slowdown that is not above 0 is a flow that did not finish. */
  private Path table(String name, IntToDoubleFunction slowdown) {
    return bench.write(
        name,
        IntStream.range(0, FLOWS)
            .mapToObj(
                f ->
                    "f"
                        + f
                        + ","
                        + (slowdown.applyAsDouble(f) > 0
                            ? IDEAL_MILLIS * slowdown.applyAsDouble(f)
                            : ""))
            .collect(Collectors.joining("\n", "flow,completion_ms\n", "\n")));
  }

  private CsvTable.Row compare(Path predicted, Object... more) {
    Cli run =
        Cli.run(
            Stream.concat(
                    Stream.of("compare", scenario, "--predicted", predicted, "--format", "csv"),
                    Stream.of(more))
                .toArray());
    return run.rows("wasserstein").get(0);
  }

  @Test
  void theIdealTimeIsThatOfStoreAndForward() {
    // Packets of 1000, 1000 and 500 B leave the first link at 1, 2 and 2.5 ms, and the second, at
    // half the rate, at 3, 5 and 6.
    Scenario chain =
        Scenarios.of(
            "'tcp': {'mss': 946}",
            "'links': [{'a': 'a', 'b': 'r', 'bandwidth': '8Mbps', 'latency': '10ms'}, {'a': 'r', 'b': 'b', 'bandwidth': '4Mbps', 'latency': '5ms'}]",
            "'flows': [{'id': 'x', 'from': 'a', 'to': 'b', 'size': '2338B'}, {'id': 'y', 'from': 'b', 'to': 'a', 'size': '2338B'}]");
    assertThat(Completions.idealSeconds(chain, 0)).isCloseTo(0.021, within(1e-12));
    // The other way they leave the slow link at 2, 4 and 5 ms, and the fast one at 3, 5 and 5.5.
    assertThat(Completions.idealSeconds(chain, 1)).isCloseTo(0.0205, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ns3", "lean"})
  void aLoneSmallFlowOnAnOpenConnectionScoresOne(String engine) {
    Path lone =
        bench.write(
            "lone.json",
            Cli.run(
                    "generate",
                    "dumbbell",
                    "flows=1",
                    "size=9kB",
                    "tcp.handshake=false",
                    "measure.mode=all-completions")
                .out());
    assertThat(Cli.run("run", lone, "--engine", engine).rows("slowdown").get(0).number("slowdown"))
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void percentilesAndTheDistanceAreThoseOfTheRanks() {
    // The truths are 1..200 and 3..202, so p50 is 101 and p99 199; the model is 400 down to 2.
    CsvTable.Row row =
        compare(
            table("m.csv", f -> 2 * (FLOWS - f)),
            "--truth",
            table("a.csv", f -> f + 1),
            "--truth",
            table("b.csv", f -> f + 3));
    assertThat(row.number("p50_slowdown_err")).isCloseTo(99.0 / 101, within(1e-9));
    assertThat(row.number("p99_slowdown_err")).isCloseTo(197.0 / 199, within(1e-9));
    assertThat(row.number("wasserstein")).isCloseTo(99.5, within(1e-9));
    assertThat(row.number("noise_p99_slowdown_err")).isCloseTo(2.0 / 199, within(1e-9));
    assertThat(row.number("noise_wasserstein")).isCloseTo(2, within(1e-9));
  }

  @Test
  void unfinishedFlowsRankLastAndGetNoTime() {
    Path truth = table("a.csv", f -> f + 1);
    // Without its two quickest, the model's ranks are 3..200: p50 is 102, and p99 its last that
    // finished.
    CsvTable.Row two = compare(table("m.csv", f -> f < 2 ? 0 : f + 1), "--truth", truth);
    assertThat(two.number("p50_slowdown_err")).isCloseTo(0.02, within(1e-9));
    assertThat(two.number("p99_slowdown_err")).isCloseTo(2.0 / 198, within(1e-9));
    assertThat(two.text("wasserstein")).isEmpty();
    assertThat(two.number("unfinished_flows")).isEqualTo(2);
    CsvTable.Row three = compare(table("m.csv", f -> f < 3 ? 0 : f + 1), "--truth", truth);
    assertThat(three.text("p99_slowdown_err")).isEmpty();
    assertThat(three.text("slowdown_note")).isEqualTo("p99 falls among unfinished flows");
  }

  @Test
  void aTruthsUnfinishedFlowIsCountedAndHasNoLogError() {
    CsvTable.Row row =
        compare(table("m.csv", f -> 1), "--truth", table("a.csv", f -> f == 7 ? 0 : 1));
    assertThat(row.number("max_log_err")).isZero();
    assertThat(row.number("idle_flows")).isEqualTo(1);
    assertThat(row.text("truth_warnings")).contains("unfinished");
  }

  @Test
  void theEndsOfARunCanBeLeftOut() {
    // Starts from 60 to 139 s stay: 80 flows, too few for a p99.
    CsvTable.Row row =
        compare(
            table("m.csv", f -> f < 60 || f > 139 ? 50 : 3),
            "--truth",
            table("a.csv", f -> 2),
            "--trim",
            "0.3");
    assertThat(row.number("max_log_err")).isCloseTo(Math.log(1.5), within(1e-9));
    assertThat(row.number("wasserstein")).isCloseTo(1, within(1e-9));
    assertThat(row.text("slowdown_note")).isEqualTo("p99 needs 100 flows");
  }

  @Test
  void theRankingAndTheGateCanGoByTheTail() {
    table("a.csv", f -> f < 190 ? 1 : 10);
    table("bulk.csv", f -> 1);
    table("tail.csv", f -> f < 190 ? 1.5 : 10);
    bench.study(
        "'scenarios': [{'file': 's.json', 'truth': 'a.csv', 'predicted': {'bulk': 'bulk.csv', 'tail': 'tail.csv'}}]");
    assertThat(bench.run("out").out()).containsPattern("1 +bulk");
    Cli run = bench.run("out", "--metric", "p99", "--fail-above", 0.5);
    assertThat(run.out()).containsPattern("1 +tail");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err())
        .contains(
            "bulk has a mean p99 slowdown error of 0.9, above",
            "tail has a mean p99 slowdown error of 0, within");
    assertThat(directory.resolve("out/slowdown.csv"))
        .content()
        .startsWith("scenario,model,bin,flows,percentile,true_slowdown,predicted_slowdown")
        .contains("s,bulk,0-10kB,200,99,10,1,", "s,tail,all,200,50,1,1.5,");
  }

  @Test
  void aModelThatGivesNoTimeForAFlowPassesNoGate() {
    Cli run =
        Cli.run(
            "compare",
            scenario,
            "--predicted",
            table("m.csv", f -> f == 0 ? 0 : 1),
            "--truth",
            table("a.csv", f -> 1),
            "--quantity",
            "completion",
            "--fail-above",
            1);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("no figure for 1 flow that the truth measured");
  }
}
