package org.flowtruth.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.study.Workbench.QUICK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.flowtruth.cli.Cli;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.plan.StudyFile;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Provenance;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each fault ends in a clear message or a recomputed run, and then in an undisturbed study's bytes.
 */
class FaultsTest {
  private static final int RUNS = 20;
  private static final String STUDY =
      "'scenarios': [{'generator': 'single-link', "
          + QUICK
          + ", 'sweep': {'flows': [2, 3, 4, 5]}}], 'models': ['lv08'], 'replications': 5";

  private static List<String> undisturbed;

  private Workbench bench;

  @BeforeAll
  static void runUndisturbed(@TempDir Path directory) {
    Workbench reference = new Workbench(directory);
    reference.study(STUDY);
    assertThat(reference.run("out").status()).isZero();
    undisturbed = reference.tables("out");
  }

  @BeforeEach
  void setUp(@TempDir Path directory) {
    bench = new Workbench(directory);
    bench.study(STUDY);
  }

  private String finish() {
    Cli study = bench.run("out");
    assertThat(study.status()).as(study.err()).isZero();
    assertThat(bench.tables("out")).isEqualTo(undisturbed);
    return study.err();
  }

  @Test
  void aTruncatedEditedOrMisnamedRunIsSimulatedAgain() throws IOException {
    finish();
    List<Path> runs = bench.storedRuns("out");
    Files.write(runs.get(0), Arrays.copyOf(Files.readAllBytes(runs.get(0)), 300));
    Files.write(runs.get(1), new byte[0]);
    raiseAGoodput(runs.get(2));
    Files.copy(runs.get(4), runs.get(3), StandardCopyOption.REPLACE_EXISTING);
    assertThat(finish())
        .contains("4 stored runs failed the checksum", "4 runs simulated, 16 reused");

    Path result = bench.directory().resolve("out/by-scenario/single-link-1_flows-2.result.gz");
    raiseAGoodput(result);
    Cli plot = Cli.run("plot", bench.directory().resolve("out"));
    assertThat(plot.status()).isEqualTo(2);
    assertThat(plot.err()).contains(result + ": the file is damaged");
  }

