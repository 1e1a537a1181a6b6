package org.flowtruth.analysis.soundness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.Numbers;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.scenario.Scenario;

/**
 * The flows on which a prediction is far from single runs of a packet engine. The distance is the
 * root mean square of the log ratios, so it is large where the model is biased and also where the
 * runs scatter, as no figure can then be trusted.
 */
public final class Suspects {
  /** Chosen on other seeds than those that score it; see docs/warnings.md. */
  public static final double FACTOR = 1.8;

  /** One run that starves a flow must not outweigh all the others. */
  private static final double MOST_LOG_RATIO = Math.log(4);

  private final Scenario scenario;
  private final Outcome prediction;
  private final List<double[]> logRatiosByRun = new ArrayList<>();

  public Suspects(Scenario scenario, Outcome prediction) {
    this.scenario = scenario;
    this.prediction = prediction;
  }

  /** The prediction, with only the validity warnings that a truth's runs bear out. */
  public static Outcome borneOut(Scenario scenario, Outcome prediction, List<Outcome> runs) {
    if (!prediction.isOk() || prediction.warnings().stream().noneMatch(Validity::isConjecture)) {
      return prediction;
    }
    Suspects suspects = new Suspects(scenario, prediction);
    runs.forEach(suspects::add);
    return prediction.withWarnings(suspects.narrowedWarnings());
  }

  /** Takes a run whose status is {@code OK}. */
  public void add(Outcome run) {
    logRatiosByRun.add(new Truth(scenario, List.of(run)).errorsOf(prediction).logRatios());
  }

  public int runs() {
    return logRatiosByRun.size();
  }

  /** The ids of the flows that are off by more than a factor, the worst first. */
  public List<String> beyond(double factor) {
    return indicesBeyond(factor).stream().map(f -> scenario.flows().get(f).id()).toList();
  }

  /** Such as "for f3 the model gives 1.9 to 4.2 times"; empty if there is no suspect. */
  public Optional<String> worstCase() {
    return indicesBeyond(FACTOR).stream()
        .findFirst()
        .map(
            f -> {
              double[] logs = logRatios(f);
              String least = Numbers.rounded(Math.exp(logs[0]), 2);
              String most = Numbers.rounded(Math.exp(logs[logs.length - 1]), 2);
              String range = least.equals(most) ? most : least + " to " + most;
              return "for " + scenario.flows().get(f).id() + " the model gives " + range + " times";
            });
  }

  /** The prediction's warnings, where a rule of validity names only suspects, as their reason. */
  public List<Warning> narrowedWarnings() {
    Set<String> suspects = new HashSet<>(beyond(FACTOR));
    List<Warning> warnings = new ArrayList<>();
    for (Warning warning : prediction.warnings()) {
      List<String> flows = warning.flows().stream().filter(suspects::contains).toList();
      if (!Validity.isConjecture(warning)) {
        warnings.add(warning);
      } else if (!flows.isEmpty()) {
        warnings.add(new Warning(warning.code(), warning.message(), flows));
      }
    }
    return warnings;
  }

  private List<Integer> indicesBeyond(double factor) {
    double[] distances =
        IntStream.range(0, scenario.flows().size()).mapToDouble(this::distance).toArray();
    return IntStream.range(0, distances.length)
        .filter(f -> distances[f] > Math.log(factor))
        .boxed()
        .sorted(Comparator.comparingDouble(f -> -distances[f]))
        .toList();
  }

  private double distance(int f) {
    double[] logs = logRatios(f);
    double squares = 0;
    for (double log : logs) {
      squares += Math.pow(Math.min(Math.abs(log), MOST_LOG_RATIO), 2);
    }
    return logs.length == 0 ? 0 : Math.sqrt(squares / logs.length);
  }

  /** In ascending order, of the runs in which the flow is scored. */
  private double[] logRatios(int f) {
    return logRatiosByRun.stream()
        .mapToDouble(logs -> logs[f])
        .filter(log -> !Double.isNaN(log))
        .sorted()
        .toArray();
  }
}
