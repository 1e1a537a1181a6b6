package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.flowtruth.study.results.ScenarioResult;

/**
 * Every flow's predicted against its measured goodput. Beyond a bound, one flow stands for each
 * cell of a grid that coarsens as needed: unlike a sample, that never loses an outlier.
 */
public final class RateCloud {
  public static final int MOST_POINTS = 4000;

  private final Map<String, Points> byModel = new LinkedHashMap<>();

  private record Point(String flow, double measuredMbps, double predictedMbps) {}

  public RateCloud(List<String> models) {
    models.forEach(model -> byModel.put(model, new Points()));
  }

  public void add(ScenarioResult result) {
    for (ScenarioResult.ModelResult model : result.models()) {
      Points points = byModel.get(model.label());
      if (points == null || model.comparison().error() == null) {
        continue;
      }
      Truth truth = result.truth().orElseThrow();
      List<FlowResult> flows = model.outcome().flows();
      for (int f = 0; f < flows.size(); f++) {
        points.add(
            new Point(
                result.scenario().name() + "/" + flows.get(f).id(),
                Math.max(truth.goodputBps(f), truth.floorBps()) / 1e6,
                Math.max(flows.get(f).goodputBps(), truth.floorBps()) / 1e6));
      }
    }
  }

  Chart figure(Scores scores) {
    DoubleSummaryStatistics range =
        byModel.values().stream()
            .flatMap(points -> points.kept().stream())
            .flatMapToDouble(point -> DoubleStream.of(point.measuredMbps(), point.predictedMbps()))
            .summaryStatistics();
    double[] ends = {range.getMin() / 1.2, range.getMax() * 1.2};
    Axis measured = Axis.log("Measured (Mbit/s)").inColumn("measured_mbps");
    Axis predicted = Axis.log("Predicted (Mbit/s)").inColumn("predicted_mbps");
    List<Panel> panels = new ArrayList<>();
    for (int model : scores.scoringModels()) {
      String label = scores.models().get(model);
      Collection<Point> points = byModel.getOrDefault(label, new Points()).kept();
      Curve cloud =
          Curve.points(
                  "",
                  points.stream().mapToDouble(Point::measuredMbps).toArray(),
                  points.stream().mapToDouble(Point::predictedMbps).toArray())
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
        "Each flow's goodput, against "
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
              : index(point.measuredMbps()) * 1_000_003 + index(point.predictedMbps());
      cells.putIfAbsent(cell, point);
    }

    private long index(double mbps) {
      return Math.round(StrictMath.log10(mbps) / cellDecades);
    }
  }
}
