package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;

/** The figures that show each scenario's errors, after Velho et al.'s Figures 2 to 4, 10 and 11. */
final class ErrorFigures {
  /** With more, curves in another model's order are a thicket. */
  private static final int MOST_IN_ONE_ORDER = 3;

  private final Scores scores;

  ErrorFigures(Scores scores) {
    this.scores = scores;
  }

  /** One panel for each metric, with a remark on the models that have nothing to show. */
  static Chart chart(Scores scores, Function<Metric, Panel> panel, String note) {
    List<Panel> panels = scores.metrics().stream().map(panel).toList();
    return new Chart(
        panels,
        Chart.Arrangement.PAIRS,
        scores.styles(),
        ((note.contains(scores.terms()) ? "" : "Errors " + scores.terms() + ". ") + note).strip()
            + (showsFloor(scores, panels) ? " " + Scores.FLOOR_NOTE : "")
            + scores.remarkOnAbsent());
  }

  private static boolean showsFloor(Scores scores, List<Panel> panels) {
    return panels.stream()
        .anyMatch(
            panel ->
                panel.y().categories().contains(scores.floorName())
                    || panel.curves().stream()
                        .anyMatch(curve -> curve.label().equals(scores.floorName())));
  }

  /** The model whose errors order the scenarios unless the user says otherwise; or -1 for none. */
  int defaultOrder() {
    List<Integer> models = scores.scoringModels();
    return models.size() > MOST_IN_ONE_ORDER
        ? -1
        : models.stream().max(Comparator.comparingInt(m -> scores.scoredBy(m).size())).orElse(-1);
  }

  /** Scenarios in the order of one model's errors; with -1, each curve in its own. */
  Chart sorted(int orderModel) {
    return chart(scores, metric -> sorted(orderModel, metric), "");
  }

  private Panel sorted(int orderModel, Metric metric) {
    List<ScenarioScores> order =
        orderModel < 0 ? List.of() : ascending(scores.scored(), s -> s.error(orderModel, metric));
    // Curves of different lengths would make the shorter ones seem to rise sooner.
    boolean inPercent = orderModel < 0 && !haveOneLength(metric);
    List<Curve> curves = new ArrayList<>();
    List<ScenarioScores> withFloor = withFloor(metric);
    if (!withFloor.isEmpty()) {
      List<ScenarioScores> shown = orderModel < 0 ? withFloor : order;
      curves.add(
          Curve.band(
                  scores.floorName(),
                  positions(shown.size(), inPercent),
                  new double[shown.size()],
                  values(shown, s -> s.floor(metric)))
              .withItems(names(shown)));
    }
    for (int model : scores.scoringModels()) {
      List<ScenarioScores> shown = orderModel < 0 ? ownOrder(model, metric) : order;
      double[] x = positions(shown.size(), inPercent);
      double[] y = values(shown, s -> s.error(model, metric));
      Curve curve =
          orderModel < 0 || model == orderModel
              ? Curve.line(scores.legend(model), x, y)
              : Curve.points(scores.legend(model), x, y);
      curves.add(curve.styledAs(scores.models().get(model)).withItems(names(shown)));
    }
    String by =
        orderModel < 0
            ? "each curve's own error"
            : "the error of " + scores.models().get(orderModel);
    Axis position =
        inPercent
            ? Axis.linear("Scenarios (%), sorted by " + by).inColumn("position_percent")
            : Axis.whole("Scenarios, sorted by " + by).inColumn("position");
    return new Panel("", position, axis(metric), curves);
  }

  private boolean haveOneLength(Metric metric) {
    int all = scores.scored().size();
    return List.of(0, all).contains(withFloor(metric).size())
        && scores.scoringModels().stream().allMatch(model -> scores.scoredBy(model).size() == all);
  }

  Chart cdf() {
    return chart(scores, this::cdf, "");
  }

  private Panel cdf(Metric metric) {
    List<Curve> curves = new ArrayList<>();
    List<ScenarioScores> withFloor = withFloor(metric);
    if (!withFloor.isEmpty()) {
      curves.add(
          steps(scores.floorName(), withFloor, s -> s.floor(metric)).styledAs(scores.truthName()));
    }
    for (int model : scores.scoringModels()) {
      curves.add(
          steps(scores.legend(model), ownOrder(model, metric), s -> s.error(model, metric))
              .styledAs(scores.models().get(model)));
    }
    Axis share = Axis.linear("Scenarios at or below (%)").inColumn("scenarios_percent");
    return new Panel("", axis(metric), share.covering(0.0, 100.0), curves);
  }

