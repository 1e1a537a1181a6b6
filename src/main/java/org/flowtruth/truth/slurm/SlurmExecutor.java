package org.flowtruth.truth.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.RunExecutor;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.slurm.Cluster.Silence;
import org.flowtruth.truth.slurm.Cluster.Task;

/** Keeps a study's missing runs in Slurm's queue until each has an outcome. Jobs outlive it. */
public final class SlurmExecutor implements RunExecutor {
  private interface Question<T> {
    T ask() throws Silence;
  }

  private final double packSeconds;
  private final Progress progress;
  private final Cluster cluster;
  private final Patience patience;
  private final Submitter submitter;
  private final Set<String> toldReasons = new HashSet<>();
  private int arrayLimit;

  /** Works in {@code slurm/} under a study's directory, which the caller has claimed. */
  public SlurmExecutor(SlurmSettings settings, Path studyDirectory, Progress progress) {
    this(settings, studyDirectory, progress, SlurmCommands::execute, Patience.USUAL);
  }

  SlurmExecutor(
      SlurmSettings settings,
      Path studyDirectory,
      Progress progress,
      SlurmCommands commands,
      Patience patience) {
    this.progress = progress;
    this.patience = patience;
    packSeconds = settings.packSeconds();
    cluster = new Cluster(commands, settings.sbatchOptions());
    submitter =
        new Submitter(
            cluster, Directories.create(studyDirectory).resolve("slurm"), patience, progress);
  }

  @Override
  public void execute(TruthEngine engine, List<Run> runs, Listener listener) {

    List<Run> supported = new ArrayList<>();
    for (Run run : runs) {
      engine
          .unsupported(run.scenario().get())
          .ifPresentOrElse(outcome -> listener.finished(run, outcome), () -> supported.add(run));
    }
    execute(NodeProgram.of(engine), supported, listener);
  }

  void execute(NodeProgram program, List<Run> runs, Listener listener) {
    if (arrayLimit == 0) {
      arrayLimit = patiently(cluster::arrayLimit);
    }
    RunBacklog backlog = new RunBacklog(runs, packSeconds);
    Collector collector = new Collector(backlog, program::parse, listener::finished, progress);
    List<Batch> batches = submitter.earlierBatches();
    long startNanos = System.nanoTime();
    while (!backlog.isEmpty()) {
      List<Task> queue = patiently(cluster::tasks);
      List<Task> ours = submitter.ours(queue);
      Set<String> queuedKeys = collector.collect(batches, ours);
      heedReasons(ours, batches);
      submitter.submit(program, backlog.pack(queuedKeys), queue, arrayLimit, batches);
      if (!backlog.isEmpty()) {
        patience.pause(startNanos);
      }
    }
    tidy(backlog, collector, batches);
  }

  private void heedReasons(List<Task> ours, List<Batch> batches) {
    List<Task> doomed = ours.stream().filter(Task::canNeverStart).toList();
    if (!doomed.isEmpty()) {
      List<String> jobs = jobs(doomed);
      patiently(
          () -> {
            cluster.cancel(jobs);
            return jobs;
          });
      String fault =
          "job "
              + String.join(", ", jobs)
              + " can never start ("
              + doomed.get(0).reason()
              + "), and is cancelled";
      // An earlier command's job may have had other options.
      Set<String> names = doomed.stream().map(Task::batch).collect(Collectors.toSet());
      if (batches.stream().anyMatch(batch -> batch.isConfirmed() && names.contains(batch.name()))) {
        throw new RunException(
            "Slurm's "
                + fault
                + "; mend the --sbatch options, and the study goes on from its finished runs");
      }
      progress.note("slurm: " + fault);
    }
    for (Task task : ours) {
      if (task.isHeldBack() && !task.canNeverStart() && toldReasons.add(task.reason())) {
        progress.note("slurm: job " + task.arrayJob() + " waits: " + task.reason());
      }
    }
  }

  /** Ends the jobs that could only repeat runs. Those of another truth or a later round go on. */
  private void tidy(RunBacklog backlog, Collector collector, List<Batch> batches) {
    batches.removeIf(
        batch -> !batch.keysByTask().stream().flatMap(List::stream).allMatch(backlog::wasAskedFor));
    Set<String> spent = batches.stream().map(Batch::name).collect(Collectors.toSet());
    try {
      cluster.cancel(
          jobs(cluster.tasks().stream().filter(task -> spent.contains(task.batch())).toList()));
      collector.collect(batches, List.of());
    } catch (Silence | RunException e) {
      progress.note("warning: slurm: " + e.getMessage());
    }
  }

  private <T> T patiently(Question<T> question) {
    long startNanos = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      try {
        return question.ask();
      } catch (Silence e) {
        if (patience.isOver(startNanos)) {
          throw new RunException(
              e.getMessage() + "; any jobs are left, and the same command takes them up again", e);
        }
        if (attempt == 0) {
          progress.note("slurm: waiting for the controller: " + e.getMessage());
        }
        patience.pause(startNanos);
      }
    }
  }

  private static List<String> jobs(List<Task> tasks) {
    return tasks.stream().map(Task::arrayJob).distinct().sorted().toList();
  }

  /** Submits nothing from now on, and returns the ids of this study's jobs. For any thread. */
  public List<String> leave() {
    submitter.leave();
    try {
      return submitter.hasBatches() ? jobs(submitter.ours(cluster.tasks())) : List.of();
    } catch (Silence e) {
      throw new RunException(String.valueOf(e.getMessage()), e);
    }
  }

  /** At a study's end, its jobs that still wait or run, as those of an older study file may. */
  public List<String> jobsLeft() {
    return submitter.earlierBatches().isEmpty() ? List.of() : leave();
  }

  /** Cancels jobs that {@link #leave} named. */
  public void cancel(List<String> jobs) {
    try {
      cluster.cancel(jobs);
    } catch (Silence e) {
      throw new RunException(String.valueOf(e.getMessage()), e);
    }
  }
}
