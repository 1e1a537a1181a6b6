package org.flowtruth.truth.slurm;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.Phrases;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Run;

/** Takes in what tasks have finished, and finds the runs of tasks that ended without them. */
final class Collector {
  private final RunBacklog backlog;
  private final BiFunction<Run, String, Outcome> parser;
  private final BiConsumer<Run, Outcome> finished;
  private final Progress progress;
  private final Set<String> seen = new HashSet<>();
  private Set<String> absentBefore = Set.of();

  Collector(
      RunBacklog backlog,
      BiFunction<Run, String, Outcome> parser,
      BiConsumer<Run, Outcome> finished,
      Progress progress) {
    this.backlog = backlog;
    this.parser = parser;
    this.finished = finished;
    this.progress = progress;
  }

  /**
   * Looks at each task, and deletes the batches that are over.
   *
   * @param queue as it was before this call, so that a task which left it has written all it will
   * @return the keys of the runs that some task may still do
   */
  Set<String> collect(List<Batch> batches, List<Cluster.Task> queue) {
    Set<String> live = new HashSet<>();
    queue.forEach(task -> live.add(task.batch() + "/" + task.index()));
    Set<String> absent = new HashSet<>();
    Set<String> queued = new HashSet<>();
    for (Iterator<Batch> each = batches.iterator(); each.hasNext(); ) {
      Batch batch = each.next();
      boolean over = true;
      for (int task = 0; task < batch.keysByTask().size(); task++) {
        String id = batch.name() + "/" + task;
        List<Run> pending = takeEnded(batch, task);
        // A second look gives a shared file system time to show the task's last files.
        if (live.contains(id) || (!pending.isEmpty() && !absentBefore.contains(id))) {
          if (!live.contains(id)) {
            absent.add(id);
          }
          pending.forEach(run -> queued.add(run.key()));
          over = false;
        } else if (!pending.isEmpty()) {
          lose(batch, task, pending);
        }
      }
      if (over) {
        // Another truth or a later round may yet ask for what it has finished.
        if (!holdsUnaskedResults(batch)) {
          batch.delete();
        }
        each.remove();
        batch.keysByTask().forEach(keys -> keys.forEach(key -> seen.remove(batch.name() + key)));
      }
    }
    absentBefore = absent;
    return queued;
  }

  private boolean holdsUnaskedResults(Batch batch) {
    return batch.keysByTask().stream()
        .flatMap(List::stream)
        .filter(key -> !backlog.wasAskedFor(key))
        .anyMatch(key -> batch.ending(key).map(Batch.Ending::result).isPresent());
  }

  /** Returns the task's runs that have not ended. */
  private List<Run> takeEnded(Batch batch, int task) {
    List<Run> pending = new ArrayList<>();
    for (String key : batch.keysByTask().get(task)) {
      Run run = backlog.find(key);
      if (run != null && !seen.contains(batch.name() + key)) {
        Optional<Batch.Ending> ending = batch.ending(key);
        if (ending.isPresent()) {
          seen.add(batch.name() + key);
          take(batch, task, run, ending.get());
        } else {
          pending.add(run);
        }
      }
    }
    return pending;
  }

  private void take(Batch batch, int task, Run run, Batch.Ending ending) {
    String result = ending.result();
    if (ending.exitStatus().equals("0") && result != null) {
      finish(run, parser.apply(run, result));
      batch.forget(run.key());
    } else if (!backlog.survivesCrash(run)) {
      String fault =
          ending.exitStatus().equals("0")
              ? "the worker's result was damaged"
              : "the worker exited with status " + ending.exitStatus();
      finish(run, failure(fault + " on the second try too", batch, task, run));
    }
  }

  private void lose(Batch batch, int task, List<Run> pending) {
    // Runs that merely stood behind another are not to blame, unless the task never began.
    boolean began = batch.keysByTask().get(task).stream().anyMatch(batch::hasStarted);
    int again = 0;
    for (Run run : pending) {
      seen.add(batch.name() + run.key());
      boolean underWay = batch.hasStarted(run.key());
      if ((began ? !underWay : !batch.isConfirmed()) || backlog.survivesLoss(run, underWay)) {
        again++;
      } else {
        String fault =
            "its Slurm task was cancelled, timed out or lost "
                + RunBacklog.MOST_LOSSES
                + " times; check --sbatch=--time and --sbatch=--mem, and that the nodes can write in "
                + batch.directory().getParent();
        finish(run, failure(fault, batch, task, run));
      }
    }
    if (again > 0) {
      progress.note(
          "slurm: a task ended early; submitting " + Phrases.count(again, "run") + " again");
    }
  }

  private void finish(Run run, Outcome outcome) {
    finished.accept(run, outcome);
    backlog.close(run);
  }

  private static Outcome failure(String fault, Batch batch, int task, Run run) {
    String stderr = batch.stderr(run.key(), task);
    return Outcome.failed(fault + (stderr.isEmpty() ? "" : "; stderr: " + stderr));
  }
}
