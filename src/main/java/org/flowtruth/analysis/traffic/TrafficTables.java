package org.flowtruth.analysis.traffic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.TextFiles;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** The analyses as CSV; docs/traffic.md describes the columns. */
public final class TrafficTables {
  private static final String SUMMARY =
      "link,samples,interval_s,mean_bps,sd_bps,p05_bps,median_bps,p95_bps,"
          + "alpha,alpha_low,alpha_high,hurst,first_octave,last_octave,fit_p";

  private TrafficTables() {}

  /** Writes summary.csv, distribution.csv, logscale.csv and multiscale.csv. */
  public static void writeAll(List<TrafficAnalysis> all, Path directory) {
    TextFiles.write(directory.resolve("summary.csv"), out -> writeSummary(all, out));
    TextFiles.write(directory.resolve("distribution.csv"), out -> writeDistribution(all, out));
    TextFiles.write(directory.resolve("logscale.csv"), out -> writeLogscale(all, out));
    TextFiles.write(directory.resolve("multiscale.csv"), out -> writeMultiscale(all, out));
  }

  private static CsvWriter table(Appendable out, String header) {
    return new CsvWriter(out, List.of(header.split(",", -1)));
  }

  public static void writeSummary(List<TrafficAnalysis> all, Appendable out) {
    CsvWriter csv = table(out, SUMMARY);
    for (TrafficAnalysis traffic : all) {
      DescriptiveStatistics bps = new DescriptiveStatistics(traffic.bps());
      List<@Nullable Object> cells = new ArrayList<>();
      cells.addAll(List.of(traffic.link(), bps.getN(), traffic.stepSeconds()));
      cells.addAll(List.of(bps.getMean(), bps.getStandardDeviation()));
      DoubleStream.of(5, 50, 95).map(bps::getPercentile).forEach(cells::add);
      Scaling scaling = traffic.scaling();
      if (scaling != null) {
        ScalingLine fit = scaling.fit();
        cells.addAll(List.of(fit.slope(), fit.slope() - fit.margin(), fit.slope() + fit.margin()));
        cells.addAll(List.of(scaling.hurst(), fit.firstOctave(), fit.lastOctave(), fit.pValue()));
      }
      csv.row(Arrays.copyOf(cells.toArray(), SUMMARY.split(",", -1).length));
    }
  }

  private static void writeDistribution(List<TrafficAnalysis> all, Appendable out) {
    CsvWriter csv = table(out, "link,low_bps,high_bps,share,cumulative");
    for (TrafficAnalysis traffic : all) {
      for (Histogram.Bin bin : traffic.histogram().bins()) {
        csv.row(traffic.link(), bin.low(), bin.high(), bin.share(), bin.cumulative());
      }
    }
  }

  private static void writeLogscale(List<TrafficAnalysis> all, Appendable out) {
    CsvWriter csv = table(out, "link,octave,scale_s,coefficients,log2_energy,low,high");
    for (TrafficAnalysis traffic : all) {
      Scaling scaling = traffic.scaling();
      for (Octave octave : scaling == null ? List.<Octave>of() : scaling.logscale()) {
        csv.row(
            traffic.link(),
            octave.number(),
            traffic.scaleSeconds(octave.number()),
            octave.coefficients(),
            octave.log2Moment(),
            octave.log2Moment() - octave.margin(),
            octave.log2Moment() + octave.margin());
      }
    }
  }

  private static void writeMultiscale(List<TrafficAnalysis> all, Appendable out) {
    CsvWriter csv = table(out, "link,q,zeta,low,high");
    for (TrafficAnalysis traffic : all) {
      Scaling scaling = traffic.scaling();
      for (var order : scaling == null ? List.<Scaling.Order>of() : scaling.multiscale()) {
        double zeta = order.zeta();
        csv.row(traffic.link(), order.q(), zeta, zeta - order.margin(), zeta + order.margin());
      }
    }
  }
}
