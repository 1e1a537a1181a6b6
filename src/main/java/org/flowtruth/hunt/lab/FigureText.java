package org.flowtruth.hunt.lab;

import java.util.Locale;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** Figures as people read them. */
public final class FigureText {
  private FigureText() {}

  public static String error(double logError) {
    return String.format(Locale.ROOT, "%.2f", logError);
  }

  /** The error by the trial's metric, with its noise. */
  public static String score(Trial trial) {
    return "%s %s (noise %s)"
        .formatted(trial.metric().title(), error(trial.error()), error(trial.noise()));
  }

  /** The size of a scenario, with each member of a flow counted. */
  public static String size(Scenario scenario) {
    long members = scenario.flows().stream().mapToLong(Flow::count).sum();
    return Phrases.count(members, "flow") + " on " + Phrases.count(scenario.links().size(), "link");
  }

  public static String rate(double bps) {
    return new Rate(Edits.rounded(bps, 3)).toString();
  }

  public static String time(double seconds) {
    return new Time(Edits.rounded(seconds, 3)).toString();
  }

  public static String percent(double share) {
    return Numbers.rounded(100 * share, share < 0.995 ? 2 : 3) + "%";
  }
}
