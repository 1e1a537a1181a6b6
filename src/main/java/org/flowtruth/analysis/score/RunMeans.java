package org.flowtruth.analysis.score;

import java.util.List;
import java.util.function.Function;
import org.flowtruth.engine.Outcome;
import org.jspecify.annotations.Nullable;

/** Any figure of an outcome, over a truth's replications. */
public final class RunMeans {
  private RunMeans() {}

  /** Null unless every run has the figure: a mean of only those that completed would flatter. */
  public static @Nullable Double of(
      List<Outcome> runs, Function<Outcome, @Nullable Double> figure) {
    double sum = 0;
    for (Outcome run : runs) {
      Double value = figure.apply(run);
      if (value == null) {
        return null;
      }
      sum += value;
    }
    return sum / runs.size();
  }
}
