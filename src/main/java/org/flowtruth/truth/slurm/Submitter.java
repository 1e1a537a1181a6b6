package org.flowtruth.truth.slurm;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.Phrases;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.slurm.Cluster.Submission;
import org.flowtruth.truth.slurm.Cluster.Verdict;
import org.jspecify.annotations.Nullable;

/** Submits tasks in arrays, which halve when Slurm has no room and double when it has. */
final class Submitter {
  static final int MOST_QUEUED_TASKS = 2000;

  private final Cluster cluster;
  private final Path directory;
  private final Patience patience;
  private final Progress progress;
  private final Set<String> batchNames = ConcurrentHashMap.newKeySet();
  private boolean left;
  private int arraySize = MOST_QUEUED_TASKS / 2;
  private @Nullable Long stuckSinceNanos;

  Submitter(Cluster cluster, Path directory, Patience patience, Progress progress) {
    this.cluster = cluster;
    this.directory = directory;
    this.patience = patience;
    this.progress = progress;
  }

  /** The batches that earlier processes and rounds left. */
  List<Batch> earlierBatches() {
    List<Batch> batches = Batch.findAll(directory);
    batches.forEach(batch -> batchNames.add(batch.name()));
    return batches;
  }

  boolean hasBatches() {
    return !batchNames.isEmpty();
  }

  /** Those of the user's tasks that are this study's. */
  List<Cluster.Task> ours(List<Cluster.Task> queue) {
    return queue.stream().filter(task -> batchNames.contains(task.batch())).toList();
  }

  /** Waits for a submission that is under way, and allows no more. For any thread. */
  synchronized void leave() {
    left = true;
  }

  /** Submits as many as there is room for, and adds their batches to the list. */
  void submit(
      NodeProgram program,
      List<List<Run>> tasks,
      List<Cluster.Task> queue,
      int arrayLimit,
      List<Batch> batches) {
    int queued = ours(queue).size();
    int from = 0;
    while (from < tasks.size()) {
      int size = Math.min(Math.min(arraySize, arrayLimit), tasks.size() - from);
      if (queued + from + size > MOST_QUEUED_TASKS) {
        return;
      }
      Submission answer = submitArray(program, tasks.subList(from, from + size), batches);
      if (answer.verdict() == Verdict.TAKEN) {
        stuckSinceNanos = null;
        arraySize = Math.min(2 * arraySize, MOST_QUEUED_TASKS / 2);
        from += size;
      } else if (answer.verdict() != Verdict.UNANSWERED && size > 1) {
        arraySize = size / 2;
      } else {
        if (queued + from == 0) {
          waitOrGiveUp(answer, queue.isEmpty());
        }
        return;
      }
    }
  }

  private void waitOrGiveUp(Submission answer, boolean userHasNoJob) {
    if (answer.verdict() == Verdict.OVER_SOME_LIMIT && userHasNoJob) {
      throw new RunException(
          "sbatch refuses even one task, so check the --sbatch options: " + answer.text());
    }
    if (stuckSinceNanos == null) {
      stuckSinceNanos = System.nanoTime();
      String what = answer.verdict() == Verdict.UNANSWERED ? "the controller" : "room in the queue";
      progress.note("slurm: waiting for " + what + ": " + answer.text());
    } else if (patience.isOver(stuckSinceNanos)) {
      throw new RunException("sbatch takes no job: " + answer.text());
    }
  }

  private Submission submitArray(NodeProgram program, List<List<Run>> tasks, List<Batch> batches) {
    Batch batch = Batch.create(directory, tasks, program);
    Submission answer;
    synchronized (this) {
      if (left) {
        batch.delete();
        throw Patience.interrupted();
      }
      batchNames.add(batch.name());
      try {
        answer = cluster.submit(batch.directory(), batch.script(), tasks.size());
      } catch (RunException e) {
        // An sbatch that was interrupted may have left a job.
        if (!Thread.currentThread().isInterrupted()) {
          batch.delete();
        }
        throw e;
      }
    }
    switch (answer.verdict()) {
      case TAKEN -> {
        batch.confirm();
        batches.add(batch);
        progress.note(
            "slurm: submitted "
                + Phrases.count(tasks.stream().mapToInt(List::size).sum(), "run")
                + " in an array of "
                + Phrases.count(tasks.size(), "task"));
      }
      // The queue will show whether it exists.
      case UNANSWERED -> batches.add(batch);
      case NO_ROOM, OVER_SOME_LIMIT -> batch.delete();
    }
    return answer;
  }
}
