package org.flowtruth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.ranking.VerdictCount;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Verdict;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.Phrases;
import org.flowtruth.report.Scores;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.study.results.StudyResults;

/** A study's answer in plain words. */
public final class VerdictText {
  private static final int MOST_PLACES = 2;

  private VerdictText() {}

  /**
   * One model's verdicts.
   *
   * @param command explains its worst scenario; empty if it is invalid on none
   */
  public record Answer(String sentence, String command) {}

  public static String heading(Scores scores) {
    return "Verdicts "
        + scores.terms()
        + ", at a MeanLogErr of "
        + Numbers.exact(scores.study().criterion().tolerance())
        + " and 95% confidence, allowing for the number of scenarios:";
  }

  /** For each model that has a score somewhere. */
  public static List<Answer> answers(Scores scores) {
    return scores.scoringModels().stream().map(model -> answer(scores, model)).toList();
  }

  public static String text(Scores scores) {
    StringBuilder text = new StringBuilder();
    for (Answer answer : answers(scores)) {
      text.append("  ")
          .append(answer.sentence())
          .append('\n')
          .append(answer.command().isEmpty() ? "" : "    " + answer.command() + "\n");
    }
    return text.isEmpty()
        ? ""
        : (heading(scores) + "\n" + text + "\n").replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private static Answer answer(Scores scores, int model) {
    StudyResults study = scores.study();
    VerdictCount count =
        VerdictCount.of(
            scores.models().get(model),
            model,
            scores.scenarios(),
            study.manifest().sweptParameters(),
            Verdict.DEFAULT_RISK / study.criterion().looks());
    StringBuilder text =
        new StringBuilder(count.model())
            .append(" is invalid on ")
            .append(count.invalid().size())
            .append(" of ");
    text.append(Phrases.count(count.judged(), "scenario"))
        .append(", valid on ")
        .append(count.valid())
        .append(" and undecided on ")
        .append(count.undecided());
    if (count.doubtful() > 0) {
      text.append(" (").append(count.doubtful()).append(" invalid if taken alone)");
    }
    text.append(
        count.replications() == null
            ? "."
            : "; " + count.replications() + " replications would settle about half of those.");
    String places =
        count.where().stream()
            .limit(MOST_PLACES)
            .map(
                place ->
                    place.parameter()
                        + "="
                        + place.value()
                        + " ("
                        + place.invalid()
                        + " of "
                        + place.judged()
                        + ")")
            .collect(Collectors.joining(" and "));
    text.append(places.isEmpty() ? "" : " It fails most at " + places + ".");
    if (count.invalid().isEmpty()) {
      return new Answer(text.toString(), "");
    }
    ScenarioScores worst = count.invalid().get(0);
    text.append(" Its worst is ")
        .append(worst.name())
        .append(", at ")
        .append(Numbers.rounded(worst.error(model, Metric.MEAN), 2))
        .append('.');
    // A model that is a table cannot be run on explain's experiments.
    boolean runnable =
        study.manifest().models().stream()
            .anyMatch(
                one ->
                    one.label().equals(count.model())
                        && !one.resolved().equals(Manifest.ModelName.OF_TABLES));
    List<String> words =
        new ArrayList<>(
            List.of(
                "flowtruth",
                "explain",
                study.directory().resolve(study.scenarioFile(worst.index())).toString(),
                "--model",
                count.model()));
    if (worst.simulated()) {
      words.addAll(List.of("--against", study.engine().orElseThrow().engine().name()));
    }
    return new Answer(text.toString(), runnable ? Phrases.shellWords(words) : "");
  }
}
