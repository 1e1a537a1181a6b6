package org.flowtruth.truth.slurm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.flowtruth.format.Directories;
import org.flowtruth.format.Sha256;
import org.flowtruth.truth.Run;
import org.jspecify.annotations.Nullable;

/**
 * The directory of one job array. Task N does the runs listed in {@code N.keys}; for each it leaves
 * {@code KEY.stderr} at the start, and {@code KEY.done} with the exit status and the result's
 * checksum at the end. All state is here and in Slurm's queue, so any later process can take over.
 */
final class Batch {
  private static final String PREFIX = "batch-";
  private static final String SCRIPT = "job.sh";
  private static final int STDERR_TAIL_BYTES = 2000;

  // No name that a user chose enters the script: the directory is its argument.
  private static final String SCRIPT_TEXT =
      """
      #!/bin/sh
      # If Slurm cannot enter the directory, it runs the job in the node's temporary one.
      cd "$1" || exit 1
      exec > "$SLURM_ARRAY_TASK_ID.log" 2>&1
      while read -r key; do
        ./worker --file "$key.request" "$key.result" < /dev/null 2> "$key.stderr"
        status=$?
        # A worker that Slurm ends has not failed: leave no mark, and it is submitted again.
        [ "$status" -ne 143 ] || exit "$status"
        sum=$(sha256sum 2> /dev/null < "$key.result")
        printf '%s\\n' "$status" "$sum" > "$key.mark" && mv "$key.mark" "$key.done"
      done < "$SLURM_ARRAY_TASK_ID.keys"
      """;

  private final Path directory;
  private final List<List<String>> keysByTask;
  private boolean confirmed;

  /**
   * How a run's worker ended.
   *
   * @param result the text of its result file, or null if there is no sound one
   */
  record Ending(String exitStatus, @Nullable String result) {}

  private Batch(Path directory, List<List<String>> keysByTask) {
    this.directory = directory;
    this.keysByTask = keysByTask;
  }

  /** Writes the requests, the lists and the script, beside a copy of the worker. */
  static Batch create(Path parent, List<List<Run>> tasks, NodeProgram program) {
    Path directory = Directories.create(parent.resolve(PREFIX + UUID.randomUUID()));
    List<List<String>> keys =
        tasks.stream().map(task -> task.stream().map(Run::key).toList()).toList();
    try {
      program.install(directory);
      for (int task = 0; task < tasks.size(); task++) {
        for (Run run : tasks.get(task)) {
          Files.writeString(directory.resolve(run.key() + ".request"), program.request(run));
        }
        Files.write(directory.resolve(task + ".keys"), keys.get(task));
      }
      Files.writeString(directory.resolve(SCRIPT), SCRIPT_TEXT);
    } catch (IOException e) {
      throw Directories.fault("write in", directory, e);
    }
    return new Batch(directory, keys);
  }

  /** The batches that earlier processes left. */
  static List<Batch> findAll(Path parent) {
    List<Batch> batches = new ArrayList<>();
    for (Path directory : Directories.list(parent)) {
      if (String.valueOf(directory.getFileName()).startsWith(PREFIX)) {
        List<List<String>> keys = new ArrayList<>();
        while (Files.exists(directory.resolve(keys.size() + ".keys"))) {
          keys.add(read(directory.resolve(keys.size() + ".keys")).lines().toList());
        }
        batches.add(new Batch(directory, keys));
      }
    }
    return batches;
  }

  /** Notes that Slurm took it from this process. Without that, a job may never have existed. */
  void confirm() {
    confirmed = true;
  }

  boolean isConfirmed() {
    return confirmed;
  }

  String name() {
    return String.valueOf(directory.getFileName());
  }

  Path directory() {
    return directory;
  }

  Path script() {
    return directory.resolve(SCRIPT);
  }

  List<List<String>> keysByTask() {
    return keysByTask;
  }

  boolean hasStarted(String key) {
    return Files.exists(directory.resolve(key + ".stderr"));
  }

  /** Empty while the run has not ended by itself. */
  Optional<Ending> ending(String key) {
    List<String> mark = read(directory.resolve(key + ".done")).lines().toList();
    if (mark.isEmpty()) {
      return Optional.empty();
    }
    String result = read(directory.resolve(key + ".result"));
    boolean sound = mark.size() == 2 && mark.get(1).startsWith(Sha256.hex(result));
    return Optional.of(new Ending(mark.get(0), sound ? result : null));
  }

  /** The end of what the worker and its task wrote to standard error. */
  String stderr(String key, int task) {
    String text =
        (read(directory.resolve(task + ".log")) + read(directory.resolve(key + ".stderr"))).strip();
    return text.substring(Math.max(0, text.length() - STDERR_TAIL_BYTES));
  }

  /** Frees the space of a run that is stored. */
  void forget(String key) {
    for (String suffix : List.of(".done", ".result", ".request")) {
      Directories.delete(directory.resolve(key + suffix));
    }
  }

  /** As far as it can: on NFS a file may linger, and the next study tries again. */
  void delete() {
    Directories.list(directory).forEach(file -> file.toFile().delete());
    var unused = directory.toFile().delete();
  }

  /** Empty if the file is not there. */
  private static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (NoSuchFileException e) {
      return "";
    } catch (IOException e) {
      throw Directories.fault("read", file, e);
    }
  }
}
