package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flowtruth.study.Workbench.QUICK;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.flowtruth.Scenarios;
import org.flowtruth.cli.Cli;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.CsvTable;
import org.flowtruth.format.Directories;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.plan.StudyFile;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.TruthRuns;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole studies on real ns-3. */
class StudyTest {
  private static final String SWEEP =
      "'scenarios': [{'generator': 'single-link', " + QUICK + ", 'sweep': {'flows': [2, 3]}}]";

  private Workbench bench;
  private Path directory;

  @BeforeEach
  void setUp(@TempDir Path temporary) {
    directory = temporary;
    bench = new Workbench(directory);
  }

  @Test
  void aGroupIsAColumnAndGetsItsOwnRanking() {
    String entry = "{'generator': 'single-link', 'name': 'NAME', 'group': 'NAME', " + QUICK + "}";
    bench.study(
        "'scenarios': [" + entry.replace("NAME", "x") + ", " + entry.replace("NAME", "y") + "]",
        "'models': ['maxmin'], 'replications': 1");
    assertThat(bench.run("out").status()).isZero();
    assertThat(bench.rows("out/summary.csv"))
        .extracting(row -> row.text("group"))
        .containsExactly("x", "y");
    assertThat(Cli.run("plot", directory.resolve("out"), "--formats", "csv").status()).isZero();
    assertThat(
            CsvTable.read(directory.resolve("out/ranking-by-parameter.csv"), "parameter", "value")
                .rows())
        .extracting(row -> row.text("parameter") + "=" + row.text("value"))
        .containsExactly("group=x", "group=y");
  }

  @Test
  void miceThatShareTheirSeedsAcrossScenariosAreNoted() {
    bench.study(
        "'scenarios': [{'generator': 'single-link', 'count': 3, 'parameters': {'traffic':"
            + " [{'kind': 'mice', 'arrivalRate': 2, 'size': '10kB'}]}}]",
        "'models': ['roundtrip'], 'against': ['lean']");
    assertThat(bench.run("out").err())
        .contains("note: mice or onoff may repeat an earlier scenario's draws in 2 scenarios");
  }

  @Test
  void theTablesHoldTheMeanOfThreeSeedsOfNs3() {
    bench.study(SWEEP, "'models': ['maxmin']", "'seed': 7");
    Cli study = bench.run("out");
    assertThat(study.status()).as(study.err()).isZero();
    assertThat(study.err()).contains("6 runs simulated, 0 reused").doesNotContain("\r", "draws");
    assertThat(study.out()).contains("maxmin");

    Scenario scenario =
        ScenarioReader.read(directory.resolve("out/by-scenario/single-link-1_flows-2.json"));
    List<Outcome> runs;
    try (Ns3Engine ns3 = Ns3Engine.open(Ns3Settings.defaults())) {
      runs =
          LongStream.of(7, 8, 9).mapToObj(s -> ns3.run(scenario, new RunOptions(s, true))).toList();
    }
    double meanError = 0;
    for (int f = 0; f < 2; f++) {
      int flow = f;
      double truth = runs.stream().mapToDouble(run -> run.flows().get(flow).goodputBps()).sum() / 3;
      CsvTable.Row row = bench.rows("out/flows.csv").get(f);
      assertThat(row.number("truth_bps")).isCloseTo(truth, within(1e-3));
      // Max-min gives each of two like flows half of 2 Mbit/s.
      assertThat(row.number("log_err")).isCloseTo(Math.log(1e6 / truth), within(1e-9));
      assertThat(row.number("truth_longest_stall_s"))
          .isCloseTo(
              runs.stream()
                      .mapToDouble(run -> run.flows().get(flow).details().get("longest_stall_s"))
                      .sum()
                  / 3,
              within(1e-9));
      assertThat(row.number("truth_timeouts")).isNotNegative();
      assertThat(row.text("limit")).isEqualTo("link a->b");
      meanError += Math.abs(Math.log(1e6 / truth)) / 2;
    }
    CsvTable.Row summary = bench.rows("out/summary.csv").get(0);
    assertThat(summary.number("mean_log_err")).isCloseTo(meanError, within(1e-9));
    assertThat(summary.number("noise_mean_log_err")).isPositive();
    assertThat(summary.text("flows")).isEqualTo("2");
    assertThat(bench.rows("out/links.csv").get(0).number("utilization"))
        .isCloseTo(
            runs.stream().mapToDouble(run -> run.links().get(0).utilization()).sum() / 3,
            within(1e-9));

    Directories.list(directory.resolve("out/store")).stream()
        .flatMap(folder -> Directories.list(folder).stream())
        .forEach(Directories::delete);
    StudyResults results = StudyResults.open(directory.resolve("out"));
    assertThat(results.manifest().command()).startsWith("flowtruth study ");
    assertThat(results.manifest().versions().ns3()).startsWith("3.");
    assertThat(results.withSeries(0).sheet().truthRuns())
        .isEqualTo(TruthRuns.checked(results.withSeries(0).scenario(), runs));
    assertThat(results.withSeries(0).seeds()).containsExactly(7L, 8L, 9L);
    assertThat(results.withSeries(0).sheet().rows().get(0).outcome().series()).isNotEmpty();
  }

