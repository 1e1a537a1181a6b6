package org.flowtruth.analysis.score;

import java.util.List;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Quantity;
import org.flowtruth.compare.Truth;
import org.flowtruth.compare.Verdict;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;

/**
 * How models are judged.
 *
 * @param metric what rankings and {@code --fail-above} go by
 * @param tolerance the MeanLogErr up to which a model is valid
 * @param trim see {@link Trim}
 * @param looks how often a study may look at a verdict before it stops replicating; they share its
 *     risk
 */
public record Criterion(
    Quantity quantity, Metric metric, double tolerance, String trim, int looks) {
  public static final Criterion DEFAULT =
      new Criterion(Quantity.GOODPUT, Metric.MEAN, Verdict.DEFAULT_TOLERANCE, Trim.NONE, 1);

  public Criterion {
    if (!(tolerance > 0 && tolerance <= 100)) {
      throw new InputException(
          "tolerance", tolerance + " is out of range", "give a log error above 0, such as 0.1");
    }
    try {
      trim = Trim.check(trim);
    } catch (InputException e) {
      throw e.at("trim");
    }
  }

  public Criterion withLooks(int count) {
    return new Criterion(quantity, metric, tolerance, trim, count);
  }

  /** Takes outcomes that are all {@code OK}. */
  public Truth truth(Scenario scenario, List<Outcome> runs) {
    return new Truth(scenario, runs, quantity, Trim.kept(trim, scenario));
  }

  public Comparison compare(String model, Outcome prediction, Truth truth) {
    return Comparison.of(model, prediction, truth, tolerance, Verdict.DEFAULT_RISK / looks);
  }
}
