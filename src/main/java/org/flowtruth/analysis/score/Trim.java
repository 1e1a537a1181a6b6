package org.flowtruth.analysis.score;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** The first and the last stretch of a run, whose flows are not scored. */
public final class Trim {
  public static final String NONE = "0";

  private Trim() {}

  /** A time, or else a share of the span from the first flow's start to the last one's. */
  private record Stretch(double amount, boolean isTime) {
    double seconds(double spanSeconds) {
      return isTime ? amount : amount * spanSeconds;
    }
  }

  /** Throws {@link InputException} unless it is one stretch for both ends, or two with a comma. */
  public static String check(String text) {
    var unused = parse(text);
    return text;
  }

  private static List<Stretch> parse(String text) {
    String[] parts = text.split(",", -1);
    // "0,1" may be a decimal comma.
    if (parts.length > 2 || text.matches("\\s*\\d+,\\d*[1-9]\\d*%?\\s*")) {
      throw refusal(text);
    }
    return List.of(stretch(parts[0].strip()), stretch(parts[parts.length - 1].strip()));
  }

  private static Stretch stretch(String text) {
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) {
      double seconds = Time.parse(text).seconds();
      if (seconds < 0) {
        throw refusal(text);
      }
      return new Stretch(seconds, true);
    }
    double share = Double.parseDouble(text.replace("%", "")) / (text.endsWith("%") ? 100 : 1);
    if (share >= 0.5) {
      throw refusal(text);
    }
    return new Stretch(share, false);
  }

  private static InputException refusal(String text) {
    return new InputException(
        "",
        "\"" + text + "\" is no stretch to leave out",
        "give a share under 0.5 or a time for both ends, as 0.1 or 5ms, or one for each, as 5ms,0");
  }

  /** The flows, by index, that start outside both stretches. */
  static IntPredicate kept(String text, Scenario scenario) {
    List<Stretch> ends = parse(text);
    DoubleSummaryStatistics starts =
        scenario.flows().stream().mapToDouble(flow -> flow.start().seconds()).summaryStatistics();
    double spanSeconds = starts.getMax() - starts.getMin();
    double fromSeconds = starts.getMin() + ends.get(0).seconds(spanSeconds);
    double toSeconds = starts.getMax() - ends.get(1).seconds(spanSeconds);
    return f ->
        scenario.flows().get(f).start().seconds() >= fromSeconds
            && scenario.flows().get(f).start().seconds() <= toSeconds;
  }
}
