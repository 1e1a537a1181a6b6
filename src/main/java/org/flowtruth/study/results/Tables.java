package org.flowtruth.study.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthGap;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.analysis.slowdown.Slowdowns;
import org.flowtruth.format.CsvWriter;
import org.jspecify.annotations.Nullable;

/** A study's tables, a scenario at a time; docs/study.md describes the columns. */
public final class Tables {
  public static final String SUMMARY = "summary.csv";
  private static final String FLOWS = "flows.csv";
  private static final String LINKS = "links.csv";
  private static final String SLOWDOWN = "slowdown.csv";
  private static final String TRUTHS = "truths.csv";
  private static final String AUDIT = "audit.csv";
  public static final List<String> ALL = List.of(SUMMARY, FLOWS, LINKS, SLOWDOWN, TRUTHS, AUDIT);

  private static final List<String> SLOWDOWN_COLUMNS =
      List.of(
          "scenario",
          "model",
          "bin",
          "flows",
          "percentile",
          "true_slowdown",
          "predicted_slowdown",
          "truth",
          "error",
          "noise",
          "wasserstein",
          "noise_wasserstein",
          "note");
  private static final List<Integer> PERCENTILES = List.of(50, 95, 99);

  private final Manifest manifest;
  private final boolean withSlowdowns;
  private final Map<String, CsvWriter> files;

  private Tables(Manifest manifest, boolean withSlowdowns, Map<String, CsvWriter> files) {
    this.manifest = manifest;
    this.withSlowdowns = withSlowdowns;
    this.files = files;
  }

  /** Each table appears only once {@code rows} has added all to it; the summary appears last. */
  public static void write(
      Path directory, Manifest manifest, boolean withSlowdowns, Consumer<Tables> rows) {
    Map<String, List<String>> headers = new LinkedHashMap<>();
    headers.put(SUMMARY, header(List.of("scenario"), Scoresheet.columns(withSlowdowns), manifest));
    headers.put(FLOWS, FlowRows.FLOW_COLUMNS);
    headers.put(LINKS, FlowRows.LINK_COLUMNS);
    if (withSlowdowns) {
      headers.put(SLOWDOWN, SLOWDOWN_COLUMNS);
    }
    manifest.truths().stream()
        .skip(1)
        .forEach(
            truth ->
                headers.put(
                    truth.auditor() ? AUDIT : TRUTHS,
                    header(List.of("scenario", "truth", "other"), TruthGap.COLUMNS, manifest)));
    TableFiles.write(
        directory, headers, files -> rows.accept(new Tables(manifest, withSlowdowns, files)));
  }

  private static List<String> header(List<String> names, List<String> figures, Manifest manifest) {
    List<String> header = new ArrayList<>(names);
    header.addAll(figures);
    header.addAll(sweptColumns(header, manifest.sweptParameters()));
    return header;
  }

  /** A parameter that is named like a fixed column must not be taken for it. */
  public static List<String> sweptColumns(List<String> fixed, List<String> sweptParameters) {
    return sweptParameters.stream().map(key -> fixed.contains(key) ? "swept_" + key : key).toList();
  }

  /**
   * Takes one scenario's results by their truth's place in the manifest. An auditor's go to its own
   * table alone.
   */
  public void add(SortedMap<Integer, ScenarioResult> byTruth) {
    byTruth.forEach(
        (truth, result) -> {
          boolean auditor = truth > 0 && manifest.truths().get(truth).auditor();
          if (!auditor) {
            addScores(result);
          }
          byTruth
              .headMap(truth)
              .values()
              .forEach(earlier -> addGap(auditor ? AUDIT : TRUTHS, earlier, result));
        });
  }

  private void addScores(ScenarioResult result) {
    Scoresheet sheet = result.sheet();
    sheet
        .cells(manifest.criterion().quantity(), withSlowdowns)
        .forEach(cells -> addRow(SUMMARY, result, List.of(), cells));
    new FlowRows(sheet).write(file(FLOWS), file(LINKS));
    sheet
        .slowdowns()
        .ifPresent(
            all -> {
              List<SlowdownTruth> bins =
                  new ArrayList<>(SlowdownTruth.byBin(sheet.truth().orElseThrow()));
              bins.add(all);
              sheet.rows().stream()
                  .filter(row -> row.outcome().isOk())
                  .forEach(row -> bins.forEach(bin -> addSlowdowns(sheet, row, bin)));
            });
  }

  private void addSlowdowns(Scoresheet sheet, Scoresheet.Row row, SlowdownTruth bin) {
    Slowdowns predicted = bin.of(row.outcome());
    for (int percent : PERCENTILES) {
      file(SLOWDOWN)
          .row(
              sheet.scenario().name(),
              row.label(),
              bin.bin().name(),
              bin.flowCount(),
              percent,
              CsvWriter.figure(bin.mean().percentile(percent)),
              CsvWriter.figure(predicted.percentile(percent)),
              sheet.truthName().name(),
              CsvWriter.figure(bin.error(predicted, percent)),
              CsvWriter.figure(bin.noise(percent)),
              CsvWriter.figure(predicted.distanceTo(bin.mean())),
              CsvWriter.figure(bin.distanceNoise()),
              bin.whyMissing(predicted, percent));
    }
  }

  private void addGap(String table, ScenarioResult first, ScenarioResult second) {
    addRow(
        table,
        first,
        List.of(first.sheet().truthName().name(), second.sheet().truthName().name()),
        TruthGap.of(first.sheet(), second.sheet())
            .map(TruthGap::cells)
            .orElse(Collections.nCopies(TruthGap.COLUMNS.size(), null)));
  }

  private void addRow(
      String table, ScenarioResult result, List<String> names, List<@Nullable Object> figures) {
    List<@Nullable Object> cells = new ArrayList<>(List.of(result.scenario().name()));
    cells.addAll(names);
    cells.addAll(figures);
    manifest.sweptParameters().forEach(key -> cells.add(result.swept().get(key)));
    file(table).row(cells);
  }

  private CsvWriter file(String name) {
    return Objects.requireNonNull(files.get(name));
  }
}
