package org.flowtruth.hunt.lab;

import java.util.List;
import java.util.Optional;
import org.flowtruth.analysis.score.Metric;

/**
 * What all the truths say of one scenario.
 *
 * @param trials that of the truth with the last word, and then the others
 * @param dispute why the error is not the model's counter-example; empty if nothing speaks for that
 */
public record Ruling(List<Trial> trials, String dispute) {
  public Trial decisive() {
    return trials.get(0);
  }

  /** Empty if that truth's runs failed. */
  public Optional<Trial> of(Lab lab) {
    return trials.stream().filter(trial -> trial.truthName().equals(lab.truth())).findFirst();
  }

  public boolean isDisputed() {
    return !dispute.isEmpty();
  }

  /** What every table of trials ends with. */
  public static List<String> columns(Metric metric) {
    return metric.isOfSlowdowns()
        ? List.of("truth", "disputed", metric.column(), "noise_" + metric.column())
        : List.of("truth", "disputed");
  }

  /** The values under {@link #columns}. */
  public List<Object> cells(Trial trial) {
    String truth = trial.truthName().name();
    return trial.metric().isOfSlowdowns()
        ? List.of(truth, isDisputed(), trial.signedError(), trial.noise())
        : List.of(truth, isDisputed());
  }

  public boolean isCounterExample() {
    return decisive().confirms() && !isDisputed();
  }
}
