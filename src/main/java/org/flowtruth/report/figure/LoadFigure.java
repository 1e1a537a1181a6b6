package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;

/**
 * The signed error of the slowdown's median and tail, against the load that each scenario offers.
 */
final class LoadFigure {
  private LoadFigure() {}

  /** Empty unless such errors are known at two loads. */
  static Optional<Chart> of(Scores scores) {
    List<Panel> panels =
        Stream.of(Metric.P50, Metric.P99)
            .flatMap(metric -> panel(scores, metric).stream())
            .toList();
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Chart(
                panels,
                Chart.Arrangement.PAIRS,
                scores.styles(),
                "Errors " + scores.terms() + "; a point is a scenario." + scores.remarkOnAbsent()));
  }

  private static Optional<Panel> panel(Scores scores, Metric metric) {
    List<ScenarioScores> shown =
        scores.scored().stream()
            .filter(
                one ->
                    !Double.isNaN(one.load())
                        && scores.scoringModels().stream()
                            .anyMatch(model -> !Double.isNaN(one.error(model, metric))))
            .sorted(Comparator.comparingDouble(ScenarioScores::load))
            .toList();
    double[] loads = shown.stream().mapToDouble(one -> 100 * one.load()).toArray();
    if (Arrays.stream(loads).distinct().count() < 2) {
      return Optional.empty();
    }
    List<String> names = shown.stream().map(ScenarioScores::name).toList();
    double[] floors = shown.stream().mapToDouble(one -> 100 * one.floor(metric)).toArray();
    List<Curve> curves =
        new ArrayList<>(
            List.of(
                Curve.guide("", new double[] {loads[0], loads[loads.length - 1]}, new double[2])));
    if (Arrays.stream(floors).anyMatch(Double::isFinite)) {
      curves.add(
          Curve.band(
                  scores.floorName(),
                  loads,
                  Arrays.stream(floors).map(floor -> -floor).toArray(),
                  floors)
              .withItems(names));
    }
    for (int model : scores.scoringModels()) {
      double[] errors =
          shown.stream().mapToDouble(one -> 100 * one.signedError(model, metric)).toArray();
      curves.add(
          Curve.points(scores.legend(model), loads, errors)
              .styledAs(scores.models().get(model))
              .withItems(names));
    }
    return Optional.of(
        new Panel(
            "",
            Axis.linear("Load on the busiest link (%)").inColumn("load_percent"),
            Axis.linear(metric.title() + " (%)").inColumn(metric.column() + "_percent"),
            curves));
  }
}
