package org.flowtruth.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.figure.Gallery;
import org.flowtruth.report.figure.NamedFigure;
import org.flowtruth.report.figure.RateCloud;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.report.page.HtmlReport;
import org.flowtruth.report.page.Notices;
import org.flowtruth.report.table.RankingReport;
import org.flowtruth.study.results.StudyResults;

/** Turns a finished study's directory into figures, ranking tables and one page. */
public final class StudyReport {
  private static final String FIGURES = "figures";

  private final Selection selection;
  private final Scores scores;
  private final Notices notices;
  private final RankingReport ranking;
  private final List<NamedFigure> namedFigures;

  /** Reads the study and makes the figures; nothing is written yet. */
  public StudyReport(Path studyDirectory, Selection selection) {
    this.selection = selection;
    StudyResults study = StudyResults.open(studyDirectory);
    List<String> models = Scores.chosenModels(study, selection.models());
    RateCloud cloud = new RateCloud(models);
    Notices noticed = new Notices(models);
    scores =
        Scores.read(
            study,
            models,
            result -> {
              cloud.add(result);
              noticed.add(result);
            });
    notices = noticed;
    ranking = RankingReport.of(scores);
    namedFigures = new Gallery(scores, ranking.ranking(), cloud, selection).namedFigures();
  }

  /** Writes every figure that applies, the ranking's tables and {@code report.html}. */
  public static RankingReport write(Path studyDirectory) {
    StudyReport report = new StudyReport(studyDirectory, Selection.EVERYTHING);
    report.writeInto(studyDirectory);
    return report.ranking;
  }

  /**
   * Writes the figures into {@code figures/} under a directory, and returns the files. The tables
   * and the page go with a full set of figures, but those for some of the models never replace the
   * study's own.
   */
  public List<Path> writeInto(Path directory) {
    Path folder = directory.resolve(FIGURES);
    List<Path> files = new ArrayList<>();
    namedFigures.parallelStream()
        .map(p -> p.figure().write(folder, p.name(), selection.widths(), selection.formats()))
        .forEachOrdered(files::addAll);
    if (selection.hasAllFigures() && (selection.models().isEmpty() || !isStudy(directory))) {
      files.addAll(ranking.write(directory));
      Path page = directory.resolve("report.html");
      TextFiles.write(page, new HtmlReport(scores, ranking, notices, namedFigures).text());
      files.add(page);
    }
    if (selection.equals(Selection.EVERYTHING)) {
      ReportFiles.replace(directory, files);
    }
    return files;
  }

  /** Deletes what {@link #write} wrote, for when it no longer shows the study's results. */
  public static void remove(Path studyDirectory) {
    ReportFiles.replace(studyDirectory, List.of());
  }

  List<NamedFigure> namedFigures() {
    return namedFigures;
  }

  private boolean isStudy(Path directory) {
    try {
      return Files.exists(directory) && Files.isSameFile(directory, scores.study().directory());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + directory + ": " + e, e);
    }
  }
}
