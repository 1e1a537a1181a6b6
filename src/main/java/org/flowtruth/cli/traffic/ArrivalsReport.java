package org.flowtruth.cli.traffic;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.flowtruth.analysis.arrivals.ArrivalAnalysis;
import org.flowtruth.analysis.arrivals.Evidence;
import org.flowtruth.analysis.arrivals.Gaps;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.flowtruth.scenario.Spelling;

/**
 * What {@code arrivals} prints and writes.
 *
 * @param dispersion of the arrivals in the time that the full queue takes to drain
 */
record ArrivalsReport(String link, ArrivalAnalysis analysis, OptionalDouble dispersion) {
  private static final int QUANTILES = 1000;
  private static final String ROW = "%-8s %-26s %9s  %-15s %s%n";

  void print(PrintWriter out) {
    Gaps gaps = analysis.gaps();
    out.println("link: " + link);
    out.println("packets: " + (gaps.count() + 1));
    out.println("mean gap: " + Numbers.rounded(gaps.meanSeconds(), 4) + " s");
    out.println("coefficient of variation: " + Numbers.rounded(gaps.variation(), 3));
    out.println(
        "highest autocorrelation: "
            + Numbers.rounded(analysis.autocorrelation()[analysis.peakLag() - 1], 3)
            + " at lag "
            + analysis.peakLag());
    dispersion.ifPresent(
        value -> out.println("dispersion over one buffer: " + Numbers.rounded(value, 3)));
    out.println();
    out.printf(Locale.ROOT, ROW, "model", "measure", "value", "needs", "holds");
    for (Evidence one : analysis.evidence()) {
      out.printf(
          Locale.ROOT,
          ROW,
          Spelling.of(one.model()),
          one.measure(),
          Numbers.rounded(one.value(), one.value() < 1000 ? 3 : 9),
          (one.atLeast() ? "at least " : "at most ") + Numbers.rounded(one.limit(), 3),
          one.holds() ? "yes" : "no");
    }
    out.println();
    out.println("fits: " + Spelling.of(analysis.fit()));
  }

  void write(Path directory) {
    Gaps gaps = analysis.gaps();
    double[] shares =
        IntStream.range(1, QUANTILES).mapToDouble(i -> i / (double) QUANTILES).toArray();
    double[] seconds = Arrays.stream(shares).map(gaps::quantileSeconds).toArray();
    double[] exponential = Arrays.stream(seconds).map(gaps::exponentialShare).toArray();
    double[] correlation = analysis.autocorrelation();
    double[] lags = IntStream.rangeClosed(1, correlation.length).asDoubleStream().toArray();
    TextFiles.write(directory.resolve("summary.csv"), this::writeSummary);
    TextFiles.write(directory.resolve("evidence.csv"), this::writeEvidence);
    writeColumns(
        directory.resolve("distribution.csv"),
        List.of("gap_s", "share", "exponential_share"),
        seconds,
        shares,
        exponential);
    writeColumns(
        directory.resolve("autocorrelation.csv"),
        List.of("lag", "autocorrelation"),
        lags,
        correlation);

    double[] millis = Arrays.stream(seconds).map(gap -> 1000 * gap).toArray();
    double[] fitted =
        Arrays.stream(shares).map(s -> -1000 * gaps.meanSeconds() * Math.log1p(-s)).toArray();
    Chart.of(
            Panel.of(
                Axis.linear("Time between arrivals (ms)"),
                Axis.linear("Share of gaps"),
                Curve.steps("ns3", millis, shares),
                Curve.guide("Poisson", fitted, shares)),
            Panel.of(
                Axis.whole("Lag (packets)"),
                Axis.linear("Autocorrelation"),
                Curve.line("ns3", lags, correlation),
                Curve.guide("Poisson", lags, new double[lags.length])))
        .withNote("Arrivals at " + link + ". Fits: " + Spelling.of(analysis.fit()) + ".")
        .write(directory.resolve("figures"), "arrivals");
  }

  private void writeSummary(Appendable out) {
    new CsvWriter(
            out,
            List.of("link", "packets", "mean_gap_s", "variation", "peak_lag", "dispersion", "fits"))
        .row(
            link,
            analysis.gaps().count() + 1,
            analysis.gaps().meanSeconds(),
            analysis.gaps().variation(),
            analysis.peakLag(),
            dispersion.isPresent() ? Double.valueOf(dispersion.getAsDouble()) : null,
            Spelling.of(analysis.fit()));
  }

  private void writeEvidence(Appendable out) {
    CsvWriter csv = new CsvWriter(out, List.of("model", "measure", "value", "limit", "holds"));
    for (Evidence one : analysis.evidence()) {
      csv.row(Spelling.of(one.model()), one.measure(), one.value(), one.limit(), one.holds());
    }
  }

  private static void writeColumns(Path file, List<String> header, double[]... columns) {
    TextFiles.write(
        file,
        out -> {
          CsvWriter csv = new CsvWriter(out, header);
          for (int row = 0; row < columns[0].length; row++) {
            int index = row;
            csv.row(Arrays.stream(columns).map(column -> column[index]).toList());
          }
        });
  }
}
