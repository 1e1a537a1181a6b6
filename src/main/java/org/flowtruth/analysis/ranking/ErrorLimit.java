package org.flowtruth.analysis.ranking;

import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.flowtruth.format.Numbers;
import org.flowtruth.scenario.InputException;

/** The gate of {@code --fail-above}: the most error with which a model passes. */
public record ErrorLimit(double most) {
  public ErrorLimit {
    if (!(most >= 0 && Double.isFinite(most))) {
      throw new InputException("--fail-above", most + " is no error", "give one such as 0.2");
    }
  }

  /**
   * Takes a model's errors on those of the scenarios that it scored; says why not, or how partly.
   */
  public boolean passes(
      String model,
      String measure,
      DoubleSummaryStatistics errors,
      int scenarios,
      Consumer<String> messages) {
    String start = "--fail-above: " + model;
    if (errors.getCount() == 0) {
      messages.accept(
          "flowtruth: "
              + start
              + " has no figure"
              + (scenarios == 1 ? "" : " for any scenario")
              + ", so cannot pass");
      return false;
    }
    if (errors.getAverage() > most) {
      messages.accept(
          "flowtruth: "
              + start
              + " has a "
              + measure
              + " of "
              + Numbers.rounded(errors.getAverage(), 4)
              + ", above "
              + Numbers.exact(most));
      return false;
    }
    if (errors.getCount() < scenarios) {
      messages.accept(
          "warning: "
              + start
              + " is judged on only "
              + errors.getCount()
              + " of "
              + scenarios
              + " scenarios");
    }
    return true;
  }
}
