package org.flowtruth.report.figure;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.RunMeans;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.report.Scores;
import org.flowtruth.report.draw.Styles;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.study.results.ScenarioResult;
import org.jspecify.annotations.Nullable;

/**
 * One scenario with a ground truth, as the figures that look into it need it.
 *
 * @param models those that were chosen and have an error here
 */
public record ScenarioFocus(
    ScenarioResult result, Truth truth, List<Scoresheet.Row> models, Styles styles) {
  public static ScenarioFocus of(Scores scores, ScenarioResult result) {
    List<Scoresheet.Row> models =
        scores.models().stream()
            .map(result.sheet()::row)
            .flatMap(Optional::stream)
            .filter(model -> model.comparison().error() != null)
            .toList();
    return new ScenarioFocus(result, result.truth().orElseThrow(), models, scores.styles());
  }

  public Scenario scenario() {
    return result.scenario();
  }

  String truthName() {
    return result.seeds().isEmpty() ? "truth" : result.sheet().truthName().title();
  }

  /** The flows, by their error summed over the models. */
  public List<Integer> flowsWorstFirst() {
    double[] errors = new double[scenario().flows().size()];
    for (Scoresheet.Row model : models) {
      double[] ratios = truth.errorsOf(model.outcome()).logRatios();
      for (int f = 0; f < errors.length && !truth.quantity().isOfLinks(); f++) {
        errors[f] += Double.isNaN(ratios[f]) ? 0 : Math.abs(ratios[f]);
      }
    }
    return IntStream.range(0, errors.length)
        .boxed()
        .sorted(Comparator.comparingDouble(f -> -errors[f]))
        .toList();
  }

  /** The flow with this id, or by default the worst. */
  int flow(@Nullable String id) {
    if (id == null) {
      return flowsWorstFirst().get(0);
    }
    return find("--flow", "flow", id, scenario().flows().stream().map(Flow::id).toList());
  }

  /** The channel with this label, or by default the flow's with the longest queue in the truth. */
  int channel(@Nullable String label, int flow) {
    Network network = scenario().network();
    if (label != null) {
      List<String> labels =
          IntStream.range(0, network.channelCount()).mapToObj(network::label).toList();
      return find("--link", "link", label, labels);
    }
    return Arrays.stream(scenario().route(flow))
        .boxed()
        .max(Comparator.comparingDouble(this::meanQueuePackets))
        .orElseThrow();
  }

  private double meanQueuePackets(int channel) {
    Double packets =
        meanOverRuns(
            run -> run.links().isEmpty() ? null : run.links().get(channel).meanQueuePackets());
    return packets == null ? 0 : packets;
  }

  private int find(String option, String noun, String name, List<String> known) {
    if (!known.contains(name)) {
      throw new InputException(
          option,
          "scenario \"" + scenario().name() + "\" has no " + noun + " \"" + name + "\"",
          Spelling.advice(name, known));
    }
    return known.indexOf(name);
  }

  /** Each channel's utilisation, as the mean over some runs; empty if they have no links. */
  static double[] utilizations(List<Outcome> runs) {
    double[] mean = new double[runs.stream().mapToInt(run -> run.links().size()).min().orElse(0)];
    for (Outcome run : runs) {
      List<LinkResult> links = run.links();
      Arrays.setAll(mean, c -> mean[c] + links.get(c).utilization() / runs.size());
    }
    return mean;
  }

  /** A figure's mean over the truth's replications; null if one of them lacks it. */
  @Nullable Double meanOverRuns(Function<Outcome, @Nullable Double> figure) {
    return RunMeans.of(truth.replications(), figure);
  }

  /** A name as the author wants it printed. */
  String labelled(String name) {
    return styles.look().labelled(name);
  }
}
