import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.compare.Verdict;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;

/**
 * Tests the floor and the verdicts on floor.study.json's results: {@code java -cp
 * target/flowtruth.jar validation/floor/Floor.java DIR}. Each three runs in turn are the truth, and
 * the mean of all the others is a perfect model.
 */
public final class Floor {
  private static final int RUNS = 3;
  private static final double WRONG = 3 * Verdict.DEFAULT_TOLERANCE;

  /** The wrong models: too high, too low, and each of the two for every other flow. */
  private static final List<IntToDoubleFunction> FAULTS =
      List.of(f -> WRONG, f -> -WRONG, f -> f % 2 == 0 ? WRONG : -WRONG);

  private record Trial(Comparison perfect, List<Comparison> wrong) {}

  public static void main(String[] args) {
    StudyResults study = StudyResults.open(Path.of(args[0]));
    Map<String, List<Trial>> byRegime = new LinkedHashMap<>();
    for (ScenarioResult result : study.indices().mapToObj(study::withoutSeries).toList()) {
      byRegime
          .computeIfAbsent(result.swept().get("group"), group -> new ArrayList<>())
          .addAll(trials(result.scenario(), result.sheet().truthRuns()));
    }
    byRegime.put("all", byRegime.values().stream().flatMap(List::stream).toList());
    System.out.println(
        "regime,truths,floor_mean_log_err,mean_over_floor,max_over_floor,perfect_called_invalid,"
            + "perfect_called_valid,wrong_called_valid,wrong_called_invalid");
    byRegime.forEach(Floor::print);
  }

  private static List<Trial> trials(Scenario scenario, List<Outcome> runs) {
    List<Trial> trials = new ArrayList<>();
    for (int first = 0; first + RUNS <= runs.size(); first += RUNS) {
      Truth truth = new Truth(scenario, runs.subList(first, first + RUNS));
      List<Outcome> rest = new ArrayList<>(runs);
      rest.subList(first, first + RUNS).clear();
      Truth others = new Truth(scenario, rest);
      trials.add(
          new Trial(
              score(others, f -> 0, truth),
              FAULTS.stream().map(fault -> score(others, fault, truth)).toList()));
    }
    return trials;
  }

  private static Comparison score(Truth others, IntToDoubleFunction logError, Truth truth) {
    Scenario scenario = truth.scenario();
    List<FlowResult> flows =
        IntStream.range(0, scenario.flows().size())
            .mapToObj(
                f ->
                    FlowResult.of(
                        scenario.flows().get(f).id(),
                        others.goodputBps(f) * Math.exp(logError.applyAsDouble(f))))
            .toList();
    return Comparison.of(
        "", Outcome.ok(scenario.measure().duration().seconds(), flows, List.of()), truth);
  }

  private static void print(String regime, List<Trial> trials) {
    List<Comparison> perfect = trials.stream().map(Trial::perfect).toList();
    List<Comparison> wrong = trials.stream().flatMap(trial -> trial.wrong().stream()).toList();
    double floor = mean(perfect, row -> row.floor().mean());
    System.out.printf(
        Locale.ROOT,
        "%s,%d,%.4f,%.3f,%.3f,%.3f,%.3f,%.3f,%.3f%n",
        regime,
        trials.size(),
        floor,
        mean(perfect, row -> row.error().mean()) / floor,
        mean(perfect, row -> row.error().max()) / mean(perfect, row -> row.floor().max()),
        share(perfect, Verdict.Kind.INVALID),
        share(perfect, Verdict.Kind.VALID),
        share(wrong, Verdict.Kind.VALID),
        share(wrong, Verdict.Kind.INVALID));
  }

  private static double share(List<Comparison> rows, Verdict.Kind kind) {
    return mean(rows, row -> row.verdict().kind() == kind ? 1 : 0);
  }

  private static double mean(List<Comparison> rows, ToDoubleFunction<Comparison> figure) {
    return rows.stream().mapToDouble(figure).average().orElseThrow();
  }
}
