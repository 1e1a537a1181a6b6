package org.flowtruth.truth.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.engine.RunException;

/** Slurm's own commands, run with a time limit and never through a shell. */
final class Cluster {
  private static final int DEFAULT_ARRAY_LIMIT = 1000;
  private static final long COMMAND_SECONDS = 180;
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern QUEUE_FULL =
      Pattern.compile("(?i)Max\\w*Submit|GrpSubmit|job submit limit|temporarily un|timed out");
  private static final Pattern TASK = Pattern.compile("(\\d+)\\|(\\d{1,9})\\|.*/([^/]+)");

  /**
   * A task that is waiting or running.
   *
   * @param batch the name of its working directory
   */
  record Task(String arrayJob, int index, String batch) {}

  private record Answer(boolean ok, String text) {}

  private final List<String> sbatchOptions;

  Cluster(List<String> sbatchOptions) {
    this.sbatchOptions = List.copyOf(sbatchOptions);
  }

  /** The most tasks in one array. */
  int arrayLimit() {
    return arrayLimit(require(run(List.of("scontrol", "show", "config")), "scontrol"));
  }

  static int arrayLimit(String configuration) {
    int limit =
        ARRAY_LIMIT
            .matcher(configuration)
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .min()
            .orElse(DEFAULT_ARRAY_LIMIT);
    if (limit == 0) {
      throw new RunException("this cluster allows no job arrays; use --executor local in one job");
    }
    return limit;
  }

  /** Submits an array that works in a directory; gives the reason if there is no room for it. */
  Optional<String> submit(Path directory, Path script, int tasks) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--job-name=flowtruth"));
    // The script keeps its own log: Slurm would expand any % in the directory's name.
    command.addAll(List.of("--ntasks=1", "--no-requeue", "--output=/dev/null"));
    command.addAll(sbatchOptions);
    command.addAll(List.of("--array=0-" + (tasks - 1), "--chdir=" + directory, script.toString()));
    Answer answer = run(command);
    if (!answer.ok() && QUEUE_FULL.matcher(answer.text()).find()) {
      return Optional.of(answer.text());
    }
    require(answer, "sbatch");
    return Optional.empty();
  }

  /** The user's array tasks; throws {@link RunException} if the controller does not answer. */
  List<Task> tasks() {
    List<String> command =
        List.of("squeue", "--me", "--all", "--array", "--noheader", "--format=%F|%K|%Z");
    return require(run(command), "squeue")
        .lines()
        .map(TASK::matcher)
        .filter(Matcher::matches)
        .map(line -> new Task(line.group(1), Integer.parseInt(line.group(2)), line.group(3)))
        .toList();
  }

  void cancel(List<String> jobs) {
    require(run(Stream.concat(Stream.of("scancel"), jobs.stream()).toList()), "scancel");
  }

  private static String require(Answer answer, String tool) {
    if (!answer.ok()) {
      throw new RunException(tool + " failed: " + answer.text());
    }
    return answer.text();
  }

  private static Answer run(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // These would hide tasks, which would then be taken for lost, or make sbatch wait.
    builder.environment().keySet().removeIf(key -> key.matches("(SQUEUE|SCANCEL)_.*|SBATCH_WAIT"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new RunException(
          "cannot run " + command.get(0) + "; use --executor slurm on a cluster's login node", e);
    }
    CompletableFuture<Void> deadline =
        CompletableFuture.runAsync(
            () -> process.toHandle().destroyForcibly(),
            CompletableFuture.delayedExecutor(COMMAND_SECONDS, TimeUnit.SECONDS));
    try (InputStream in = process.getInputStream()) {
      process.getOutputStream().close();
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
      boolean ok = process.waitFor() == 0;
      return new Answer(ok, !ok && deadline.isDone() ? "timed out. " + text : text);
    } catch (IOException e) {
      return new Answer(false, String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted while " + command.get(0) + " ran", e);
    } finally {
      deadline.cancel(false);
      process.destroyForcibly();
    }
  }
}
