package org.flowtruth.report.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.Scores;
import org.flowtruth.report.figure.NamedFigure;
import org.jspecify.annotations.Nullable;

/** The ranking against one truth, as people and scripts read it. */
public record RankingReport(Scores scores, Ranking ranking) {
  public static RankingReport of(Scores scores) {
    return new RankingReport(scores, scores.ranking());
  }

  /** The table for a terminal, each line ended. */
  public String text() {
    return table(ranking.overall()).text()
        + ranking
            .broad()
            .map(standings -> "\nWithout the narrowest models:\n" + table(standings).text())
            .orElse("");
  }

  public Table table(Standings standings) {
    return RankingTables.standings(standings, scores);
  }

  /** What the names of a later truth's own files end in; null for the first truth. */
  public static @Nullable String truthSuffix(List<RankingReport> all, int truth) {
    return truth == 0 ? null : "against-" + all.get(truth).scores.truth().name();
  }

  /** Writes the CSV and LaTeX tables of all truths, and returns the files. */
  public static List<Path> write(List<RankingReport> all, Path directory) {
    Map<String, TextFiles.Content> contents = new LinkedHashMap<>();
    contents.put(
        "ranking.csv",
        out -> RankingCsv.write(all, ranking -> Optional.of(ranking.overall()), out));
    for (int truth = 0; truth < all.size(); truth++) {
      RankingReport report = all.get(truth);
      String ending = NamedFigure.suffix(truthSuffix(all, truth)) + ".tex";
      contents.put("ranking" + ending, report.latex(report.ranking.overall()));
      report
          .ranking
          .broad()
          .ifPresent(
              standings -> {
                contents.put(
                    "ranking-broad.csv", out -> RankingCsv.write(all, Ranking::broad, out));
                contents.put("ranking-broad" + ending, report.latex(standings));
              });
    }
    contents.put("ranking-pairs.csv", out -> RankingCsv.writePairs(all, out));
    if (!all.get(0).ranking.byParameter().isEmpty()) {
      contents.put("ranking-by-parameter.csv", out -> RankingCsv.writeByValue(all, out));
    }
    contents.forEach((name, content) -> TextFiles.write(directory.resolve(name), content));
    return contents.keySet().stream().map(directory::resolve).toList();
  }

  private TextFiles.Content latex(Standings standings) {
    return out ->
        out.write(LatexTable.text(table(standings).labelled(scores.styles().look()::labelled)));
  }
}
