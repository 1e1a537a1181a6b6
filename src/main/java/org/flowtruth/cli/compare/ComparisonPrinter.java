package org.flowtruth.cli.compare;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthGap;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.cli.shared.TableFormat;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.FlowErrors;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Quantity;
import org.flowtruth.compare.Truth;
import org.flowtruth.compare.Verdict;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Prints one scenario's scores: in full for scripts, and with the verdict first for people. */
record ComparisonPrinter(
    List<Scoresheet> sheets, Criterion criterion, TableFormat format, PrintWriter out) {
  private static final List<String> FLOW_COLUMNS =
      List.of("model", "flow", "truth_bps", "predicted_bps", "log_err", "limit", "starved");

  void printScores() {
    boolean slowdowns = SlowdownTruth.appliesTo(sheets.get(0).scenario());
    if (format != TableFormat.TABLE) {
      format.print(
          Scoresheet.columns(slowdowns),
          sheets.stream()
              .flatMap(sheet -> sheet.cells(criterion.quantity(), slowdowns).stream())
              .toList(),
          out);
      return;
    }
    for (Scoresheet sheet : sheets) {
      out.print(sheet == sheets.get(0) ? "" : "\n");
      printForPeople(sheet);
    }
    for (int second = 1; second < sheets.size(); second++) {
      for (int first = 0; first < second; first++) {
        printGap(sheets.get(first), sheets.get(second));
      }
    }
  }

  private void printForPeople(Scoresheet sheet) {
    List<Metric> metrics = new ArrayList<>(List.of(Metric.MEAN, Metric.MAX));
    Metric.OF_SLOWDOWNS.stream()
        .filter(
            metric ->
                metric == criterion.metric()
                    || (metric == Metric.P99
                        && sheet.rows().stream().anyMatch(row -> !Double.isNaN(row.error(metric)))))
        .forEach(metrics::add);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Scoresheet.Row row : sheet.rows()) {
      rows.add(
          line(
              verdict(row.comparison()),
              row.label(),
              metrics,
              metric -> row.slowdownErrors().getOrDefault(metric, row.error(metric))));
    }
    if (!Double.isNaN(sheet.floor(Metric.MEAN))) {
      rows.add(line("", "(floor)", metrics, sheet::floor));
      rows.add(line("", "(noise)", metrics, sheet::noise));
    }
    format.print(
        Stream.concat(Stream.of("verdict", "model"), metrics.stream().map(Metric::column)).toList(),
        rows,
        out);
    out.println(
        "Of "
            + Spelling.of(criterion.quantity())
            + " against "
            + sheet.truthName().title()
            + ", "
            + Phrases.count(sheet.truthRuns().size(), "run")
            + "; tolerance "
            + Numbers.exact(criterion.tolerance())
            + " at 95% confidence.");
    sheet.rows().stream()
        .map(row -> row.comparison().verdict())
        .filter(Objects::nonNull)
        .map(Verdict::replications)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .ifPresent(
            runs -> out.println("About " + runs + " replications would settle what is undecided."));
  }

  private static String verdict(Comparison comparison) {
    Verdict verdict = comparison.verdict();
    return Spelling.of(verdict == null ? comparison.status() : verdict.kind());
  }

  private static List<@Nullable Object> line(
      String verdict, String label, List<Metric> metrics, ToDoubleFunction<Metric> figure) {
    List<@Nullable Object> cells = new ArrayList<>(List.of(verdict, label));
    metrics.forEach(metric -> cells.add(CsvWriter.figure(figure.applyAsDouble(metric))));
    return cells;
  }

  private void printGap(Scoresheet first, Scoresheet second) {
    TruthGap.of(first, second)
        .ifPresent(
            gap -> {
              LogError explained = gap.explained();
              out.println(
                  "\n"
                      + first.truthName().title()
                      + " is "
                      + Numbers.rounded(gap.distance().mean(), 3)
                      + " from "
                      + second.truthName().title()
                      + (explained == null
                          ? "."
                          : "; their noise explains "
                              + Numbers.rounded(explained.mean(), 3)
                              + "."));
            });
  }

  /** A row for each model and flow; for a quantity of links, for each channel that is scored. */
  void printFlows() {
    // People are spared the columns that would say the same in every row, or again.
    boolean brief =
        format == TableFormat.TABLE
            && sheets.size() == 1
            && criterion.quantity() == Quantity.GOODPUT
            && sheets.get(0).scenario().flows().stream()
                .allMatch(flow -> flow.traffic() instanceof Traffic.Endless);
    List<String> header = new ArrayList<>(FLOW_COLUMNS);
    header.addAll(brief ? List.of() : List.of("truth", "scored_truth", "scored_predicted"));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Scoresheet sheet : sheets) {
      sheet.rows().stream()
          .filter(row -> row.outcome().isOk())
          .forEach(row -> addFlows(sheet, row, rows));
    }
    format.print(header, rows.stream().map(row -> row.subList(0, header.size())).toList(), out);
  }

  private void addFlows(Scoresheet sheet, Scoresheet.Row row, List<List<@Nullable Object>> rows) {
    Truth truth = sheet.truth().orElseThrow();
    Network network = sheet.scenario().network();
    FlowErrors errors = truth.errorsOf(row.outcome());
    for (int i = 0; i < errors.logRatios().length; i++) {
      FlowResult flow = criterion.quantity().isOfLinks() ? null : row.outcome().flows().get(i);
      if (flow != null || !Double.isNaN(errors.logRatios()[i])) {
        rows.add(
            Arrays.<@Nullable Object>asList(
                row.label(),
                flow == null ? network.label(i) : flow.id(),
                flow == null ? null : truth.goodputBps(i),
                flow == null ? null : flow.goodputBps(),
                CsvWriter.figure(errors.logRatios()[i]),
                flow == null ? "" : flow.limit().describe(network),
                errors.starved().get(i),
                sheet.truthName().name(),
                CsvWriter.figure(errors.truth()[i]),
                CsvWriter.figure(errors.predicted()[i])));
      }
    }
  }
}
