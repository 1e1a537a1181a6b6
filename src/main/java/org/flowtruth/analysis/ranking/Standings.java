package org.flowtruth.analysis.ranking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Models in order of MeanLogErr, on the scenarios that all ranked models scored.
 *
 * @param scenarios all that were considered
 * @param shared how many of them the errors are means over
 * @param entries best first, then the models that are not ranked
 * @param noise the truth's own on the shared scenarios, by {@link Metric}; empty if one lacks it
 */
public record Standings(
    List<ScenarioScores> scenarios, int shared, List<Entry> entries, List<MeanEstimate> noise) {
  /** Errors closer than this differ by rounding alone. */
  private static final double TIE = 1e-9;

  /** A model; {@code score} is null if it is not ranked. */
  public record Entry(int model, String label, @Nullable Score score) {}

  /**
   * A ranked model's figures.
   *
   * @param errors by {@link Metric}
   * @param worst its largest MaxLogErr
   * @param starvedFlows summed over the shared scenarios
   * @param behindBest its MeanLogErr less the best model's
   */
  public record Score(
      int rank,
      List<MeanEstimate> errors,
      double worst,
      int starvedFlows,
      MeanEstimate behindBest) {
    public MeanEstimate error(Metric metric) {
      return errors.get(metric.index());
    }
  }

  /** One model's error less another's, scenario by scenario. */
  public record Pair(String model, String other, Metric metric, MeanEstimate difference) {}

  /** Leaves out the models that scored least, until the rest share {@code fewestShared}. */
  static Standings of(
      List<String> labels, long seed, List<ScenarioScores> scenarios, int fewestShared) {
    List<Integer> ranked = new ArrayList<>(IntStream.range(0, labels.size()).boxed().toList());
    ranked.sort(Comparator.comparingInt(model -> -shared(scenarios, List.of(model)).size()));
    while (!ranked.isEmpty() && shared(scenarios, ranked).size() < fewestShared) {
      ranked.remove(ranked.size() - 1);
    }
    List<ScenarioScores> shared = ranked.isEmpty() ? List.of() : shared(scenarios, ranked);
    List<Entry> entries = new ArrayList<>();
    List<MeanEstimate> noise = List.of();
    if (!shared.isEmpty()) {
      Bootstrap bootstrap = bootstrap(labels, seed, shared);
      entries.addAll(rank(labels, ranked, shared, bootstrap));
      if (shared.stream().allMatch(scenario -> scenario.noise() != null)) {
        noise = estimates(bootstrap, labels.size());
      }
    }
    for (int model = 0; model < labels.size(); model++) {
      if (!ranked.contains(model)) {
        entries.add(new Entry(model, labels.get(model), null));
      }
    }
    return new Standings(scenarios, shared.size(), entries, noise);
  }

  private static List<ScenarioScores> shared(List<ScenarioScores> scenarios, List<Integer> models) {
    return scenarios.stream().filter(one -> models.stream().allMatch(one::isScored)).toList();
  }

  /** Two columns for each model, then two for the noise. */
  private static Bootstrap bootstrap(List<String> labels, long seed, List<ScenarioScores> shared) {
    int models = labels.size();
    double[][] table = new double[shared.size()][2 * models + 2];
    for (int s = 0; s < table.length; s++) {
      for (Metric metric : Metric.values()) {
        for (int model = 0; model < models; model++) {
          table[s][column(model, metric)] = shared.get(s).error(model, metric);
        }
        table[s][column(models, metric)] = shared.get(s).noise(metric);
      }
    }
    return new Bootstrap(table, seed);
  }

  private static int column(int model, Metric metric) {
    return 2 * model + metric.index();
  }

  private static List<MeanEstimate> estimates(Bootstrap bootstrap, int model) {
    return Arrays.stream(Metric.values()).map(m -> bootstrap.mean(column(model, m))).toList();
  }

  private static List<Entry> rank(
      List<String> labels, List<Integer> models, List<ScenarioScores> shared, Bootstrap bootstrap) {
    double[] means = new double[labels.size()];
    models.forEach(model -> means[model] = bootstrap.mean(column(model, Metric.MEAN)).mean());
    List<Integer> order =
        models.stream().sorted().sorted(Comparator.comparingDouble(m -> means[m])).toList();
    List<Entry> entries = new ArrayList<>();
    for (int model : order) {
      Score score =
          new Score(
              1 + (int) order.stream().filter(other -> means[other] < means[model] - TIE).count(),
              estimates(bootstrap, model),
              shared.stream().mapToDouble(one -> one.error(model, Metric.MAX)).max().orElseThrow(),
              shared.stream().mapToInt(one -> one.cells().get(model).starvedFlows()).sum(),
              bootstrap.difference(column(model, Metric.MEAN), column(order.get(0), Metric.MEAN)));
      entries.add(new Entry(model, labels.get(model), score));
    }
    return entries;
  }

  public List<Entry> ranked() {
    return entries.stream().filter(entry -> entry.score() != null).toList();
  }

  /** Each ranked model against each that is ahead of it. */
  List<Pair> pairs(List<String> labels, long seed) {
    List<Entry> ranked = ranked();
    List<Pair> pairs = new ArrayList<>();
    if (ranked.size() < 2) {
      return pairs;
    }
    Bootstrap bootstrap =
        bootstrap(labels, seed, shared(scenarios, ranked.stream().map(Entry::model).toList()));
    for (Metric metric : Metric.values()) {
      for (int i = 0; i < ranked.size(); i++) {
        Entry ahead = ranked.get(i);
        for (Entry behind : ranked.subList(i + 1, ranked.size())) {
          MeanEstimate difference =
              bootstrap.difference(column(behind.model(), metric), column(ahead.model(), metric));
          pairs.add(new Pair(behind.label(), ahead.label(), metric, difference));
        }
      }
    }
    return pairs;
  }

  /** Whether a paired difference is more than the choice of scenarios explains. */
  public boolean separates(MeanEstimate difference) {
    return shared >= Bootstrap.FEWEST_TO_SEPARATE
        && (difference.low() > TIE || difference.high() < -TIE);
  }

  public int count(Entry entry, ScoreStatus status) {
    return (int)
        scenarios.stream().filter(one -> one.cells().get(entry.model()).status() == status).count();
  }
}
