package org.flowtruth.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.analysis.ranking.Change;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.format.TextFiles;
import org.flowtruth.report.draw.Look;
import org.flowtruth.report.draw.Styles;
import org.flowtruth.report.figure.DifferenceFigure;
import org.flowtruth.report.figure.FigureKind;
import org.flowtruth.report.figure.Gallery;
import org.flowtruth.report.figure.NamedFigure;
import org.flowtruth.report.figure.RateCloud;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.report.table.RankingCsv;
import org.flowtruth.report.table.RankingReport;
import org.flowtruth.report.table.RankingTables;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;

/**
 * Several studies as one, on the scenarios that all have: before and after a change to a model,
 * say.
 */
public final class SideBySide {
  private static final Set<FigureKind> KINDS =
      EnumSet.of(
          FigureKind.SORTED_ERROR,
          FigureKind.RANKING,
          FigureKind.ERROR_CDF,
          FigureKind.SWEEP,
          FigureKind.LOAD,
          FigureKind.DIFFERENCE);

  private final Selection selection;
  private final Look look;
  private final RankingReport ranking;
  private final List<Change> changes;

  /**
   * Each later study's models are paired with the first's: by label, and what is left over in
   * order.
   */
  public SideBySide(List<StudyResults> studies, Selection selection, Look look) {
    this.selection = selection;
    this.look = look;
    checkAlike(studies);
    List<Scores> all =
        studies.stream()
            .map(study -> Scores.read(study, chosen(study, studies), look, result -> {}))
            .toList();
    List<String> names = names(studies);
    List<String> labels = new ArrayList<>();
    List<List<Integer>> pairs = new ArrayList<>();
    for (int s = 0; s < all.size(); s++) {
      if (s > 0) {
        pair(all.get(0).models(), all.get(s).models(), labels.size(), pairs);
      }
      for (String model : all.get(s).models()) {
        labels.add(model + " (" + names.get(s) + ")");
      }
    }
    Scores first = all.get(0);
    String truths =
        all.stream().map(Scores::truthName).distinct().collect(Collectors.joining(" and "));
    Scores merged =
        new Scores(
            first.study(),
            labels,
            shared(all),
            new Styles(labels, truths, look),
            new TruthName(
                all.stream()
                    .map(one -> one.truth().name())
                    .distinct()
                    .collect(Collectors.joining(" and ")),
                truths));
    ranking = RankingReport.of(merged);
    changes = Change.of(merged.contest(), merged.scenarios(), pairs);
  }

  private static void checkAlike(List<StudyResults> studies) {
    Criterion first = studies.get(0).criterion();
    for (StudyResults study : studies) {
      Criterion own = study.criterion();
      if (own.quantity() != first.quantity()
          || own.metric() != first.metric()
          || !own.trim().equals(first.trim())) {
        throw new InputException(
            study.directory().toString(),
            "it is scored by another measure than the first study",
            "give --quantity, --metric and --trim for all");
      }
    }
  }

  private List<String> chosen(StudyResults study, List<StudyResults> studies) {
    List<String> known =
        studies.stream()
            .flatMap(one -> Scores.chosenModels(one, List.of()).stream())
            .distinct()
            .toList();
    for (String model : selection.models()) {
      if (!known.contains(model)) {
        throw new InputException(
            "--models", "no study has a model \"" + model + "\"", Spelling.advice(model, known));
      }
    }
    return look.ordered(
        Scores.chosenModels(study, List.of()).stream()
            .filter(model -> selection.models().isEmpty() || selection.models().contains(model))
            .toList());
  }

  /** Their directories' own names, or their whole paths where those do not differ. */
  private static List<String> names(List<StudyResults> studies) {
    List<String> paths =
        studies.stream().map(study -> study.directory().normalize().toString()).toList();
    List<String> names =
        studies.stream()
            .map(
                study ->
                    String.valueOf(study.directory().toAbsolutePath().normalize().getFileName()))
            .toList();
    if (Set.copyOf(paths).size() < paths.size()) {
      throw new InputException("plot", "a study is named twice", "keep one");
    }
    return Set.copyOf(names).size() == names.size() ? names : paths;
  }

  private static void pair(
      List<String> before, List<String> after, int offset, List<List<Integer>> pairs) {
    Iterator<String> replaced = before.stream().filter(model -> !after.contains(model)).iterator();
    for (int m = 0; m < after.size(); m++) {
      if (before.contains(after.get(m)) || replaced.hasNext()) {
        pairs.add(
            List.of(
                before.indexOf(before.contains(after.get(m)) ? after.get(m) : replaced.next()),
                offset + m));
      }
    }
  }

  /** Scenarios are matched by their content, whatever they are named. */
  private static List<ScenarioScores> shared(List<Scores> all) {
    List<ScenarioScores> shared = all.get(0).scenarios();
    for (Scores later : all.subList(1, all.size())) {
      Map<String, ScenarioScores> byContent = new HashMap<>();
      later
          .scenarios()
          .forEach(one -> byContent.putIfAbsent(ScenarioResult.content(one.sample()), one));
      List<ScenarioScores> joined = new ArrayList<>();
      for (ScenarioScores one : shared) {
        ScenarioScores match = byContent.get(ScenarioResult.content(one.sample()));
        if (match != null) {
          joined.add(
              one.withCells(Stream.concat(one.cells().stream(), match.cells().stream()).toList()));
        }
      }
      if (joined.isEmpty()) {
        throw new InputException(
            later.study().directory().toString(),
            "it has no scenario in common with the studies before it",
            "run the same study file with each model");
      }
      shared = joined;
    }
    return shared;
  }

  /** For a terminal. */
  public String text() {
    return ranking.text()
        + (changes.isEmpty()
            ? ""
            : "\n" + RankingTables.changes(changes, ranking.scores().terms()).text());
  }

  /** Writes the figures, the ranking's tables and {@code difference.csv}, and returns the files. */
  public List<Path> writeInto(Path directory) {
    if (!KINDS.containsAll(selection.figures()) || selection.looksIntoScenario()) {
      throw new InputException(
          "--figure",
          "that figure is of one study",
          "give one directory, or choose among "
              + KINDS.stream().map(Spelling::of).collect(Collectors.joining(", ")));
    }
    Scores scores = ranking.scores();
    List<NamedFigure> figures = new ArrayList<>();
    Gallery gallery =
        new Gallery(
            scores,
            ranking.ranking(),
            new RateCloud(List.of(), scores.study().criterion().quantity()),
            selection);
    figures.addAll(
        gallery.namedFigures(
            KINDS.stream().filter(kind -> kind != FigureKind.DIFFERENCE).toList()));
    if (selection.wants(FigureKind.DIFFERENCE) && !changes.isEmpty()) {
      figures.add(DifferenceFigure.of(scores, changes).styled(look));
    }
    List<Path> files = StudyReport.write(figures, selection, directory);
    files.addAll(RankingReport.write(List.of(ranking), directory));
    Path table = directory.resolve("difference.csv");
    TextFiles.write(table, out -> RankingCsv.writeChanges(changes, scores, out));
    files.add(table);
    ReportFiles.replace(directory, files);
    return files;
  }
}
