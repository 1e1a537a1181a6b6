package org.flowtruth.analysis.score;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.InputException;

/** The gate of {@code --fail-above}: the most error with which a model passes. */
public record ErrorLimit(double most) {
  public ErrorLimit {
    if (!(most >= 0 && Double.isFinite(most))) {
      throw new InputException("--fail-above", most + " is no error", "give one such as 0.2");
    }
  }

  /**
   * Judges a model on the mean of its errors, and says what that mean is.
   *
   * @param errors one for each scenario, NaN where it has none
   * @param unansweredFlows in all of them, since to leave flows out must not help a model
   */
  public boolean passes(
      String model,
      String measure,
      double[] errors,
      long unansweredFlows,
      Consumer<String> messages) {
    DoubleSummaryStatistics judged =
        Arrays.stream(errors).filter(error -> !Double.isNaN(error)).summaryStatistics();
    String start = "--fail-above: " + model;
    if (judged.getCount() == 0) {
      messages.accept(
          "flowtruth: "
              + start
              + " has no figure"
              + (errors.length == 1 ? "" : " for any scenario")
              + ", so cannot pass");
      return false;
    }
    boolean within = judged.getAverage() <= most;
    messages.accept(
        (within ? "" : "flowtruth: ")
            + start
            + " has a "
            + measure
            + " of "
            + Numbers.rounded(judged.getAverage(), 4)
            + (within ? ", within " : ", above ")
            + Numbers.exact(most));
    if (judged.getCount() < errors.length) {
      messages.accept(
          "warning: "
              + start
              + " is judged on only "
              + judged.getCount()
              + " of "
              + errors.length
              + " scenarios");
    }
    if (unansweredFlows > 0) {
      messages.accept(
          "flowtruth: "
              + start
              + " has no figure for "
              + Phrases.count(unansweredFlows, "flow")
              + " that the truth measured, so cannot pass");
    }
    return within && unansweredFlows == 0;
  }
}