  @Test
  void theBytesDoNotDependOnJobsOrOnWhatRanBefore() {
    bench.study(SWEEP, "'models': ['maxmin', 'lv08']");
    bench.run("one", "--jobs", 1);
    bench.run("two", "--jobs", 3, "--replications", 1, "--models", "lv08");
    assertThat(bench.run("two", "--jobs", 3).err()).contains("4 runs simulated, 2 reused");
    assertThat(bench.tables("two")).isEqualTo(bench.tables("one"));
  }

  @Test
  void newModelsAndNamesCostNoRunAndRemovedScenariosLeaveNoTrace() {
    bench.study(SWEEP, "'models': ['maxmin']");
    bench.run("out");
    bench.study(
        "'scenarios': [{'generator': 'single-link', 'name': '=../x', " + QUICK + "}]",
        "'models': ['maxmin']");
    assertThat(bench.run("out", "--add-models", "lv08").err())
        .contains("0 runs simulated, 3 reused");
    assertThat(bench.tables("out")).noneMatch(table -> table.contains("single-link"));
    assertThat(bench.tables("out").get(0)).contains("'=../x-1,maxmin,", "'=../x-1,lv08,");
    assertThat(Directories.list(directory.resolve("out/by-scenario")))
        .extracting(file -> file.getFileName().toString())
        .containsExactly("x-1.json", "x-1.result.gz");
    assertThat(bench.run("other", "--store", directory.resolve("out/store")).err())
        .contains("0 runs simulated, 3 reused");
  }

  @Test
  void aFailedRunIsRecordedAndTriedAgainWhileTheRestGoesOn() {
    String tooLong =
        "{'generator': 'single-link', 'name': 'late', 'parameters':"
            + " {'size': '100MB', 'measure': {'mode': 'all-completions', 'timeLimit': '1s'}}}";
    bench.study(
        "'scenarios': [" + tooLong + ", {'generator': 'single-link', " + QUICK + "}]",
        "'models': ['maxmin']",
        "'replications': 1");
    Cli first = bench.run("out");
    assertThat(first.status()).isEqualTo(1);
    assertThat(first.err()).contains("ns-3: failed in 1 scenario, late-1: ");
    List<CsvTable.Row> rows = bench.rows("out/summary.csv");
    assertThat(rows).extracting(row -> row.text("status")).containsExactly("failed", "ok");
    assertThat(rows.get(0).text("mean_log_err")).isEmpty();
    assertThat(rows.get(0).text("message")).startsWith("ns-3: ");
    assertThat(bench.run("out").err()).contains("0 runs simulated, 1 reused, 1 failed");
  }

  @Test
  void aFileIsSweptByPath() {
    bench.write(
        "a.json",
        Scenarios.text(
            Scenarios.ONE_LINK,
            "'flows': [{'id': 'f', 'from': 'a', 'to': 'b'}]",
            "'measure': {'warmup': '0s', 'duration': '0.2s'}"));
    bench.study(
        "'scenarios': [{'file': 'a.json', 'parameters': {'queue.limit': 7},"
            + " 'sweep': {'links[0].bandwidth': ['1Mbps', '2Mbps'], 'tcp.variant': ['cubic', 'vegas']}}]",
        "'models': ['maxmin'], 'replications': 1");
    assertThat(bench.run("out").status()).isZero();
    StudyResults swept = StudyResults.open(directory.resolve("out"));
    assertThat(swept.indices().mapToObj(swept::withoutSeries))
        .extracting(
            result ->
                result.swept().values()
                    + " "
                    + result.scenario().links().get(0).bandwidth()
                    + " "
                    + result.scenario().tcp().variant()
                    + " "
                    + result.scenario().links().get(0).queue().limitPackets())
        .containsExactly(
            "[1Mbps, cubic] 1Mbps CUBIC 7",
            "[1Mbps, vegas] 1Mbps VEGAS 7",
            "[2Mbps, cubic] 2Mbps CUBIC 7",
            "[2Mbps, vegas] 2Mbps VEGAS 7");
  }

