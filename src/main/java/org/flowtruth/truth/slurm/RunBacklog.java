package org.flowtruth.truth.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.truth.Run;
import org.jspecify.annotations.Nullable;

/** The runs that have no outcome yet: which wait to be submitted, and how each has fared. */
final class RunBacklog {
  /** As on one machine, a worker's own failure costs one retry. */
  static final int MOST_CRASHES = 2;

  static final int MOST_LOSSES = 4;

  private final double packSeconds;
  private final Map<String, Run> open = new LinkedHashMap<>();
  private final Map<String, Integer> crashes = new HashMap<>();
  private final Map<String, Integer> losses = new HashMap<>();
  private final Set<String> asked;
  private final Set<String> alone = new HashSet<>();

  RunBacklog(List<Run> longestFirst, double packSeconds) {
    this.packSeconds = packSeconds;
    longestFirst.forEach(run -> open.put(run.key(), run));
    asked = Set.copyOf(open.keySet());
  }

  boolean isEmpty() {
    return open.isEmpty();
  }

  /** Null for a run that is over, or that this study does not want. */
  @Nullable Run find(String key) {
    return open.get(key);
  }

  boolean wasAskedFor(String key) {
    return asked.contains(key);
  }

  void close(Run run) {
    open.remove(run.key());
  }

  /** Counts a failure of the worker; true if the run may be tried again. */
  boolean survivesCrash(Run run) {
    return crashes.merge(run.key(), 1, Integer::sum) < MOST_CRASHES;
  }

  /**
   * Counts a task's early end against a run; true if it may be tried again. One that was under way
   * gets a task to itself from then on, in case the pack ran into the time limit.
   */
  boolean survivesLoss(Run run, boolean wasUnderWay) {
    if (wasUnderWay) {
      alone.add(run.key());
    }
    return losses.merge(run.key(), 1, Integer::sum) < MOST_LOSSES;
  }

  /** Next-fit decreasing: tasks for the open runs that are not queued, the longest first. */
  List<List<Run>> pack(Set<String> queuedKeys) {
    List<List<Run>> tasks = new ArrayList<>();
    List<Run> filling = null;
    double seconds = 0;
    for (Run run : open.values()) {
      if (queuedKeys.contains(run.key())) {
        continue;
      }
      if (alone.contains(run.key())) {
        tasks.add(List.of(run));
        continue;
      }
      if (filling == null || seconds + run.seconds() > packSeconds) {
        filling = new ArrayList<>();
        tasks.add(filling);
        seconds = 0;
      }
      filling.add(run);
      seconds += run.seconds();
    }
    return tasks;
  }
}
