package org.flowtruth.cli.shared;

import java.util.Objects;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Quantity;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how models are judged. */
public final class CriterionOptions {
  @Option(
      names = "--quantity",
      paramLabel = "Q",
      description =
          "What the log errors are of: goodput (default), completion, rtt, loss or queue.")
  @Nullable Quantity quantity;

  @Option(
      names = "--metric",
      paramLabel = "M",
      description =
          "What ranks and gates: mean (default) or max log error; p50, p99 or wasserstein of the slowdown.")
  @Nullable Metric metric;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "The MeanLogErr up to which a model is valid (default: 0.1).")
  @Nullable Double tolerance;

  @Option(
      names = "--trim",
      paramLabel = "FIRST[,LAST]",
      description =
          "Leave out the flows that start in a run's first and last stretch, as 0.1 or 5ms,0.")
  @Nullable String trim;

  /** A criterion with the given options in place of its own parts. */
  public Criterion over(Criterion base) {
    try {
      return new Criterion(
          Objects.requireNonNullElse(quantity, base.quantity()),
          Objects.requireNonNullElse(metric, base.metric()),
          Objects.requireNonNullElse(tolerance, base.tolerance()),
          Objects.requireNonNullElse(trim, base.trim()),
          base.looks());
    } catch (InputException e) {
      throw e.at("--" + e.place());
    }
  }
}
