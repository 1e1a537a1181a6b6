package org.flowtruth.analysis.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.jspecify.annotations.Nullable;

/**
 * Models in order of the ruling metric, on the scenarios that all ranked models scored.
 *
 * @param scenarios all that were considered, copies too
 * @param sharedScenarios those that the errors are means over, without copies
 * @param entries best first, then the models that are not ranked
 * @param noise with {@code floor}, the truth's own on the shared scenarios; empty if one lacks it
 */
public record Standings(
    Contest contest,
    List<ScenarioScores> scenarios,
    List<ScenarioScores> sharedScenarios,
    int topologies,
    List<Entry> entries,
    Map<Metric, MeanEstimate> noise,
    Map<Metric, MeanEstimate> floor) {
  /** Errors closer than this differ by rounding alone. */
  private static final double TIE = 1e-9;

  /** A model; {@code score} is null if it is not ranked. */
  public record Entry(int model, String label, @Nullable Score score) {}

  /**
   * A ranked model's figures.
   *
   * @param worst its largest MaxLogErr
   * @param starvedFlows summed over the shared scenarios
   * @param behindBest its error less the best model's
   */
  public record Score(
      int rank,
      Map<Metric, MeanEstimate> errors,
      double worst,
      int starvedFlows,
      MeanEstimate behindBest) {
    public MeanEstimate error(Metric metric) {
      return Objects.requireNonNull(errors.get(metric));
    }
  }

  /** One model's error less another's, scenario by scenario. */
  public record Pair(String model, String other, Metric metric, MeanEstimate difference) {}

  /** Leaves out the models that scored least, until the rest share {@code fewestShared}. */
  public static Standings of(Contest contest, List<ScenarioScores> scenarios, int fewestShared) {
    List<Integer> ranked =
        new ArrayList<>(IntStream.range(0, contest.models().size()).boxed().toList());
    ranked.sort(Comparator.comparingInt(model -> -shared(scenarios, List.of(model)).size()));
    while (!ranked.isEmpty() && shared(scenarios, ranked).size() < fewestShared) {
      ranked.remove(ranked.size() - 1);
    }
    List<ScenarioScores> shared = ranked.isEmpty() ? List.of() : shared(scenarios, ranked);
    Bootstrap bootstrap = new Bootstrap(shared, contest.seed());
    List<Entry> entries = new ArrayList<>(rank(contest, ranked, shared, bootstrap));
    for (int model = 0; model < contest.models().size(); model++) {
      if (!ranked.contains(model)) {
        entries.add(new Entry(model, contest.models().get(model), null));
      }
    }
    return new Standings(
        contest,
        scenarios,
        shared,
        bootstrap.topologies(),
        entries,
        means(contest, shared, bootstrap, ScenarioScores::noise),
        means(contest, shared, bootstrap, ScenarioScores::floor));
  }

  private static List<ScenarioScores> shared(List<ScenarioScores> scenarios, List<Integer> models) {
    return ScenarioScores.distinct(
        scenarios.stream().filter(one -> models.stream().allMatch(one::isScored)).toList());
  }

  /** Of each metric that every scenario has. */
  private static Map<Metric, MeanEstimate> means(
      Contest contest,
      List<ScenarioScores> shared,
      Bootstrap bootstrap,
      ToDoubleBiFunction<ScenarioScores, Metric> figure) {
    Map<Metric, MeanEstimate> means = new EnumMap<>(Metric.class);
    for (Metric metric : contest.metrics()) {
      if (!shared.isEmpty()
          && shared.stream().noneMatch(one -> Double.isNaN(figure.applyAsDouble(one, metric)))) {
        means.put(metric, bootstrap.mean(one -> figure.applyAsDouble(one, metric)));
      }
    }
    return means;
  }

  private static List<Entry> rank(
      Contest contest, List<Integer> models, List<ScenarioScores> shared, Bootstrap bootstrap) {
    Metric ruling = contest.metric();
    double[] means = new double[contest.models().size()];
    models.forEach(
        model ->
            means[model] =
                shared.stream()
                    .mapToDouble(one -> one.error(model, ruling))
                    .average()
                    .orElseThrow());
    List<Integer> order =
        models.stream().sorted().sorted(Comparator.comparingDouble(m -> means[m])).toList();
    List<Entry> entries = new ArrayList<>();
    for (int model : order) {
      Score score =
          new Score(
              1 + (int) order.stream().filter(other -> means[other] < means[model] - TIE).count(),
              means(contest, shared, bootstrap, (one, metric) -> one.error(model, metric)),
              shared.stream().mapToDouble(one -> one.error(model, Metric.MAX)).max().orElseThrow(),
              shared.stream().mapToInt(one -> one.cells().get(model).starvedFlows()).sum(),
              difference(bootstrap, model, order.get(0), ruling, order.size()));
      entries.add(new Entry(model, contest.models().get(model), score));
    }
    return entries;
  }

  /** The best is found by looking at all pairs, so its pairs too allow for all. */
  private static MeanEstimate difference(
      Bootstrap bootstrap, int model, int other, Metric metric, int models) {
    return bootstrap.signedMean(
        one -> one.error(model, metric) - one.error(other, metric),
        Math.max(1, models * (models - 1) / 2));
  }

  /** How many scenarios the errors are means over. */
  public int shared() {
    return sharedScenarios.size();
  }

  public List<Entry> ranked() {
    return entries.stream().filter(entry -> entry.score() != null).toList();
  }

  /** Each ranked model against each that is ahead of it. */
  public List<Pair> pairs() {
    List<Entry> ranked = ranked();
    Bootstrap bootstrap = new Bootstrap(sharedScenarios, contest.seed());
    List<Pair> pairs = new ArrayList<>();
    for (Metric metric : contest.metric().shown()) {
      for (int i = 0; i < ranked.size(); i++) {
        Entry ahead = ranked.get(i);
        for (Entry behind : ranked.subList(i + 1, ranked.size())) {
          pairs.add(
              new Pair(
                  behind.label(),
                  ahead.label(),
                  metric,
                  difference(bootstrap, behind.model(), ahead.model(), metric, ranked.size())));
        }
      }
    }
    return pairs;
  }

  /** Whether a paired difference is more than the choice of topologies explains. */
  public boolean separates(MeanEstimate difference) {
    return separates(difference, topologies);
  }

  public static boolean separates(MeanEstimate difference, int topologies) {
    return topologies >= Bootstrap.FEWEST_TO_SEPARATE
        && (difference.low() > TIE || difference.high() < -TIE);
  }

  public int count(Entry entry, ScoreStatus status) {
    return (int)
        scenarios.stream().filter(one -> one.cells().get(entry.model()).status() == status).count();
  }
}
