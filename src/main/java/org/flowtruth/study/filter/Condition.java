package org.flowtruth.study.filter;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** One test of a model's outcome, such as {@code max utilization > 0.9}; see docs/filter.md. */
public final class Condition {
  private static final int MAX_LENGTH = 1000;
  private static final Pattern SYNTAX =
      Pattern.compile(
          "(?:(min|max|mean)\\s+)?([a-z-]+)\\s*(?:\\[(.+)])?\\s*(<=|>=|<|>)\\s*([^<>=\\]]+)");
  // A saturated link's utilisation may be computed as 0.9999999999999999.
  private static final double ROUNDING = 1e-9;

  private final String text;
  private final FilterQuantity quantity;
  private final @Nullable String summary;
  private final @Nullable String subject;
  private final @Nullable Model other;
  private final String relation;
  private final double threshold;

  private Condition(String text, Matcher parts, Function<String, Model> models) {
    this.text = text;
    quantity = Spelling.parse(FilterQuantity.class, parts.group(2).replace("isation", "ization"));
    summary = parts.group(1);
    subject = parts.group(3) == null ? null : parts.group(3).strip();
    relation = parts.group(4);
    threshold = quantity.threshold(parts.group(5));
    checkShape();
    other =
        quantity == FilterQuantity.DISAGREEMENT && subject != null ? models.apply(subject) : null;
  }

  /** Throws {@link InputException}; {@code models} finds the second model of a disagreement. */
  public static Condition parse(String text, Function<String, Model> models) {
    Matcher parts = SYNTAX.matcher(text.strip());
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      throw new InputException(
          "",
          "\"" + text + "\" is not a condition",
          "write one like \"max utilization > 0.9\" or \"rate[bulk] <= 1Mbps\"");
    }
    return new Condition(text.strip(), parts, models);
  }

  private void checkShape() {
    String name = Spelling.of(quantity);
    if (quantity == FilterQuantity.WINDOW_LIMITED) {
      require(summary == null && subject == null, name + " > 0.5");
    } else if (quantity == FilterQuantity.DISAGREEMENT) {
      require(summary != null && subject != null, "mean " + name + "[MODEL], or with max or min");
    } else {
      String one = quantity.isOfLinks() ? "[FROM->TO]" : "[FLOW]";
      require(
          (summary == null) != (subject == null),
          "min, max or mean before " + name + ", or else " + name + one);
    }
  }

  private void require(boolean shaped, String form) {
    if (!shaped) {
      throw new InputException("", "\"" + text + "\" does not say what to test", "write " + form);
    }
  }

  boolean holdsFor(double value) {
    boolean equal = Math.abs(value - threshold) <= ROUNDING * threshold;
    if (equal) {
      return relation.endsWith("=");
    }
    return relation.startsWith("<") == (value < threshold);
  }

  /** The left side, for the screening model's outcome; throws {@link Unanswered}. */
  double value(Scenario scenario, Outcome outcome, RunOptions options) {
    if (quantity == FilterQuantity.WINDOW_LIMITED) {
      Double share = Comparison.windowLimitedShare(outcome);
      if (share == null) {
        throw new Unanswered("the model does not say what limits a flow");
      }
      return share;
    }
    DoubleSummaryStatistics figures =
        (quantity.isOfLinks() ? ofLinks(scenario, outcome) : ofFlows(scenario, outcome, options))
            .summaryStatistics();
    if (figures.getCount() == 0) {
      throw new Unanswered(
          "the scenario has no " + (quantity.isOfLinks() ? "link " : "flow ") + subject);
    }
    if ("mean".equals(summary)) {
      return figures.getAverage();
    }
    return "min".equals(summary) ? figures.getMin() : figures.getMax();
  }

  private DoubleStream ofFlows(Scenario scenario, Outcome outcome, RunOptions options) {
    if (other == null) {
      return outcome.flows().stream()
          .filter(flow -> subject == null || subject.equals(flow.id()))
          .mapToDouble(FlowResult::goodputBps);
    }
    List<FlowResult> second = Unanswered.unlessOk(other, scenario, options).flows();
    Truth first = new Truth(scenario, List.of(outcome));
    return IntStream.range(0, second.size())
        .mapToDouble(f -> Math.abs(first.logRatio(f, second.get(f).goodputBps())));
  }

  private DoubleStream ofLinks(Scenario scenario, Outcome outcome) {
    if (outcome.links().isEmpty()) {
      throw new Unanswered("the model gives no figures for links");
    }
    return channels(scenario).mapToDouble(c -> quantity.of(scenario, c, outcome.links().get(c)));
  }

  private IntStream channels(Scenario scenario) {
    IntStream all = IntStream.range(0, scenario.network().channelCount());
    if (subject != null) {
      return all.filter(channel -> scenario.network().label(channel).equals(subject));
    }
    if ("max".equals(summary)) {
      return all;
    }
    // Idle directions would make every minimum zero.
    BitSet withData = new BitSet();
    for (int f = 0; f < scenario.flows().size(); f++) {
      Arrays.stream(scenario.route(f)).forEach(withData::set);
    }
    return withData.stream();
  }

  /** As the user wrote it. */
  @Override
  public String toString() {
    return text;
  }
}
