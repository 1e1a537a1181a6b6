package org.flowtruth.truth.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flowtruth.study.Workbench.QUICK;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.Directories;
import org.flowtruth.study.Workbench;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On the real Slurm of scripts/test-slurm, whose arrays hold four tasks and whose node runs two.
 */
@Tag("slurm")
class SlurmTest {
  private static final String SHORT_RUNS =
      "'scenarios': [{'generator': 'single-link', " + QUICK + ", 'sweep': {'flows': [2, 3]}}]";
  private static final String LONG_RUNS =
      "'scenarios': [{'generator': 'single-link', 'parameters': {'bandwidth': '8Mbps'}}]";
  private static final String MODELS = "'models': ['lv08']";
  // Slurm expands % in file names, and a shell the rest.
  private static final String OUT = "on %j '$(exit)";

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path directory) {
    assumeTrue(System.getenv("FLOWTRUTH_PRIVATE_SLURM") != null, "run by make test-slurm");
    bench = new Workbench(directory);
  }

  private static String slurm(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String queue() {
    return slurm("squeue", "--noheader", "--states=pending,running", "--format=%F");
  }

  private List<Path> batches() {
    return Directories.list(bench.directory().resolve(OUT).resolve("slurm"));
  }

  private long marks(String suffix) {
    return batches().stream()
        .flatMap(batch -> Directories.list(batch).stream())
        .filter(file -> file.toString().endsWith(suffix))
        .count();
  }

  private void assertSameAsLocal() {
    assertThat(bench.run("local").status()).isZero();
    assertThat(bench.tables(OUT)).isEqualTo(bench.tables("local"));
  }

  @Test
  void arraysWithinTheLimitGiveTheLocalTables() {
    bench.study(SHORT_RUNS, MODELS);
    Cli study =
        bench.run(OUT, "--executor", "slurm", "--pack", "0s", "--sbatch=--comment=passed on");
    assertThat(study.status()).as(study.err()).isZero();
    assertThat(study.err()).contains("array of 4 tasks", "array of 2 tasks", "6 runs simulated");
    assertThat(slurm("squeue", "--states=all", "--format=%k")).contains("passed on");
    assertThat(batches()).isEmpty();
    assertSameAsLocal();
  }

  @Test
  void aJobCancelledInMidRunIsSubmittedAgain() throws Exception {
    bench.study(LONG_RUNS, MODELS);
    Process study = bench.process(OUT, "--executor", "slurm").start();
    try {
      bench.await(study, () -> marks(".stderr") == 2);
      slurm("scancel", queue());
      assertThat(study.waitFor()).as(bench::log).isZero();
    } finally {
      study.destroyForcibly();
    }
    assertThat(bench.log())
        .contains("3 runs in an array of 1 task", "submitting 2 runs again", "3 runs simulated");
    assertSameAsLocal();
  }

  @Test
  void aStudyIsLeftAndTakenUpAgain() throws Exception {
    bench.study(SHORT_RUNS, MODELS);
    Process study = bench.process(OUT, "--executor", "slurm", "--sbatch=--hold").start();
    bench.await(study, () -> bench.log().contains("submitted"));
    study.toHandle().destroy();
    study.waitFor();
    String job = queue();
    assertThat(bench.log()).contains("scancel " + job);

    slurm("scontrol", "release", job);
    Cli again = bench.run(OUT, "--executor", "slurm");
    assertThat(again.err()).contains("6 runs simulated").doesNotContain("submitted");
    assertSameAsLocal();
  }

  @Test
  void controlCOffersToCancelTheStudysOwnJobs() throws Exception {
    bench.study(SHORT_RUNS, MODELS);
    String foreign =
        slurm(
            "sbatch", "--parsable", "--hold", "--array=0-1", "--job-name=flowtruth", "--wrap=true");
    ProcessBuilder builder = bench.process(OUT, "--executor", "slurm", "--sbatch=--hold");
    String words =
        builder.command().stream()
            .map(word -> "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" ", "exec env --default-signal=INT ", ""));
    // script gives the study a terminal, whose keyboard is this process's standard input.
    Process terminal =
        builder.command("script", "--quiet", "--command", words, "/dev/null").start();
    try (OutputStream keys = terminal.getOutputStream()) {
      bench.await(terminal, () -> bench.log().contains("submitted"));
      keys.write(3);
      keys.flush();
      bench.await(terminal, () -> bench.log().contains("[y/N]"));
      keys.write("y\n".getBytes(StandardCharsets.UTF_8));
      keys.flush();
      terminal.waitFor();
      assertThat(queue()).as(bench::log).isEqualTo(foreign);
    } finally {
      terminal.destroyForcibly();
      slurm("scancel", foreign);
    }
  }

  /** Starts a study whose sbatch is this script, with the real one behind it. */
  private Process startWithSbatch(String script, Object... options) throws IOException {
    Path bin = Directories.create(bench.directory().resolve("bin"));
    Files.writeString(bin.resolve("sbatch"), "#!/bin/bash\nPATH=${PATH#*:}\n" + script);
    assertThat(bin.resolve("sbatch").toFile().setExecutable(true)).isTrue();
    ProcessBuilder builder = bench.process(OUT, options);
    builder.environment().put("PATH", bin + ":" + System.getenv("PATH"));
    return builder.start();
  }

  @Test
  void aStudySurvivesASubmitLimitAFailedChdirAndARestart() throws Exception {
    bench.study(SHORT_RUNS, MODELS);
    // Real limits need an accounting database, so the script gives their words.
    String script =
        """
        [[ $* =~ --array=0-([0-9]+) ]]
        if (( $(squeue --noheader --array | wc -l) + BASH_REMATCH[1] >= 2 )); then
          echo 'sbatch: error: AssocMaxSubmitJobLimit' >&2
          exit 1
        fi
        exec sbatch "${@/#--chdir=/--chdir=/nowhere}"
        """;
    Process study = startWithSbatch(script, "--executor", "slurm", "--pack", "0s");
    try {
      bench.await(study, () -> !bench.storedRuns(OUT).isEmpty());
      slurm("scontrol", "shutdown", "slurmctld");
      try {
        bench.await(study, () -> bench.log().contains("waiting for the controller"));
      } finally {
        slurm("slurmctld");
      }
      assertThat(study.waitFor()).as(bench::log).isZero();
    } finally {
      study.destroyForcibly();
    }
    assertThat(bench.log()).contains("6 runs simulated").doesNotContain("4 tasks");
    assertSameAsLocal();
  }

  @Test
  void aJobThatCanNeverStartIsNamedAndOtherOptionsGoOn() {
    bench.study(SHORT_RUNS, MODELS);
    Cli study =
        bench.run(OUT, "--executor", "slurm", "--sbatch=--partition=short", "--sbatch=--time=2:00");
    assertThat(study.status()).isEqualTo(1);
    assertThat(study.err()).contains("can never start (PartitionTimeLimit)");
    assertThat(queue()).isEmpty();
    assertThat(bench.run(OUT, "--executor", "slurm").err()).contains("6 runs simulated");
  }

  @Test
  void everyTruthGivesTheLocalTables() {
    bench.study(SHORT_RUNS, MODELS, "'against': ['lean', 'ns3', 'maxmin']");
    Cli study = bench.run(OUT, "--executor", "slurm");
    assertThat(study.status()).as(study.err()).isZero();
    assertThat(study.err().lines().filter(line -> line.contains("submitted 6 runs"))).hasSize(2);
    assertThat(batches()).isEmpty();
    assertSameAsLocal();
  }

  @Test
  void slurmsOwnRefusalIsShown() {
    bench.study(SHORT_RUNS, MODELS);
    Cli study = bench.run(OUT, "--executor", "slurm", "--sbatch=--partition=none");
    assertThat(study.status()).isEqualTo(1);
    assertThat(study.err()).contains("sbatch failed", "invalid partition");
  }
}
