package org.flowtruth.report.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.Standings;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.Scores;
import org.flowtruth.study.results.StudyResults;

/** A ranking as people and scripts read it. */
public record RankingReport(Ranking ranking, String noiseName) {
  public static RankingReport of(Scores scores) {
    return new RankingReport(scores.ranking(), scores.noiseName());
  }

  /** Reads the whole study. */
  public static RankingReport of(StudyResults study) {
    return of(Scores.read(study, Scores.chosenModels(study, List.of()), result -> {}));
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
    return RankingTables.standings(standings, noiseName);
  }

  /** Writes the CSV and LaTeX tables, and returns the files. */
  public List<Path> write(Path directory) {
    Map<String, TextFiles.Content> contents = new LinkedHashMap<>();
    addTables(contents, "ranking", ranking.overall());
    ranking.broad().ifPresent(standings -> addTables(contents, "ranking-broad", standings));
    contents.put(
        "ranking-pairs.csv", out -> RankingCsv.writePairs(ranking.overall(), ranking.pairs(), out));
    if (!ranking.byParameter().isEmpty()) {
      contents.put(
          "ranking-by-parameter.csv", out -> RankingCsv.writeByValue(ranking.byParameter(), out));
    }
    List<Path> files = new ArrayList<>();
    contents.forEach(
        (name, content) -> {
          TextFiles.write(directory.resolve(name), content);
          files.add(directory.resolve(name));
        });
    return files;
  }

  private void addTables(
      Map<String, TextFiles.Content> contents, String name, Standings standings) {
    contents.put(name + ".csv", out -> RankingCsv.write(standings, out));
    contents.put(name + ".tex", out -> out.write(LatexTable.text(table(standings))));
  }
}
