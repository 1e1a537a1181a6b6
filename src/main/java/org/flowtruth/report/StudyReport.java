package org.flowtruth.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.ErrorLimit;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.Gallery;
import org.flowtruth.report.figure.NamedFigure;
import org.flowtruth.report.figure.RateCloud;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.report.page.HtmlReport;
import org.flowtruth.report.page.Notices;
import org.flowtruth.report.table.RankingReport;
import org.flowtruth.report.table.Table;
import org.flowtruth.report.table.TruthTables;
import org.flowtruth.report.table.VerdictText;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.StudyResults;
import org.jspecify.annotations.Nullable;

/** Turns a finished study's directory into verdicts, figures, ranking tables and one page. */
public final class StudyReport {
  private static final String FIGURES = "figures";
  private static final String STYLE = "style.json";

  private final StudyResults study;
  private final Selection selection;
  private final Look look;
  private final Notices notices;
  private final List<RankingReport> rankings = new ArrayList<>();
  private final List<RateCloud> clouds = new ArrayList<>();
  private final List<Table> truthTables;
  private @Nullable List<NamedFigure> figures;

  /** With the look that is kept with the study. */
  public StudyReport(Path studyDirectory, Selection selection) {
    this(StudyResults.open(studyDirectory), selection, keptLook(studyDirectory));
  }

  /** Reads the study; nothing is drawn or written yet. */
  public StudyReport(StudyResults study, Selection selection, Look look) {
    this.study = study;
    this.selection = selection;
    this.look = look;
    List<String> models = look.ordered(Scores.chosenModels(study, selection.models()));
    Notices noticed = new Notices(models);
    List<Scores> byTruth = new ArrayList<>();
    for (StudyResults against : study.byTruth()) {
      RateCloud cloud = new RateCloud(models, study.criterion().quantity());
      boolean first = byTruth.isEmpty();
      Scores scores =
          Scores.read(
              against,
              models,
              look,
              result -> {
                cloud.add(result);
                noticed.add(result, first);
              });
      byTruth.add(scores);
      if (!against.isAudit()) {
        rankings.add(RankingReport.of(scores));
        clouds.add(cloud);
      }
    }
    notices = noticed;
    truthTables = TruthTables.of(byTruth);
  }

  public static Look keptLook(Path studyDirectory) {
    Path file = studyDirectory.resolve(STYLE);
    return Files.exists(file) ? Look.DEFAULT.with(file) : Look.DEFAULT;
  }

  /** Keeps a look with a study, for {@code plot} and for later runs. */
  public static void keep(Look look, Path studyDirectory) {
    if (!look.isDefault() && !look.text().equals(keptLook(studyDirectory).text())) {
      TextFiles.write(studyDirectory.resolve(STYLE), look.text());
    }
  }

  /**
   * For a terminal: the verdicts and the ranking against each truth, and then how the truths
   * compare.
   */
  public String text() {
    return Stream.concat(
            rankings.stream().map(ranking -> VerdictText.text(ranking.scores()) + ranking.text()),
            truthTables.stream().map(Table::text))
        .collect(Collectors.joining("\n"));
  }

  /** The ranking against each truth but an auditor. */
  public List<RankingReport> rankings() {
    return List.copyOf(rankings);
  }

  /**
   * Whether every model is within the limit against every truth, copies of a scenario counted once.
   */
  public boolean passes(ErrorLimit limit, Consumer<String> messages) {
    Metric metric = study.criterion().metric();
    boolean passes = true;
    for (RankingReport ranking : rankings) {
      Scores scores = ranking.scores();
      List<ScenarioScores> scenarios = ScenarioScores.distinct(scores.scenarios());
      for (int m = 0; m < scores.models().size(); m++) {
        int model = m;
        passes &=
            limit.passes(
                scores.models().get(m)
                    + (rankings.size() > 1 ? " against " + scores.truthName() : ""),
                "mean " + metric.title(),
                scenarios.stream().mapToDouble(one -> one.error(model, metric)).toArray(),
                scenarios.stream().mapToLong(one -> one.cells().get(model).unansweredFlows()).sum(),
                messages);
      }
    }
    return passes;
  }

