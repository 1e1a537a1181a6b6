package org.flowtruth.report.figure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.flowtruth.analysis.traffic.Histogram;
import org.flowtruth.analysis.traffic.Octave;
import org.flowtruth.analysis.traffic.Scaling;
import org.flowtruth.analysis.traffic.ScalingLine;
import org.flowtruth.analysis.traffic.TrafficAnalysis;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;

/** The distribution and the wavelet diagrams of aggregate traffic, one curve for each link. */
public final class TrafficFigures {
  private TrafficFigures() {}

  /** Writes distribution.*, and logscale.* and multiscale.* if any link's traffic varies. */
  public static void write(List<TrafficAnalysis> all, Path directory) {
    List<Curve> distributions = new ArrayList<>();
    List<Curve> energies = new ArrayList<>();
    List<Curve> exponents = new ArrayList<>();
    List<Curve> ratios = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    for (TrafficAnalysis traffic : all) {
      distributions.add(distribution(traffic));
      Scaling scaling = traffic.scaling();
      if (scaling != null) {
        energies.addAll(logscale(traffic, scaling));
        exponents.add(multiscale(traffic.link(), scaling, order -> 1));
        ratios.add(multiscale(traffic.link(), scaling, Scaling.Order::q));
        ScalingLine fit = scaling.fit();
        notes.add(
            String.format(
                Locale.ROOT, "%s: alpha %.2f ± %.2f.", traffic.link(), fit.slope(), fit.margin()));
      }
    }
    Axis share = Axis.linear("Share of samples").covering(0.0);
    Chart.of(new Panel("", Axis.linear("Traffic over its mean"), share, distributions))
        .write(directory, "distribution");
    if (!energies.isEmpty()) {
      Chart.of(new Panel("", Axis.log("Time scale (s)"), Axis.linear("log2 energy"), energies))
          .withNote(String.join(" ", notes) + " Bars are 95% intervals.")
          .write(directory, "logscale");
      Axis order = Axis.linear("Order q").covering(0.0);
      Chart.of(
              new Panel("", order, Axis.linear("zeta(q)"), exponents),
              new Panel("", order, Axis.linear("zeta(q) / q"), ratios))
          .withNote("A level curve of zeta(q) / q means one exponent for all orders.")
          .write(directory, "multiscale");
    }
  }

  private static <T> double[] each(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  private static Curve distribution(TrafficAnalysis traffic) {
    double mean = Math.max(Double.MIN_NORMAL, Arrays.stream(traffic.bps()).average().orElseThrow());
    List<Histogram.Bin> bins = traffic.histogram().bins();
    return Curve.line(
        traffic.link(),
        each(bins, bin -> (bin.low() + bin.high()) / (2 * mean)),
        each(bins, Histogram.Bin::share));
  }

  private static List<Curve> logscale(TrafficAnalysis traffic, Scaling scaling) {
    List<Octave> octaves = scaling.logscale();
    List<Integer> ends = List.of(scaling.fit().firstOctave(), scaling.fit().lastOctave());
    return List.of(
        Curve.points(
                traffic.link(),
                each(octaves, o -> traffic.scaleSeconds(o.number())),
                each(octaves, Octave::log2Moment))
            .withBars(
                each(octaves, o -> o.log2Moment() - o.margin()),
                each(octaves, o -> o.log2Moment() + o.margin())),
        Curve.guide("", each(ends, traffic::scaleSeconds), each(ends, scaling.fit()::at))
            .styledAs(traffic.link()));
  }

  private static Curve multiscale(
      String link, Scaling scaling, ToDoubleFunction<Scaling.Order> divisor) {
    List<Scaling.Order> orders = scaling.multiscale();
    return Curve.line(
            link,
            each(orders, Scaling.Order::q),
            each(orders, o -> o.zeta() / divisor.applyAsDouble(o)))
        .withBars(
            each(orders, o -> (o.zeta() - o.margin()) / divisor.applyAsDouble(o)),
            each(orders, o -> (o.zeta() + o.margin()) / divisor.applyAsDouble(o)));
  }
}
