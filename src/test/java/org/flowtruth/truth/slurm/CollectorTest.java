package org.flowtruth.truth.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Status;
import org.flowtruth.scenario.InputException;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The batch script and its bookkeeping, with no Slurm and a worker that only copies or crashes. */
class CollectorTest {
  @TempDir Path directory;

  private final Map<String, Outcome> finished = new HashMap<>();
  private final List<Batch> batches = new ArrayList<>();
  private RunBacklog backlog;
  private Collector collector;

  private static Run run(String key, double seconds) {
    return new Run(key, 1, seconds, () -> null);
  }

  private void want(String... keys) {
    backlog = new RunBacklog(Stream.of(keys).map(key -> run(key, 1)).toList(), 100);
    collector =
        new Collector(
            backlog,
            (run, text) -> Outcome.unsupported(text),
            (run, outcome) -> assertThat(finished.put(run.key(), outcome)).isNull(),
            Progress.NONE);
  }

  private static List<List<String>> keys(List<List<Run>> tasks) {
    return tasks.stream().map(task -> task.stream().map(Run::key).toList()).toList();
  }

  private Batch submit() throws IOException {
    batches.add(Batch.create(directory, backlog.pack(Set.of()), new CopyingProgram()));
    batches.get(batches.size() - 1).confirm();
    return batches.get(batches.size() - 1);
  }

  private Batch submitAndRun() throws Exception {
    Batch batch = submit();
    for (int task = 0; task < batch.keysByTask().size(); task++) {
      ProcessBuilder job =
          new ProcessBuilder("sh", batch.script().toString(), batch.directory().toString());
      job.environment().put("SLURM_ARRAY_TASK_ID", Integer.toString(task));
      job.directory(directory.toFile()).start().waitFor();
    }
    return batch;
  }

  private void collectEndedTasks() {
    collector.collect(batches, List.of());
    collector.collect(batches, List.of());
  }

  @Test
  void shortRunsShareATask() {
    RunBacklog runs =
        new RunBacklog(
            List.of(run("a", 150), run("b", 60), run("c", 30), run("d", 20), run("e", 5)), 100);
    assertThat(keys(runs.pack(Set.of("e"))))
        .containsExactly(List.of("a"), List.of("b", "c"), List.of("d"));
  }

  @Test
  void aQueuedRunIsNotSubmittedTwiceEvenByALaterProcess() throws IOException {
    want("a", "b");
    Batch batch = submit();
    List<Cluster.Task> queue = List.of(new Cluster.Task("7", 0, batch.name(), "None"));
    for (int look = 0; look < 3; look++) {
      assertThat(collector.collect(Batch.findAll(directory), queue))
          .containsExactlyInAnyOrder("a", "b");
    }
  }

  @Test
  void aCrashCostsOneRetryAndSparesTheRestOfItsTask() throws Exception {
    want("crash", "b");
    submitAndRun();
    collectEndedTasks();
    assertThat(finished).containsOnlyKeys("b");
    submitAndRun();
    collectEndedTasks();
    assertThat(finished.get("crash").status()).isEqualTo(Status.FAILED);
    assertThat(finished.get("crash").message()).contains("status 9", "no such node");
    assertThat(Batch.findAll(directory)).isEmpty();
  }

  @Test
  void anEditedResultIsNotTaken() throws Exception {
    want("a");
    Files.writeString(submitAndRun().directory().resolve("a.result"), "edited");
    collectEndedTasks();
    assertThat(finished).isEmpty();
    submitAndRun();
    collectEndedTasks();
    assertThat(finished.get("a").message()).isEqualTo("a");
  }

  @Test
  void aRunThatIsAlwaysCutOffGoesAloneAndFailsInTheEnd() throws Exception {
    want("a", "cancel", "c", "d");
    submitAndRun();
    collectEndedTasks();
    assertThat(keys(backlog.pack(Set.of()))).containsExactly(List.of("cancel"), List.of("c", "d"));
    for (int attempt = 2; attempt <= 4; attempt++) {
      assertThat(finished).doesNotContainKey("cancel");
      submitAndRun();
      collectEndedTasks();
    }
    assertThat(finished.get("cancel").message()).contains("cancelled, timed out or lost 4 times");
    assertThat(backlog.isEmpty()).isTrue();
  }

  @Test
  void tasksThatNeverBeginAreNotSubmittedForEver() throws IOException {
    want("a", "b");
    for (int attempt = 0; attempt < 4; attempt++) {
      submit();
      collectEndedTasks();
    }
    assertThat(finished.values())
        .extracting(Outcome::status)
        .containsExactly(Status.FAILED, Status.FAILED);
  }

  @Test
  void aJobThatCannotEnterItsDirectoryRunsNothingFromWhereItLands() throws Exception {
    want("a");
    Batch batch = submit();
    ProcessBuilder job =
        new ProcessBuilder("sh", batch.script().toString(), directory.resolve("unseen").toString());
    job.environment().put("SLURM_ARRAY_TASK_ID", "0");
    assertThat(job.directory(batch.directory().toFile()).start().waitFor()).isNotZero();
    assertThat(batch.hasStarted("a")).isFalse();
    assertThat(batch.directory().resolve("0.log")).doesNotExist();
  }

  @Test
  void theStricterArrayLimitHolds() {
    assertThat(
            Cluster.arrayLimit("MaxArraySize = 1001\nSchedulerParameters = a,max_array_tasks=50,b"))
        .isEqualTo(50);
    assertThatThrownBy(() -> Cluster.arrayLimit("MaxArraySize            = 0"))
        .hasMessageContaining("no job arrays");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--array=1-9",
        "-D/tmp",
        "--wait",
        "-p long",
        "long",
        "--clusters=x",
        "--clus=x",
        "--chd=/tmp",
        "--test",
        "-HW"
      })
  void optionsThatWouldLoseTheJobsAreRefused(String option) {
    assertThatThrownBy(() -> new SlurmSettings(List.of(option), 1))
        .isInstanceOf(InputException.class);
  }
}