  @Test
  void replicationGoesOnOnlyWhereTheTruthIsLoose() {
    bench.study(
        "'scenarios': [{'generator': 'single-link', "
            + QUICK
            + ", 'sweep': {'tcp.maxWindow': ['3kB', '4MiB']}}]",
        "'models': ['maxmin']",
        "'replications': {'min': 3, 'max': 5, 'tolerance': 0.03}");
    assertThat(bench.run("out").err()).contains("5 replications miss the tolerance in 1 scenario");
    assertThat(bench.rows("out/flows.csv"))
        .extracting(row -> row.text("replications"))
        .containsExactly("3", "3", "5", "5");
    List<String> tables = bench.tables("out");
    assertThat(bench.run("out").err()).contains("0 runs simulated, 8 reused");
    assertThat(bench.tables("out")).isEqualTo(tables);
  }

  @Test
  void aFilterKeepsScenariosFromNs3() {
    bench.study(
        SWEEP,
        "'models': ['maxmin']",
        "'filter': {'model': 'maxmin', 'where': 'min rate >= 1Mbps'}");
    assertThat(bench.run("out").err())
        .contains(
            "kept 1 of 2 scenarios and dropped 1, which saves 3 ns-3 runs", "3 runs simulated");
    assertThat(bench.rows("out/summary.csv")).hasSize(1);
    assertThat(bench.rows("out/filter.csv"))
        .extracting(row -> row.text("verdict"))
        .containsExactly("kept", "dropped");
  }

  @Test
  void aDryRunCountsWhatIsMissingAndWritesNothing() {
    bench.study(SWEEP, "'models': ['maxmin']");
    assertThat(bench.run("out", "--dry-run").out())
        .contains("scenarios: 2", "6 to simulate, 0 stored", "on one core: ");
    assertThat(directory.resolve("out")).doesNotExist();
    bench.run("out", "--replications", 1);
    assertThat(bench.run("out", "--dry-run", "--replications", 1).out())
        .contains("0 to simulate, 2 stored");
  }

  @Test
  void theLongestRunsGoFirst() {
    Path file =
        bench.study(
            "'scenarios': [{'generator': 'single-link', 'sweep': {'bandwidth': ['2Mbps', '9Mbps', '4Mbps']}}]",
            "'models': ['maxmin'], 'replications': 1");
    Plan plan =
        Plan.of(new StudyFile(file, ModelCatalog.standard(), false).study(), 1, Progress.NONE);
    try (TruthEngine ns3 = new Ns3Truth(Ns3Settings.defaults())) {
      assertThat(plan.replicator(0, ns3, directory, Progress.NONE).nextRound())
          .extracting(run -> run.scenario().get().links().get(0).bandwidth().bps())
          .containsExactly(9e6, 4e6, 2e6);
    }
  }

  @Test
  void groundTruthSimulatesARunOnce() {
    Scenario scenario =
        Generators.generate(
            "single-link", "{\"measure\": {\"warmup\": \"0s\", \"duration\": \"1s\"}}", 1);
    List<Outcome> runs;
    try (GroundTruth truth = GroundTruth.open(directory, Ns3Settings.defaults())) {
      CompletableFuture<Outcome> early = truth.submit(scenario.withName("other"), 5);
      runs = truth.replicate(scenario, 4, 2);
      assertThat(early.join()).isEqualTo(runs.get(1)).isNotEqualTo(runs.get(0));
      assertThat(truth.simulatedRuns()).isEqualTo(2);
    }
    try (GroundTruth truth = GroundTruth.open(directory, Ns3Settings.defaults())) {
      assertThat(truth.submit(scenario, 4))
          .isCompletedWithValueMatching(
              run ->
                  run.flows().equals(runs.get(0).flows())
                      && run.series().equals(runs.get(0).series()));
      assertThat(truth.simulatedRuns()).isZero();
    }
  }
}
