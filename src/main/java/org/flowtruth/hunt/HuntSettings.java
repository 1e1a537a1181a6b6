package org.flowtruth.hunt;

import org.flowtruth.analysis.score.Metric;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.space.Space;
import org.flowtruth.scenario.InputException;

/**
 * What a hunt looks for, and what it may spend.
 *
 * @param budgetRuns every ns-3 run that it asks for, stored or not
 * @param budgetSeconds wall-clock time after which it starts nothing new, or infinity
 */
public record HuntSettings(
    Space space,
    Strategy strategy,
    Metric metric,
    long seed,
    int budgetRuns,
    double budgetSeconds) {
  /** Those that confirm a finding, and one to search or to nudge it. */
  public static final int LEAST_RUNS = 1 + Lab.REPLICATIONS;

  /** How the next scenario is chosen. */
  public enum Strategy {
    GUIDED,
    RANDOM
  }

  public HuntSettings {
    if (budgetRuns < LEAST_RUNS) {
      throw new InputException(
          "--budget",
          budgetRuns + " runs cannot find and confirm anything",
          "give " + LEAST_RUNS + " at least; 20 is a good start");
    }
    if (metric.isOfSlowdowns() && !space.completesAll()) {
      throw new InputException(
          "--metric",
          "slowdowns are scored in the mode all-completions, which the space does not use",
          "give --space workload, or a space file with a workload");
    }
    if (!(budgetSeconds > 0)) {
      throw new InputException("--time", "the time is not positive", "give a time such as 10min");
    }
  }
}
