package org.flowtruth.hunt.explain;

import java.util.Locale;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.lab.Edits;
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

  /** The size of a scenario, with each member of a flow counted. */
  public static String size(Scenario scenario) {
    long members = scenario.flows().stream().mapToLong(Flow::count).sum();
    return Phrases.count(members, "flow") + " on " + Phrases.count(scenario.links().size(), "link");
  }

  static String rate(double bps) {
    return new Rate(Edits.rounded(bps, 3)).toString();
  }

  static String time(double seconds) {
    return new Time(Edits.rounded(seconds, 3)).toString();
  }

  static String percent(double share) {
    return Numbers.rounded(100 * share, share < 0.995 ? 2 : 3) + "%";
  }
}
