package org.flowtruth.truth;

import java.util.List;
import org.flowtruth.engine.Outcome;

/** Where a truth's runs happen: on this machine, or on a cluster. */
public interface RunExecutor {
  /** Hears of runs, from any thread. */
  interface Listener {
    /** Some share of a run, from 0 to 1, is done. */
    default void advanced(Run run, double share) {}

    /** Called once for each run, as soon as it ends; whatever this throws ends the study. */
    void finished(Run run, Outcome outcome);
  }

  /** Starts the runs in the order given, and returns when each has finished or failed. */
  void execute(TruthEngine engine, List<Run> runs, Listener listener);
}
