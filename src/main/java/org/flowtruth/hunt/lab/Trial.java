package org.flowtruth.hunt.lab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;

/** A scenario with a model's prediction and ns-3's runs, all of them {@code OK}. */
public record Trial(Scenario scenario, Outcome prediction, Truth truth) {
  /** Below this error, about a tenth of a rate, a model counts as right. */
  public static final double TOLERANCE = 0.1;

  /** How many times ns-3's noise an error must reach to be confirmed. */
  public static final double NOISE_FACTOR = 3;

  public LogError error() {
    return truth.errorOf(prediction);
  }

  /** Zero for a single run, which {@link #confirms} nothing. */
  public LogError noise() {
    return truth.noise().orElse(new LogError(0, 0));
  }

  /** Whether the error is beyond the tolerance and well above the noise. */
  public boolean confirms(Metric metric) {
    return truth.replications().size() > 1
        && metric.of(error()) >= Math.max(TOLERANCE, NOISE_FACTOR * metric.of(noise()));
  }

  /** Positive when the model gives the flow too much. */
  public double signedError(int flow) {
    return truth.logRatio(flow, prediction.flows().get(flow).goodputBps());
  }

  public double error(int flow) {
    return Math.abs(signedError(flow));
  }

  public double noise(int flow) {
    return truth.noise(flow);
  }

  /** The flows by falling error. */
  public List<Integer> worstFlows() {
    return IntStream.range(0, scenario.flows().size())
        .boxed()
        .sorted(Comparator.comparingDouble(flow -> -error(flow)))
        .toList();
  }

  /** The index of the flow with this id, or -1. */
  public int flow(String id) {
    return scenario.flows().stream().map(Flow::id).toList().indexOf(id);
  }

  /** A figure's mean over the replications. */
  public double mean(ToDoubleFunction<Outcome> figure) {
    return truth.replications().stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The flow's goodput in each step of a run's measuring window; empty without a series. */
  public double[] goodputsBps(Outcome run, int flow) {
    String id = scenario.flows().get(flow).id();
    for (Series series : run.series()) {
      if (series.quantity() == Series.Quantity.GOODPUT_BPS && series.subject().equals(id)) {
        double startSeconds = scenario.measure().warmup().seconds();
        long to = Math.round((startSeconds + run.windowSeconds()) / series.stepSeconds());
        to = Math.min(to, series.values().length);
        long from = Math.min(to, Math.round(startSeconds / series.stepSeconds()));
        return Arrays.copyOfRange(series.values(), (int) from, (int) to);
      }
    }
    return new double[0];
  }

  /** The logarithm of the flow's goodput in the window's second half over that in its first. */
  public double drift(int flow) {
    return LogError.signed(
        mean(run -> halfBps(run, flow, 1)), mean(run -> halfBps(run, flow, 0)), truth.floorBps());
  }

  private double halfBps(Outcome run, int flow, int half) {
    double[] bps = goodputsBps(run, flow);
    return Arrays.stream(bps, half * bps.length / 2, (half + 1) * bps.length / 2)
        .average()
        .orElse(0);
  }
}
