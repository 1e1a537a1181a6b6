package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.flowtruth.analysis.ranking.MeanEstimate;
import org.flowtruth.analysis.ranking.Metric;
import org.flowtruth.analysis.ranking.ScoreStatus;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.format.CsvWriter;
import org.jspecify.annotations.Nullable;

/** The ranking's tables for scripts. */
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

  private RankingCsv() {}

  static void write(Standings standings, Appendable out) {
    rows(new CsvWriter(out, header()), standings);
  }

  static void writeByValue(Map<String, Map<String, Standings>> byParameter, Appendable out) {
    CsvWriter csv = new CsvWriter(out, header("parameter", "value"));
    byParameter.forEach(
        (parameter, byValue) ->
            byValue.forEach((value, standings) -> rows(csv, standings, parameter, value)));
  }

  static void writePairs(Standings standings, List<Standings.Pair> pairs, Appendable out) {
    CsvWriter csv =
        new CsvWriter(
            out,
            List.of(
                "model",
                "other",
                "measure",
                "scenarios",
                "difference",
                "low",
                "high",
                "separated"));
    for (Standings.Pair pair : pairs) {
      List<@Nullable Object> row =
          new ArrayList<>(List.of(pair.model(), pair.other(), pair.metric().column()));
      row.add(standings.shared());
      row.addAll(cells(pair.difference()));
      row.add(standings.separates(pair.difference()));
      csv.row(row);
    }
  }

  private static List<String> header(String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    header.add("model");
    header.addAll(SCORE_COLUMNS);
    for (ScoreStatus status : ScoreStatus.values()) {
      header.add(status.name().toLowerCase(Locale.ROOT));
    }
    return header;
  }

  private static void rows(CsvWriter csv, Standings standings, String... first) {
    for (Standings.Entry entry : standings.entries()) {
      List<@Nullable Object> row = new ArrayList<>(List.of(first));
      row.add(entry.label());
      Standings.Score score = entry.score();
      if (score == null) {
        row.addAll(Collections.nCopies(SCORE_COLUMNS.size(), null));
      } else {
        row.addAll(List.of(score.rank(), standings.shared()));
        score.errors().forEach(error -> row.addAll(cells(error)));
        row.addAll(cells(score.behindBest()));
        row.add(standings.separates(score.behindBest()));
        row.add(score.worst());
        row.add(score.starvedFlows());
        for (int metric = 0; metric < Metric.values().length; metric++) {
          row.add(standings.noise().isEmpty() ? null : standings.noise().get(metric).mean());
        }
      }
      for (ScoreStatus status : ScoreStatus.values()) {
        row.add(standings.count(entry, status));
      }
      csv.row(row);
    }
  }

  private static List<@Nullable Object> cells(MeanEstimate estimate) {
    return estimate.hasInterval()
        ? Arrays.<@Nullable Object>asList(estimate.mean(), estimate.low(), estimate.high())
        : Arrays.<@Nullable Object>asList(estimate.mean(), null, null);
  }
}
