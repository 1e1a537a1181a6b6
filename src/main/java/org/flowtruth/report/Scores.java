package org.flowtruth.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.report.draw.Styles;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;

/**
 * A study's errors, read in one pass. Memory grows with scenarios times models, not with flows.
 *
 * @param models the labels of those that were chosen
 * @param styles of all the study's models, so that a choice among them changes no look
 * @param truthName what figures call the ground truth
 */
public record Scores(
    StudyResults study,
    List<String> models,
    List<ScenarioScores> scenarios,
    Styles styles,
    String truthName) {

  /** The labels that the user chose, checked; or all of them, if none were. */
  public static List<String> chosenModels(StudyResults study, List<String> chosen) {
    List<String> all = study.manifest().models().stream().map(Manifest.ModelName::label).toList();
    for (String model : chosen) {
      if (!all.contains(model)) {
        throw new InputException(
            "--models", "the study has no model \"" + model + "\"", Spelling.advice(model, all));
      }
    }
    return chosen.isEmpty() ? all : chosen.stream().distinct().toList();
  }

  /** The observer sees each scenario's whole results, while they are in memory. */
  public static Scores read(
      StudyResults study, List<String> models, Consumer<ScenarioResult> observer) {
    List<ScenarioScores> scenarios = new ArrayList<>();
    boolean allNs3 = true;
    for (ScenarioResult result : study) {
      String name = study.manifest().scenarios().get(scenarios.size()).name();
      scenarios.add(result.scores(scenarios.size(), name, models));
      allNs3 &= result.truthSource().equals(ScenarioResult.NS3);
      observer.accept(result);
    }
    Styles styles = new Styles(chosenModels(study, List.of()));
    return new Scores(study, models, scenarios, styles, allNs3 ? ScenarioResult.NS3 : "truth");
  }

  /** The scenarios on which some model has an error. */
  public List<ScenarioScores> scored() {
    return scenarios.stream().filter(ScenarioScores::isScored).toList();
  }

  public List<ScenarioScores> worstFirst() {
    return scored().stream()
        .sorted(Comparator.comparingDouble(scenario -> -scenario.badness().orElseThrow()))
        .toList();
  }

  public List<ScenarioScores> scoredBy(int model) {
    return scenarios.stream().filter(scenario -> scenario.isScored(model)).toList();
  }

  /** The models that have an error somewhere. */
  public List<Integer> scoringModels() {
    return IntStream.range(0, models.size()).filter(m -> !scoredBy(m).isEmpty()).boxed().toList();
  }

  /** A model's label, and its share of the scenarios unless it scored them all. */
  public String legend(int model) {
    int own = scoredBy(model).size();
    int all = scored().size();
    return models.get(model) + (own == all ? "" : " (" + own + " of " + all + ")");
  }

  /**
   * A sentence after a space that names the models with nothing to draw; empty if there are none.
   */
  public String remarkOnAbsent() {
    List<Integer> scoring = scoringModels();
    String absent =
        IntStream.range(0, models().size())
            .filter(model -> !scoring.contains(model))
            .mapToObj(models()::get)
            .collect(Collectors.joining(", "));
    return absent.isEmpty() ? "" : " No scenario scored: " + absent + ".";
  }

  public String noiseName() {
    return truthName + " noise";
  }

  public Ranking ranking() {
    return new Ranking(
        models, scenarios, study.manifest().sweptParameters(), study.manifest().seed());
  }
}