  /** The curve rises from zero, at a first point that is no scenario. */
  private static Curve steps(
      String label, List<ScenarioScores> ascending, ToDoubleFunction<ScenarioScores> error) {
    int n = ascending.size();
    double[] x = new double[n + 1];
    double[] y = new double[n + 1];
    List<String> items = new ArrayList<>(List.of(""));
    items.addAll(names(ascending));
    Arrays.setAll(x, i -> error.applyAsDouble(ascending.get(Math.max(0, i - 1))));
    Arrays.setAll(y, i -> 100.0 * i / n);
    return Curve.steps(label, x, y).withItems(items);
  }

  /** Empty if no model names what limits its flows. */
  Optional<Chart> againstWindowLimited() {
    List<Integer> models =
        scores.scoringModels().stream().filter(model -> !naming(model).isEmpty()).toList();
    if (models.isEmpty()) {
      return Optional.empty();
    }
    Axis share =
        Axis.linear("Window-limited flows, by each model (%)")
            .inColumn("window_limited_percent")
            .covering(0.0, 100.0);
    String note =
        models.equals(scores.scoringModels()) ? "" : "Models that name no limits are left out.";
    return Optional.of(
        chart(
            scores,
            metric ->
                new Panel(
                    "",
                    share,
                    axis(metric),
                    models.stream().map(model -> windowLimited(model, metric)).toList()),
            note));
  }

  /**
   * Whether some model's share of window-limited flows varies, without which that figure is one
   * column of points.
   */
  boolean windowLimitsVary() {
    return scores.scoringModels().stream()
        .anyMatch(
            model ->
                naming(model).stream()
                        .map(s -> s.cells().get(model).windowLimitedShare())
                        .distinct()
                        .count()
                    > 1);
  }

  private Curve windowLimited(int model, Metric metric) {
    List<ScenarioScores> shown = naming(model);
    double[] percent =
        values(shown, s -> 100 * Objects.requireNonNull(s.cells().get(model).windowLimitedShare()));
    return Curve.points(scores.legend(model), percent, values(shown, s -> s.error(model, metric)))
        .styledAs(scores.models().get(model))
        .withItems(names(shown));
  }

  private List<ScenarioScores> naming(int model) {
    return scores.scoredBy(model).stream()
        .filter(scenario -> scenario.cells().get(model).windowLimitedShare() != null)
        .toList();
  }

  private List<ScenarioScores> withFloor(Metric metric) {
    return ascending(
        scores.scored().stream().filter(s -> !Double.isNaN(s.floor(metric))).toList(),
        s -> s.floor(metric));
  }

  private List<ScenarioScores> ownOrder(int model, Metric metric) {
    return ascending(scores.scoredBy(model), scenario -> scenario.error(model, metric));
  }

  /** Those whose value is NaN come last. */
  private static List<ScenarioScores> ascending(
      List<ScenarioScores> scenarios, ToDoubleFunction<ScenarioScores> value) {
    return scenarios.stream().sorted(Comparator.comparingDouble(value)).toList();
  }

  private static double[] values(
      List<ScenarioScores> scenarios, ToDoubleFunction<ScenarioScores> value) {
    return scenarios.stream().mapToDouble(value).toArray();
  }

  private static List<String> names(List<ScenarioScores> scenarios) {
    return scenarios.stream().map(ScenarioScores::name).toList();
  }

  private static double[] positions(int count, boolean inPercent) {
    return IntStream.rangeClosed(1, count)
        .mapToDouble(i -> inPercent ? 100.0 * i / count : i)
        .toArray();
  }

  /** From zero, and far enough that rounding errors do not fill the panel. */
  static Axis axis(Metric metric) {
    String unit =
        metric == Metric.WASSERSTEIN
            ? ""
            : metric.isOfSlowdowns() ? " (|relative|)" : " (|ln ratio|)";
    return Axis.linear(metric.title() + unit).inColumn(metric.column()).covering(0.0, 0.01);
  }
}
