package org.flowtruth.truth.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.format.Directories;
import org.flowtruth.scenario.InputException;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.slurm.SlurmCommands.Answer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A cluster's bad day, on a stand-in for Slurm that runs one real task at each look at its queue.
 */
class SlurmFaultsTest {
  private static final String POLICY =
      "sbatch: error: Batch job submission failed: Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";
  private static final String DOWN = "Unable to contact slurm controller (connect failure)";

  private record Queued(int job, int index, String script, String directory) {}

  @TempDir Path directory;
  private final Deque<Queued> queue = new ArrayDeque<>();
  private final Map<String, Deque<String>> faults = new HashMap<>();
  private final List<Integer> arrays = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> finished = new ArrayList<>();
  private Duration patience = Duration.ofMinutes(1);
  private boolean leaves;
  private int room = 100;
  private String reason = "None";

  private Answer answer(List<String> command) {
    String fault = faults.getOrDefault(command.get(0), new ArrayDeque<>()).poll();
    if (command.get(0).equals("sbatch") && (fault == null || fault.contains("timed out"))) {
      int tasks =
          1 + Integer.parseInt(command.get(command.size() - 4).substring("--array=0-".length()));
      if (queue.size() + tasks > room) {
        return new Answer(false, "sbatch: error: AssocMaxSubmitJobLimit\n" + POLICY);
      }
      arrays.add(tasks);
      IntStream.range(0, tasks)
          .forEach(
              task ->
                  queue.add(
                      new Queued(
                          arrays.size(),
                          task,
                          command.get(command.size() - 2),
                          command.get(command.size() - 1))));
    }
    if (fault != null) {
      return new Answer(false, fault);
    }
    if (command.get(0).equals("scancel")) {
      queue.removeIf(task -> command.contains(Integer.toString(task.job)));
    }
    return new Answer(true, command.get(0).equals("squeue") ? look() : "");
  }

  private String look() {
    if (reason.equals("None") && !queue.isEmpty()) {
      work(queue.remove());
    }
    return queue.stream()
        .map(task -> task.job + "|" + task.index + "|" + reason + "|" + task.directory)
        .collect(Collectors.joining("\n"));
  }

  private static void work(Queued task) {
    ProcessBuilder job = new ProcessBuilder("sh", task.script, task.directory);
    job.environment().put("SLURM_ARRAY_TASK_ID", Integer.toString(task.index));
    try {
      job.start().onExit().join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fail(String tool, int times, String text) {
    faults.put(tool, new ArrayDeque<>(Collections.nCopies(times, text)));
  }

  private void study(String keys) {
    Duration pause = Duration.ofMillis(1);
    List<Run> runs = Stream.of(keys.split("")).map(key -> new Run(key, 1, 1, () -> null)).toList();
    new SlurmExecutor(
            new SlurmSettings(List.of(), 0),
            directory,
            this::hear,
            this::answer,
            new Patience(pause, pause, patience))
        .execute(new CopyingProgram(), runs, (run, outcome) -> finished.add(outcome.message()));
  }

  private void hear(String note) {
    notes.add(note);
    if (note.contains("waits: ")) {
      reason = "None";
    }
    if (note.contains("submitted") && leaves) {
      throw new IllegalStateException("left");
    }
  }

  @Test
  void anSbatchThatTimedOutButMadeItsJobIsNotRepeated() {
    fail("sbatch", 1, "Socket timed out on send/recv operation");
    study("abcd");
    assertThat(finished).containsExactly("a", "b", "c", "d");
    assertThat(arrays).containsExactly(4);
    assertThat(Directories.list(directory.resolve("slurm"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scontrol", "squeue", "sbatch"})
  void eachCommandWaitsForTheControllerButNotForEver(String tool) {
    fail(tool, 8, DOWN);
    study("ab");
    assertThat(finished).containsExactly("a", "b");
    assertThat(notes).anyMatch(note -> note.contains("waiting for the controller"));
    fail(tool, 1000, DOWN);
    patience = Duration.ZERO;
    assertThatThrownBy(() -> study("c")).hasMessageContaining(DOWN);
  }

  @Test
  void arraysShrinkToTheRoomAndGrowBack() {
    room = 3;
    study("abcdefgh");
    assertThat(finished).hasSize(8);
    arrays.clear();
    room = 100;
    fail("sbatch", 5, "QOSMaxSubmitJobPerUserLimit\n" + POLICY);
    study("ijklmnopqrstuvw");
    assertThat(arrays).containsExactly(1, 2, 4, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sbatch: error: QOSMaxWallDurationPerJobLimit\n", ""})
  void aLimitThatWaitingCannotMeetEndsTheStudyAtOnce(String named) {
    fail("sbatch", 2, named + POLICY);
    assertThatThrownBy(() -> study("ab")).hasMessageContainingAll(named.strip(), "accounting/QOS");
    assertThat(Directories.list(directory.resolve("slurm"))).isEmpty();
  }

  @Test
  void aJobThatCanNeverStartIsNamedAndCancelled() {
    reason = "PartitionTimeLimit";
    assertThatThrownBy(() -> study("ab"))
        .hasMessageContainingAll("job 1 can never start (PartitionTimeLimit)", "--sbatch");
    assertThat(queue).isEmpty();
    reason = "ReqNodeNotAvail, Reserved for maintenance";
    study("ab");
    assertThat(notes).contains("slurm: job 2 waits: ReqNodeNotAvail, Reserved for maintenance");
    assertThat(finished).containsExactly("a", "b");
  }

  @Test
  void oneTruthsRunsLeaveAnothersFinishedRunsAlone() {
    leaves = true;
    assertThatThrownBy(() -> study("xy")).hasMessage("left");
    leaves = false;
    study("ab");
    study("xy");
    assertThat(finished).containsExactly("a", "b", "x", "y");
    assertThat(arrays).containsExactly(2, 2);
    assertThat(Directories.list(directory.resolve("slurm"))).isEmpty();
  }

  @Test
  void everyCommandLooksWhereSbatchSubmits() {
    Map<String, String> environment =
        new HashMap<>(
            Map.of("SBATCH_CLUSTERS", "far", "SQUEUE_STATES", "R", "NS_GLOBAL_VALUE", "RngRun=2"));
    SlurmCommands.prepare(environment);
    assertThat(environment).isEqualTo(Map.of("SBATCH_CLUSTERS", "far", "SLURM_CLUSTERS", "far"));
    assertThatThrownBy(() -> SlurmCommands.prepare(new HashMap<>(Map.of("SBATCH_CLUSTERS", "a,b"))))
        .isInstanceOf(InputException.class);
  }
}
