package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.format.Phrases;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.flowtruth.report.table.RankingTables;

/** Error against a swept parameter: at each value, the figures of that value's ranking. */
final class SweepFigure {
  private static final MeanEstimate NONE = new MeanEstimate(Double.NaN, Double.NaN, Double.NaN);

  /** The share of a name's room over which the models are spread. */
  private static final double SPREAD = 0.7;

  /** With more points abreast, a panel takes the page's width. */
  private static final int MOST_POINTS_IN_HALF_A_PAGE = 40;

  /** How far intervals may stretch the axis beyond what the means and most models need. */
  private static final double HEADROOM = 1.5;

  private final Scores scores;
  private final SweepAxis axis;
  private final List<String> values;
  private final List<Standings> standings;
  private final double[] places;

  private SweepFigure(Scores scores, String parameter, Map<String, Standings> byValue) {
    this.scores = scores;
    List<String> written = List.copyOf(byValue.keySet());
    axis = SweepAxis.of(parameter, written);
    List<Integer> order =
        IntStream.range(0, written.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> axis.places()[i]))
            .toList();
    values = order.stream().map(written::get).toList();
    standings = order.stream().map(List.copyOf(byValue.values())::get).toList();
    places = order.stream().mapToDouble(i -> axis.places()[i]).toArray();
  }

  static Chart of(Scores scores, String parameter, Map<String, Standings> byValue) {
    SweepFigure figure = new SweepFigure(scores, parameter, byValue);
    Chart chart = ErrorFigures.chart(scores, figure::panel, note(byValue.values()));
    boolean crowded =
        figure.axis.hasNames()
            && byValue.size() * scores.scoringModels().size() > MOST_POINTS_IN_HALF_A_PAGE;
    return crowded ? chart.arranged(Chart.Arrangement.STACK) : chart;
  }

  private static String note(Collection<Standings> all) {
    int fewest = all.stream().mapToInt(Standings::shared).min().orElse(0);
    int most = all.stream().mapToInt(Standings::shared).max().orElse(0);
    boolean whole =
        all.stream()
            .allMatch(one -> one.shared() == ScenarioScores.distinct(one.scenarios()).size());
    return "At each value, "
        + (fewest == most ? "" : fewest + " to ")
        + Phrases.count(most, "scenario")
        + (whole ? "" : " (only those that all models shown there scored)")
        + (all.stream().anyMatch(one -> one.topologies() > 1)
            ? ": means with 95% bootstrap intervals. "
            : ". ")
        + all.stream().flatMap(one -> RankingTables.caveat(one).stream()).findFirst().orElse("");
  }

  private Panel panel(Metric metric) {
    List<Curve> curves = new ArrayList<>();
    if (standings.stream().anyMatch(one -> one.floor().containsKey(metric))) {
      double[] floor = column(one -> one.floor().getOrDefault(metric, NONE), MeanEstimate::mean);
      curves.add(
          Curve.band(scores.floorName(), places, new double[places.length], floor)
              .withItems(values));
    }
    List<Integer> models = scores.scoringModels();
    for (int model : models) {
      Function<Standings, MeanEstimate> error = one -> error(one, model, metric);
      String label = scores.models().get(model);
      double shift = SPREAD * ((models.indexOf(model) + 0.5) / models.size() - 0.5);
      double[] y = column(error, MeanEstimate::mean);
      Curve curve =
          axis.hasNames()
              ? Curve.points(label, Arrays.stream(places).map(x -> x + shift).toArray(), y)
              : Curve.line(label, places, y);
      curves.add(
          curve
              .withBars(column(error, MeanEstimate::low), column(error, MeanEstimate::high))
              .withItems(values));
    }
    return new Panel("", axis.axis(), fitted(ErrorFigures.axis(metric), curves), curves);
  }

  /** Shows every mean, and cuts the intervals of a few models where they would squash the rest. */
  private static Axis fitted(Axis errors, List<Curve> curves) {
    double[] tops =
        curves.stream()
            .filter(curve -> curve.kind() != Curve.Kind.BAND)
            .mapToDouble(curve -> highest(curve.high()))
            .filter(top -> top > 0)
            .sorted()
            .toArray();
    if (tops.length == 0) {
      return errors;
    }
    double highestMean = curves.stream().mapToDouble(curve -> highest(curve.y())).max().orElse(0);
    double end = HEADROOM * Math.max(highestMean, tops[(tops.length - 1) / 2]);
    return tops[tops.length - 1] > end ? errors.upTo(end) : errors;
  }

  private static double highest(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
  }

  private double[] column(
      Function<Standings, MeanEstimate> estimate, ToDoubleFunction<MeanEstimate> part) {
    return standings.stream().map(estimate).mapToDouble(part).toArray();
  }

  private static MeanEstimate error(Standings standings, int model, Metric metric) {
    for (Standings.Entry entry : standings.entries()) {
      if (entry.model() == model && entry.score() != null) {
        return entry.score().error(metric);
      }
    }
    return NONE;
  }
}
