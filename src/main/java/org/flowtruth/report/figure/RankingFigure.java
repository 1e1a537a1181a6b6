package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.flowtruth.report.table.RankingTables;

/** The ranked models from the top down, each with its interval, and below them the floor. */
final class RankingFigure {
  private RankingFigure() {}

  static Chart of(Scores scores, Standings standings) {
    String note =
        RankingTables.caption(standings, scores.terms())
            + " "
            + RankingTables.caveat(standings).orElse("");
    return ErrorFigures.chart(scores, metric -> panel(scores, standings, metric), note);
  }

  private static Panel panel(Scores scores, Standings standings, Metric metric) {
    List<String> rows = new ArrayList<>();
    List<Curve> curves = new ArrayList<>();
    for (Standings.Entry entry : standings.ranked()) {
      MeanEstimate error = Objects.requireNonNull(entry.score()).error(metric);
      curves.add(point(error, rows.size()).styledAs(entry.label()));
      rows.add(entry.label());
    }
    MeanEstimate floor = standings.floor().get(metric);
    if (floor != null) {
      curves.add(point(floor, rows.size()).styledAs(scores.truthName()));
      rows.add(scores.floorName());
    }
    return new Panel(
        "", ErrorFigures.axis(metric), Axis.categories("", rows).inColumn("model"), curves);
  }

  static Curve point(MeanEstimate estimate, int row) {
    return Curve.points("", new double[] {estimate.mean()}, new double[] {row})
        .withBars(new double[] {estimate.low()}, new double[] {estimate.high()});
  }
}
