package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.compare.FlowErrors;
import org.flowtruth.compare.Quantity;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.ScenarioResult;

/**
 * Every flow's predicted against its measured goodput, or other quantity, as they are scored.
 * Beyond a bound, one flow stands for each cell of a grid that coarsens as needed: unlike a sample,
 * that never loses an outlier.
 */
public final class RateCloud {
  public static final int MOST_POINTS = 4000;

  private final Map<String, Points> byModel = new LinkedHashMap<>();

  private final Quantity quantity;
  private final Unit unit;

  private record Point(String flow, double measured, double predicted) {}

  private record Unit(String title, String suffix, double size) {}

  public RateCloud(List<String> models, Quantity quantity) {
    this.quantity = quantity;
    unit =
        switch (quantity) {
          case GOODPUT -> new Unit("Mbit/s", "_mbps", 1e6);
          case COMPLETION, RTT -> new Unit("ms", "_ms", 1e-3);
          case LOSS -> new Unit("%", "_percent", 0.01);
          case QUEUE -> new Unit("packets", "_packets", 1);
        };
    models.forEach(model -> byModel.put(model, new Points()));
  }

  public void add(ScenarioResult result) {
    for (Scoresheet.Row model : result.sheet().rows()) {
      Points points = byModel.get(model.label());
      if (points == null || model.comparison().error() == null) {
        continue;
      }
      FlowErrors errors = result.truth().orElseThrow().errorsOf(model.outcome());
      Scenario scenario = result.scenario();
      for (int i = 0; i < errors.logRatios().length; i++) {
        if (!Double.isNaN(errors.logRatios()[i])) {
          String subject =
              quantity.isOfLinks() ? scenario.network().label(i) : scenario.flows().get(i).id();
          points.add(
              new Point(
                  scenario.name() + "/" + subject,
                  errors.truth()[i] / unit.size(),
                  errors.predicted()[i] / unit.size()));
        }
      }
    }
  }

  Chart figure(Scores scores) {
    DoubleSummaryStatistics range =
        byModel.values().stream()
            .flatMap(points -> points.kept().stream())
            .flatMapToDouble(point -> DoubleStream.of(point.measured(), point.predicted()))
            .summaryStatistics();
    double[] ends = {range.getMin() / 1.2, range.getMax() * 1.2};
    Axis measured =
        Axis.log("Measured (" + unit.title() + ")").inColumn("measured" + unit.suffix());
    Axis predicted =
        Axis.log("Predicted (" + unit.title() + ")").inColumn("predicted" + unit.suffix());
    List<Panel> panels = new ArrayList<>();
    for (int model : scores.scoringModels()) {
      String label = scores.models().get(model);
      Collection<Point> points = byModel.getOrDefault(label, new Points()).kept();
      Curve cloud =
          Curve.points(
                  "",
                  points.stream().mapToDouble(Point::measured).toArray(),
                  points.stream().mapToDouble(Point::predicted).toArray())
              .styledAs(label)
              .withItems(points.stream().map(Point::flow).toList());
      panels.add(
          new Panel(
              scores.legend(model),
              measured,
              predicted,
              List.of(Curve.guide("", ends, ends), cloud)));
    }
    boolean thinned = byModel.values().stream().anyMatch(points -> points.cellDecades > 0);
    return new Chart(
        panels,
        Chart.Arrangement.GRID,
        scores.styles(),
        (quantity.isOfLinks() ? "Each link's " : "Each flow's ")
            + Spelling.of(quantity)
            + ", against "
            + scores.truthName()
            + (thinned ? "; flows that lie close together are drawn once." : ".")
            + scores.remarkOnAbsent());
  }

  private static final class Points {
    private Map<Long, Point> cells = new LinkedHashMap<>();
    private double cellDecades;

    Collection<Point> kept() {
      return cells.values();
    }

    void add(Point point) {
      put(point);
      while (cells.size() > MOST_POINTS) {
        Collection<Point> finer = kept();
        cells = new LinkedHashMap<>();
        cellDecades = Math.max(0.005, 1.5 * cellDecades);
        finer.forEach(this::put);
      }
    }

    private void put(Point point) {
      long cell =
          cellDecades == 0
              ? cells.size()
              : index(point.measured()) * 1_000_003 + index(point.predicted());
      cells.putIfAbsent(cell, point);
    }

    private long index(double value) {
      return Math.round(StrictMath.log10(value) / cellDecades);
    }
  }
}
