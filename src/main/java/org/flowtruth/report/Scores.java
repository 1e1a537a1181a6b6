package org.flowtruth.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowtruth.analysis.ranking.Contest;
import org.flowtruth.analysis.ranking.Ranking;
import org.flowtruth.analysis.ranking.ScenarioScores;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.compare.Quantity;
import org.flowtruth.report.draw.Look;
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
 * @param truth what figures call the ground truth
 */
public record Scores(
    StudyResults study,
    List<String> models,
    List<ScenarioScores> scenarios,
    Styles styles,
    TruthName truth) {

  public static final String FLOOR_NOTE = "The floor is what a perfect model would score.";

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
      StudyResults study, List<String> models, Look look, Consumer<ScenarioResult> observer) {
    List<ScenarioScores> scenarios = new ArrayList<>();
    boolean allSimulated = true;
    for (int index : study.indices().toArray()) {
      ScenarioResult result = study.withoutSeries(index);
      scenarios.add(
          result.scores(
              index, study.manifest().scenarios().get(index), models, study.criterion().metric()));
      allSimulated &= !result.seeds().isEmpty();
      observer.accept(result);
    }
    TruthName truth =
        allSimulated ? study.engine().orElseThrow().engine() : new TruthName("truth", "truth");
    return new Scores(
        study,
        models,
        scenarios,
        new Styles(chosenModels(study, List.of()), truth.title(), look),
        truth);
  }

  public String truthName() {
    return truth.title();
  }

  /** The two that tables and figures show. */
  public List<Metric> metrics() {
    return study.criterion().metric().shown();
  }

  /** As in {@code against ns-3}, with the quantity unless it is goodput. */
  public String terms() {
    Quantity quantity = study.criterion().quantity();
    return (quantity == Quantity.GOODPUT ? "" : "in " + Spelling.of(quantity) + " ")
        + "against "
        + (truth.title().equals("truth") ? "the given truth" : truth.title());
  }

  public Contest contest() {
    return new Contest(models, study.criterion().metric(), study.manifest().seed());
  }

  public String floorName() {
    return truthName() + " floor";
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
    return truthName() + " noise";
  }

  public Ranking ranking() {
    return new Ranking(contest(), scenarios, study.manifest().sweptParameters());
  }
}