  /** Throws {@link InputException} for an unknown name, or a named figure that cannot be drawn. */
  public List<NamedFigure> namedFigures() {
    if (figures == null) {
      List<NamedFigure> all = new ArrayList<>();
      for (int truth = 0; truth < rankings.size(); truth++) {
        RankingReport ranking = rankings.get(truth);
        String suffix = RankingReport.truthSuffix(rankings, truth);
        new Gallery(ranking.scores(), ranking.ranking(), clouds.get(truth), selection)
            .namedFigures()
            .forEach(figure -> all.add(figure.also(suffix)));
      }
      figures = all;
    }
    return figures;
  }

  /** The choices of the look that no figure has a use for. */
  public List<String> unusedStyle() {
    List<String> engines = new ArrayList<>(Scores.chosenModels(study, List.of()));
    rankings.forEach(ranking -> engines.add(ranking.scores().truthName()));
    return selection.hasAllFigures()
        ? look.unknownNames(
            engines,
            Arrays.stream(FigureKind.values()).map(Spelling::of).toList(),
            namedFigures().stream()
                .flatMap(named -> named.figure().axisColumns())
                .distinct()
                .toList())
        : List.of();
  }

  /**
   * Writes the figures into {@code figures/} under a directory, and returns the files. The tables
   * and the page go with a full set of figures. Figures of some of the models, or by another
   * criterion, never replace those that a directory's tables agree with: their names say how they
   * differ.
   */
  public List<Path> writeInto(Path directory) {
    String variant = variant();
    boolean withTables = selection.hasAllFigures() && (variant == null || !isStudy(directory));
    boolean apart =
        !withTables && (isStudy(directory) || Files.exists(directory.resolve("ranking.csv")));
    List<Path> files =
        write(
            namedFigures().stream().map(figure -> figure.also(apart ? variant : null)).toList(),
            selection,
            directory);
    if (withTables) {
      files.addAll(RankingReport.write(rankings, directory));
      Path page = directory.resolve("report.html");
      TextFiles.write(page, new HtmlReport(rankings, truthTables, notices, namedFigures()).text());
      files.add(page);
    }
    // In the study's own directory all that is listed is of these results, as a new run clears it.
    if (withTables && (selection.equals(Selection.EVERYTHING) || !isStudy(directory))) {
      ReportFiles.replace(directory, files);
    } else {
      ReportFiles.add(directory, files);
    }
    return files;
  }

  static List<Path> write(List<NamedFigure> figures, Selection selection, Path directory) {
    List<Path> files = new ArrayList<>();
    figures.parallelStream()
        .map(
            named ->
                named
                    .figure()
                    .write(
                        directory.resolve(FIGURES),
                        named.name(),
                        selection.widths(),
                        selection.formats()))
        .forEachOrdered(files::addAll);
    return files;
  }

  /** How these figures differ from the study's own; null if they do not. */
  private @Nullable String variant() {
    Criterion own = study.manifest().criterion();
    Criterion now = study.criterion();
    List<String> parts = new ArrayList<>();
    if (rankings.get(0).scores().models().size() < study.manifest().models().size()) {
      parts.addAll(selection.models());
    }
    if (now.quantity() != own.quantity()) {
      parts.add(Spelling.of(now.quantity()));
    }
    if (now.metric() != own.metric()) {
      parts.add(Spelling.of(now.metric()));
    }
    if (!now.trim().equals(own.trim())) {
      parts.add("trim-" + now.trim());
    }
    if (now.tolerance() != own.tolerance()) {
      parts.add("tolerance-" + Numbers.exact(now.tolerance()));
    }
    return parts.isEmpty() ? null : String.join("-", parts);
  }

  /**
   * Deletes every figure and table of earlier reports, for when they no longer show the study's
   * results.
   */
  public static void remove(Path studyDirectory) {
    ReportFiles.replace(studyDirectory, List.of());
  }

  private boolean isStudy(Path directory) {
    try {
      return Files.exists(directory) && Files.isSameFile(directory, study.directory());
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + directory + ": " + e, e);
    }
  }
}
