package org.flowtruth.report.figure;

/** The figures of a study, in the order of its page. */
public enum FigureKind {
  SORTED_ERROR("Scenarios sorted by error", "no model has an error on any scenario"),
  RANKING("Ranking", "no model has an error on any scenario"),
  ERROR_CDF("Distribution of the errors", "no model has an error on any scenario"),
  PREDICTED_MEASURED("Predicted against measured", "no model has an error on any scenario"),
  WINDOW_LIMITED("Error against window-limited flows", "no model names what limits its flows"),
  SWEEP("Error against a swept parameter", "the study sweeps no parameter, or has no errors"),
  LOAD("Slowdown error against load", "it needs slowdowns at two loads or more"),
  DIFFERENCE(
      "Paired differences between studies",
      "it needs several studies that share a model and scenarios"),
  SLOWDOWN("Slowdown against size", "it needs all-completions, and enough transfers for a p95"),
  SLOWDOWN_TAIL("Tail of the slowdown", "it needs all-completions, and enough transfers for a p95"),
  COMPLETIONS("Completion timelines", "it needs completion times from ns-3 and from a model"),
  TOPOLOGY("Link utilisation", "no engine has figures for the links"),
  RATE("A flow's rate over time", "no engine has a series of the flow's rate"),
  DYNAMICS("Rate, window and queue over time", "no engine has a series of the window or queue");

  private final String title;
  private final String whyAbsent;

  FigureKind(String title, String whyAbsent) {
    this.title = title;
    this.whyAbsent = whyAbsent;
  }

  public String title() {
    return title;
  }

  String whyAbsent() {
    return whyAbsent;
  }

  /** Whether it looks into one scenario. */
  boolean isOfOneScenario() {
    return compareTo(SLOWDOWN) >= 0;
  }

  boolean isOfTransfers() {
    return this == SLOWDOWN || this == SLOWDOWN_TAIL || this == COMPLETIONS;
  }
}