  /** Leaves sound gzip and sound JSON. */
  private static void raiseAGoodput(Path file) throws IOException {
    String text;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.replaceFirst("\"goodput_bps\":", "$0" + "1").getBytes(StandardCharsets.UTF_8));
    }
  }

  @Test
  void anotherNs3OrWorkerHasOtherRuns() {
    assertThat(
            Stream.of(
                    new Provenance("3.37", "a"),
                    new Provenance("3.41", "a"),
                    new Provenance("3.37", "b"))
                .flatMap(made -> Stream.of(made.key("x", 1), made.key("x", 2), made.key("y", 1))))
        .doesNotHaveDuplicates();
  }

  @Test
  void killingTheOrchestratorLosesNoFinishedRun() throws Exception {
    Process study = bench.process("out", "--jobs", 1).start();
    List<ProcessHandle> workers;
    try {
      bench.await(study, () -> bench.storedRuns("out").size() >= 2);
      workers = study.descendants().toList();
    } finally {
      study.destroyForcibly().waitFor();
    }
    int stored = bench.storedRuns("out").size();
    assertThat(stored).isLessThan(RUNS);
    assertThat(bench.directory().resolve("out/summary.csv")).doesNotExist();
    assertThat(finish()).contains(" simulated, " + stored + " reused");
    assertThat(workers).isNotEmpty().allMatch(worker -> worker.info().command().isEmpty());
  }

  @Test
  void killingAWorkerCostsOnlyARetry() throws Exception {
    Process study = bench.process("out", "--jobs", 1).start();
    try {
      bench.await(study, () -> bench.storedRuns("out").size() >= 2);
      assertThat(study.children().filter(ProcessHandle::destroyForcibly).count()).isPositive();
      assertThat(study.waitFor()).as(bench::log).isZero();
    } finally {
      study.destroyForcibly();
    }
    assertThat(bench.log()).contains(RUNS + " runs simulated");
    assertThat(bench.tables("out")).isEqualTo(undisturbed);
  }

  @Test
  void aSecondStudyOnOneDirectoryStopsAtOnce() throws Exception {
    Path out = bench.directory().resolve("out");
    Study first =
        new StudyFile(bench.directory().resolve("study.json"), ModelCatalog.standard(), false)
            .study();
    try (OutputDirectory held = OutputDirectory.claim(out, first, Progress.NONE)) {
      assertThat(bench.run("out").err()).contains("another study is running in " + held.path());
      assertThat(bench.process("out").start().waitFor()).isEqualTo(1);
      assertThat(bench.log()).contains("another study is running in " + out);
    }
    assertThat(bench.storedRuns("out")).isEmpty();
  }

  @Test
  void twoStudiesShareAStoreAtOnce() {
    Path store = bench.directory().resolve("shared");
    CompletableFuture<Cli> other =
        CompletableFuture.supplyAsync(() -> bench.run("b", "--store", store));
    assertThat(bench.run("a", "--store", store).status()).isZero();
    assertThat(other.join().status()).isZero();
    assertThat(bench.tables("a")).isEqualTo(bench.tables("b")).isEqualTo(undisturbed);
  }

  /** A page holds a run, so the first size fills in mid-simulation and the second at the tables. */
  @ParameterizedTest
  @ValueSource(strings = {"24k", "96k"})
  void aFullDiskStopsTheStudyAndKeepsItsRuns(String size) throws Exception {
    assumeTrue(
        new ProcessBuilder("unshare", "-rm", "true").start().waitFor() == 0,
        "mounting a small disk takes a user namespace");
    Path disk = Files.createDirectory(bench.directory().resolve("disk"));
    String script =
        "mount -t tmpfs -o size=$1 none \"$2\" || exit 77; disk=$2; shift 2;"
            + " \"$@\"; status=$?; cp -r \"$disk\" \"$disk/../out\"; exit $status";
    ProcessBuilder study = bench.process("disk");
    study
        .command()
        .addAll(0, List.of("unshare", "-rm", "sh", "-c", script, "sh", size, disk.toString()));
    int status = study.start().waitFor();
    assumeTrue(status != 77, "tmpfs cannot be mounted here");
    assertThat(status).as(bench::log).isEqualTo(1);
    assertThat(bench.log())
        .contains("flowtruth: cannot write", disk.toString())
        .doesNotContain("\tat ");
    assertThat(bench.directory().resolve("out/manifest.json")).doesNotExist();
    assertThat(bench.directory().resolve("out/summary.csv")).doesNotExist();
    int stored = bench.storedRuns("out").size();
    assertThat(stored).isPositive();
    assertThat(finish()).contains(" simulated, " + stored + " reused").doesNotContain("checksum");
  }

  /**
   * The scenarios differ only in name, so one run serves all. Each has five series or more of 5,000
   * samples, so 80 MB in all. MemoryBench goes on to 10,000 scenarios.
   */
  @Test
  void resultsFarLargerThanTheHeapPassThroughIt() throws Exception {
    bench.study(
        "'scenarios': [{'generator': 'single-link', 'count': 400, 'parameters': {'size': '2kB',"
            + " 'measure': {'warmup': '0s', 'duration': '5s', 'sampleInterval': '1ms'}}}]",
        "'models': ['maxmin'], 'replications': 1");
    ProcessBuilder study = bench.process("out", "--jobs", 2);
    study.command().add(1, "-Xmx40m");
    assertThat(study.start().waitFor()).as(bench::log).isZero();
    assertThat(bench.rows("out/summary.csv")).hasSize(400);
    assertThat(
            StudyResults.open(bench.directory().resolve("out"))
                .withSeries(399)
                .sheet()
                .truthRuns()
                .get(0)
                .series())
        .filteredOn(series -> series.values().length >= 5000)
        .hasSizeGreaterThanOrEqualTo(5);
  }
}
