package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.analysis.ranking.Change;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;

/** How each model's error changed from one study to another, on the same scenarios. */
public final class DifferenceFigure {
  private DifferenceFigure() {}

  public static NamedFigure of(Scores scores, List<Change> changes) {
    Chart chart =
        ErrorFigures.chart(
            scores,
            metric -> panel(changes, metric),
            "Paired differences with 95% intervals, corrected for their number; left of zero is better.");
    return NamedFigure.of(FigureKind.DIFFERENCE, chart);
  }

  private static Panel panel(List<Change> changes, Metric metric) {
    List<String> rows = new ArrayList<>();
    List<Curve> curves = new ArrayList<>();
    for (Change change : changes.stream().filter(one -> one.metric() == metric).toList()) {
      curves.add(RankingFigure.point(change.difference(), rows.size()).styledAs(change.after()));
      rows.add(change.after() + " − " + change.before());
    }
    curves.add(Curve.guide("", new double[2], new double[] {-0.5, rows.size() - 0.5}));
    return new Panel(
        "",
        Axis.linear("Change of " + metric.title()).inColumn(metric.column() + "_change"),
        Axis.categories("", rows).inColumn("model"),
        curves);
  }
}
