package org.flowtruth.truth.slurm;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Directories;
import org.flowtruth.format.Phrases;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.InputException;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.RunExecutor;
import org.flowtruth.truth.TruthEngine;

/** Keeps a study's missing runs in Slurm's queue until each has an outcome. Jobs outlive it. */
public final class SlurmExecutor implements RunExecutor {
  private static final int MOST_QUEUED_TASKS = 2000;
  private static final long LEAST_POLL_MILLIS = 1000;
  private static final long MOST_POLL_MILLIS = 30_000;
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final SlurmSettings settings;
  private final Path directory;
  private final Progress progress;
  private final Cluster cluster;
  private final Set<String> batchNames = ConcurrentHashMap.newKeySet();
  private final Object submitting = new Object();
  private boolean left;
  private int arrayLimit;
  private long refusedSinceNanos;
  private boolean refused;

  /** Works in {@code slurm/} under a study's directory, which the caller has claimed. */
  public SlurmExecutor(SlurmSettings settings, Path studyDirectory, Progress progress) {

    this.settings = settings;
    this.progress = progress;
    directory = Directories.create(studyDirectory).resolve("slurm");
    cluster = new Cluster(settings.sbatchOptions());
  }

  @Override
  public void execute(TruthEngine engine, List<Run> runs, Listener listener) {
    if (!(engine instanceof Ns3Truth ns3)) {
      throw new InputException(
          "--executor slurm",
          engine.title() + " runs on this machine only",
          "leave the option out");
    }
    if (arrayLimit == 0) {
      arrayLimit = Math.min(cluster.arrayLimit(), MOST_QUEUED_TASKS / 2);
    }
    RunBacklog backlog = new RunBacklog(supported(runs, listener), settings.packSeconds());
    Collector collector = new Collector(backlog, this::parse, listener::finished, progress);
    List<Batch> batches = Batch.findAll(directory);
    batches.forEach(batch -> batchNames.add(batch.name()));
    long startNanos = System.nanoTime();
    while (!backlog.isEmpty()) {
      List<Cluster.Task> queue = queuePatiently();
      Set<String> queuedKeys = collector.collect(batches, queue);
      submit(ns3.worker(), backlog.pack(queuedKeys), queue.size(), batches);
      if (!backlog.isEmpty()) {
        // Often at first, for small studies, and then seldom, to spare the controller.
        long millis = (System.nanoTime() - startNanos) / 1_000_000 / 20;
        pause(Math.max(LEAST_POLL_MILLIS, Math.min(millis, MOST_POLL_MILLIS)));
      }
    }
    tidy(collector, batches);
  }

  private List<Run> supported(List<Run> runs, Listener listener) {
    List<Run> supported = new ArrayList<>();
    for (Run run : runs) {
      Ns3Protocol.unsupported(run.scenario().get())
          .ifPresentOrElse(outcome -> listener.finished(run, outcome), () -> supported.add(run));
    }
    return supported;
  }

  private Outcome parse(Run run, String result) {
    return Ns3Protocol.parse(result, run.scenario().get(), run.options());
  }

  private void submit(Ns3Worker worker, List<List<Run>> tasks, int queued, List<Batch> batches) {
    int from = 0;
    while (from < tasks.size()) {
      int size = Math.min(arrayLimit, tasks.size() - from);
      if (queued + from + size > MOST_QUEUED_TASKS) {
        return;
      }
      Optional<String> refusal = submitArray(worker, tasks.subList(from, from + size), batches);
      if (refusal.isEmpty()) {
        refused = false;
        from += size;
      } else if (queued + from > 0) {
        return;
      } else {
        onRefusal(refusal.get(), size);
        return;
      }
    }
  }

  /**
   * With none of our tasks queued, the array is too large or the user's other jobs fill the room.
   */
  private void onRefusal(String reason, int size) {
    if (!refused) {
      progress.note("slurm: waiting for room in the queue: " + reason);
      refused = true;
      refusedSinceNanos = System.nanoTime();
    }
    arrayLimit = Math.max(1, size / 2);
    if (size == 1 && System.nanoTime() - refusedSinceNanos > PATIENCE.toNanos()) {
      throw new RunException("sbatch takes no job: " + reason);
    }
  }

  private Optional<String> submitArray(
      Ns3Worker worker, List<List<Run>> tasks, List<Batch> batches) {
    Batch batch =
        Batch.create(
            directory,
            tasks,
            worker.fileBinary(),
            run -> Ns3Protocol.request(run.scenario().get(), run.options()));
    Optional<String> refusal;
    synchronized (submitting) {
      try {
        if (left) {
          throw new RunException("interrupted; the same command takes the study up again");
        }
        batchNames.add(batch.name());
        refusal = cluster.submit(batch.directory(), batch.script(), tasks.size());
      } catch (RunException e) {
        batch.delete();
        throw e;
      }
    }
    if (refusal.isPresent()) {
      batch.delete();
    } else {
      batches.add(batch);
      progress.note(
          "slurm: submitted "
              + Phrases.count(tasks.stream().mapToInt(List::size).sum(), "run")
              + " in an array of "
              + Phrases.count(tasks.size(), "task"));
    }
    return refusal;
  }

  /** Tasks that are still queued now would only repeat runs, or do those of an older study file. */
  private void tidy(Collector collector, List<Batch> batches) {
    try {
      cancel(jobs());
      collector.collect(batches, List.of());
    } catch (RunException e) {
      progress.note("warning: slurm: " + e.getMessage());
    }
  }

  private List<Cluster.Task> queuePatiently() {
    long startNanos = System.nanoTime();
    for (int attempt = 0; ; attempt++) {
      try {
        return queue();
      } catch (RunException e) {
        if (System.nanoTime() - startNanos > PATIENCE.toNanos()) {
          throw new RunException(
              e.getMessage() + "; the jobs are left, and the same command takes them up again", e);
        }
        if (attempt == 1) {
          progress.note("slurm: waiting for the controller: " + e.getMessage());
        }
        pause(attempt == 0 ? LEAST_POLL_MILLIS : MOST_POLL_MILLIS);
      }
    }
  }

  private List<Cluster.Task> queue() {
    return cluster.tasks().stream().filter(task -> batchNames.contains(task.batch())).toList();
  }

  private List<String> jobs() {
    return queue().stream().map(Cluster.Task::arrayJob).distinct().sorted().toList();
  }

  /** Submits nothing from now on, and returns the ids of this study's jobs. For any thread. */
  public List<String> leave() {
    synchronized (submitting) {
      left = true;
    }
    return batchNames.isEmpty() ? List.of() : jobs();
  }

  /** Cancels jobs that {@link #leave} named. */
  public void cancel(List<String> jobs) {
    if (!jobs.isEmpty()) {
      cluster.cancel(jobs);
    }
  }

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("interrupted; the same command takes the study up again", e);
    }
  }
}
