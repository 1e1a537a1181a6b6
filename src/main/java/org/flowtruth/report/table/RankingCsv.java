package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.flowtruth.analysis.ranking.Change;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.report.Scores;
import org.jspecify.annotations.Nullable;

/** The rankings' tables for scripts, with rows for each truth. */
public final class RankingCsv {
  private static final List<String> SCORE_COLUMNS =
      List.of(
          "rank",
          "scenarios",
          "mean_log_err",
          "mean_log_err_low",
          "mean_log_err_high",
          "max_log_err",
          "max_log_err_low",
          "max_log_err_high",
          "behind_best",
          "behind_best_low",
          "behind_best_high",
          "separated",
          "worst_log_err",
          "starved_flows",
          "noise_mean_log_err",
          "noise_max_log_err");
  private static final List<String> LATER_COLUMNS =
      List.of(
          "floor_mean_log_err",
          "floor_max_log_err",
          "topologies",
          "metric",
          "score",
          "score_low",
          "score_high",
          "floor_score");
  private static final List<String> PAIR_COLUMNS =
      List.of(
          "model",
          "other",
          "measure",
          "scenarios",
          "difference",
          "low",
          "high",
          "separated",
          "truth");

  private RankingCsv() {}

  static void write(
      List<RankingReport> reports, Function<Ranking, Optional<Standings>> which, Appendable out) {
    CsvWriter csv = new CsvWriter(out, header());
    reports.forEach(
        report ->
            which.apply(report.ranking()).ifPresent(standings -> rows(csv, report, standings)));
  }

  static void writeByValue(List<RankingReport> reports, Appendable out) {
    CsvWriter csv = new CsvWriter(out, header("parameter", "value"));
    for (RankingReport report : reports) {
      report
          .ranking()
          .byParameter()
          .forEach(
              (parameter, byValue) ->
                  byValue.forEach(
                      (value, standings) -> rows(csv, report, standings, parameter, value)));
    }
  }

  static void writePairs(List<RankingReport> reports, Appendable out) {
    CsvWriter csv = new CsvWriter(out, PAIR_COLUMNS);
    for (RankingReport report : reports) {
      Standings standings = report.ranking().overall();
      for (Standings.Pair pair : report.ranking().pairs()) {
        pairRow(
            csv,
            new Change(
                pair.other(),
                pair.model(),
                pair.metric(),
                standings.shared(),
                pair.difference(),
                standings.separates(pair.difference())),
            report.scores());
      }
    }
  }

  public static void writeChanges(List<Change> changes, Scores scores, Appendable out) {
    CsvWriter csv = new CsvWriter(out, PAIR_COLUMNS);
    changes.forEach(change -> pairRow(csv, change, scores));
  }

  private static void pairRow(CsvWriter csv, Change change, Scores scores) {
    List<@Nullable Object> row =
        new ArrayList<>(
            List.of(change.after(), change.before(), change.metric().column(), change.scenarios()));
    row.addAll(cells(change.difference()));
    row.addAll(List.of(change.separated(), scores.truth().name()));
    csv.row(row);
  }

  private static List<String> header(String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    header.add("model");
    header.addAll(SCORE_COLUMNS);
    for (ScoreStatus status : ScoreStatus.values()) {
      header.add(status.name().toLowerCase(Locale.ROOT));
    }
    header.add("truth");
    header.addAll(LATER_COLUMNS);
    return header;
  }

  private static void rows(
      CsvWriter csv, RankingReport report, Standings standings, String... first) {
    for (Standings.Entry entry : standings.entries()) {
      List<@Nullable Object> row = new ArrayList<>(List.of(first));
      row.add(entry.label());
      Standings.Score score = entry.score();
      row.addAll(
          score == null
              ? Collections.nCopies(SCORE_COLUMNS.size(), null)
              : scoreCells(standings, score));
      for (ScoreStatus status : ScoreStatus.values()) {
        row.add(standings.count(entry, status));
      }
      row.add(report.scores().truth().name());
      row.addAll(
          score == null
              ? Collections.nCopies(LATER_COLUMNS.size(), null)
              : laterCells(standings, score));
      csv.row(row);
    }
  }

  private static List<@Nullable Object> scoreCells(Standings standings, Standings.Score score) {
    List<@Nullable Object> cells = new ArrayList<>(List.of(score.rank(), standings.shared()));
    cells.addAll(cells(score.error(Metric.MEAN)));
    cells.addAll(cells(score.error(Metric.MAX)));
    cells.addAll(cells(score.behindBest()));
    cells.addAll(
        List.of(standings.separates(score.behindBest()), score.worst(), score.starvedFlows()));
    cells.add(mean(standings.noise(), Metric.MEAN));
    cells.add(mean(standings.noise(), Metric.MAX));
    return cells;
  }

  private static List<@Nullable Object> laterCells(Standings standings, Standings.Score score) {
    Metric ruling = standings.contest().metric();
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(mean(standings.floor(), Metric.MEAN));
    cells.add(mean(standings.floor(), Metric.MAX));
    cells.addAll(List.of(standings.topologies(), ruling.column()));
    cells.addAll(cells(score.error(ruling)));
    cells.add(mean(standings.floor(), ruling));
    return cells;
  }

  private static @Nullable Double mean(Map<Metric, MeanEstimate> estimates, Metric metric) {
    MeanEstimate estimate = estimates.get(metric);
    return estimate == null ? null : estimate.mean();
  }

  private static List<@Nullable Object> cells(MeanEstimate estimate) {
    return Arrays.<@Nullable Object>asList(
        estimate.mean(), CsvWriter.figure(estimate.low()), CsvWriter.figure(estimate.high()));
  }
}
