package org.flowtruth.calibrate;

import java.util.Arrays;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;

/** A scenario with its ground truth. */
record Observation(Scenario scenario, Truth truth) {
  /** A model that draws at random does so alike at every step of the fit. */
  static final RunOptions MODEL_OPTIONS = RunOptions.of(1);

  /** For each flow that is scored, the logarithm of the model's rate over the true one. */
  double[] logRatios(Engine model) {
    Outcome outcome = model.run(scenario, MODEL_OPTIONS);
    if (!outcome.isOk()) {
      throw new RunException(
          "the model ended as "
              + Spelling.of(outcome.status())
              + " on the experiment \""
              + scenario.name()
              + "\": "
              + outcome.message());
    }
    return Arrays.stream(truth.errorsOf(outcome).logRatios())
        .filter(ratio -> !Double.isNaN(ratio))
        .toArray();
  }
}
