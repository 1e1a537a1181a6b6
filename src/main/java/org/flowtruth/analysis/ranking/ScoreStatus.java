package org.flowtruth.analysis.ranking;

import org.flowtruth.engine.Status;

/** What came of one model on one scenario. Only {@code OK} has an error. */
public enum ScoreStatus {
  OK("Scored"),
  UNSUPPORTED("Unsupported"),
  NOT_CONVERGED("Not converged"),
  FAILED("Failed"),
  /** The ground truth failed, which is not the model's fault. */
  NO_TRUTH("No truth"),
  /** The model is a CSV of predictions for other scenarios. */
  NOT_GIVEN("Not given"),
  /** The scenario lacks the metric that rules, as with too few flows for a percentile. */
  NO_MEASURE("No measure");

  private final String title;

  ScoreStatus(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public static ScoreStatus of(Status status) {
    return switch (status) {
      case OK -> OK;
      case UNSUPPORTED -> UNSUPPORTED;
      case NOT_CONVERGED -> NOT_CONVERGED;
      case FAILED -> FAILED;
    };
  }
}
