package org.flowtruth.truth.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flowtruth.engine.RunException;
import org.flowtruth.truth.slurm.SlurmCommands.Answer;

/** What Slurm's commands say, as a study needs to know it. */
record Cluster(SlurmCommands commands, List<String> sbatchOptions) {
  private static final int DEFAULT_ARRAY_LIMIT = 1000;
  private static final Pattern ARRAY_LIMIT =
      Pattern.compile("(?:MaxArraySize\\s*=\\s*|max_array_tasks=)(\\d{1,9})");
  private static final Pattern NO_ANSWER =
      Pattern.compile(
          "(?i)unable to contact|timed out|zero bytes|connection (refused|reset|failure)|transport endpoint|standby mode|(send|receive) failure");
  private static final Pattern QUEUE_FULL =
      Pattern.compile("(?i)(Max|Grp)\\w*Submit|temporarily un");
  // Every refusal by accounting has these words. Its true reason, if given, comes before them.
  private static final Pattern POLICY = Pattern.compile("job submit limit");
  private static final Pattern NAMED_LIMIT =
      Pattern.compile("\\b((QOS|Assoc)[A-Z]|Max\\w+Per)\\w+");
  private static final Pattern TASK =
      Pattern.compile("(\\d+)\\|(\\d{1,9}|N/A)\\|([^|]*)\\|.*?([^/]*)");
  private static final Pattern NEVER_STARTS =
      Pattern.compile(
          "PartitionTimeLimit|PartitionConfig|BadConstraints|DependencyNeverSatisfied|Invalid(Account|QOS)"
              + "|(Account|QOS)NotAllowed|MaxMemPerLimit|QOSMin\\w+|(QOS|Assoc)Max\\w+Per(Job|Node)\\w*");
  private static final Pattern ORDINARY_WAIT =
      Pattern.compile("None|Priority|Resources|Prolog|Cleaning|JobArrayTaskLimit|");

  /**
   * A job or array task that is waiting or running.
   *
   * @param index -1 outside an array
   * @param batch the name of its working directory
   * @param reason why it waits, in Slurm's words
   */
  record Task(String arrayJob, int index, String batch, String reason) {
    boolean canNeverStart() {
      return NEVER_STARTS.matcher(reason).matches();
    }

    /** Whether more holds it back than its turn. */
    boolean isHeldBack() {
      return !ORDINARY_WAIT.matcher(reason).matches();
    }
  }

  /** What came of {@code sbatch}, with its words. */
  record Submission(Verdict verdict, String text) {}

  enum Verdict {
    TAKEN,
    NO_ROOM,
    /** By a limit that is not named: on the number of jobs, or on what one may ask for. */
    OVER_SOME_LIMIT,
    /** The job may exist. */
    UNANSWERED
  }

  /** The controller did not answer, and may later. */
  static final class Silence extends Exception {
    Silence(String message) {
      super(message);
    }
  }

  /** The most tasks in one array. */
  int arrayLimit() throws Silence {
    return arrayLimit(ask(List.of("scontrol", "show", "config")));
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

  /**
   * Submits an array that works in a directory; throws {@link RunException} if Slurm never will.
   */
  Submission submit(Path directory, Path script, int tasks) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--job-name=flowtruth"));
    // The script keeps its own log: Slurm would expand any % in the directory's name.
    command.addAll(List.of("--ntasks=1", "--no-requeue", "--output=/dev/null"));
    command.addAll(sbatchOptions);
    command.addAll(
        List.of(
            "--array=0-" + (tasks - 1),
            "--chdir=" + directory,
            script.toString(),
            directory.toString()));
    Answer answer = commands.run(command);
    String text = answer.text().replaceAll("\\s*\\R\\s*", "; ");
    if (answer.ok()) {
      return new Submission(Verdict.TAKEN, text);
    } else if (NO_ANSWER.matcher(text).find()) {
      return new Submission(Verdict.UNANSWERED, text);
    } else if (QUEUE_FULL.matcher(text).find()) {
      return new Submission(Verdict.NO_ROOM, text);
    } else if (POLICY.matcher(text).find() && !NAMED_LIMIT.matcher(text).find()) {
      return new Submission(Verdict.OVER_SOME_LIMIT, text);
    }
    throw new RunException("sbatch failed: " + text);
  }

  /** All of the user's. */
  List<Task> tasks() throws Silence {
    Answer answer =
        commands.run(
            List.of("squeue", "--me", "--all", "--array", "--noheader", "--format=%F|%K|%r|%Z"));
    // Jobs are under way, so any fault is worth waiting out.
    if (!answer.ok()) {
      throw new Silence("squeue failed: " + answer.text());
    }
    return answer
        .text()
        .lines()
        .map(TASK::matcher)
        .filter(Matcher::matches)
        .map(
            line ->
                new Task(
                    line.group(1),
                    line.group(2).equals("N/A") ? -1 : Integer.parseInt(line.group(2)),
                    line.group(4),
                    line.group(3)))
        .toList();
  }

  void cancel(List<String> jobs) throws Silence {
    if (!jobs.isEmpty()) {
      ask(Stream.concat(Stream.of("scancel"), jobs.stream()).toList());
    }
  }

  private String ask(List<String> command) throws Silence {
    Answer answer = commands.run(command);
    if (answer.ok()) {
      return answer.text();
    }
    String message = command.get(0) + " failed: " + answer.text();
    if (NO_ANSWER.matcher(message).find()) {
      throw new Silence(message);
    }
    throw new RunException(message);
  }
}
