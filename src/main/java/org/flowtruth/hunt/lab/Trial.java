package org.flowtruth.hunt.lab;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.analysis.slowdown.SizeBin;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.analysis.slowdown.Slowdowns;
import org.flowtruth.compare.FlowErrors;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;

/** A model's prediction of a scenario beside one truth's runs of it, all of them {@code OK}. */
public final class Trial {
  /** Below this error, about a tenth of a rate, a model counts as right. */
  public static final double TOLERANCE = 0.1;

  /** How many times the truth's noise an error must reach to be confirmed. */
  public static final double NOISE_FACTOR = 3;

  private final TruthName truthName;
  private final Metric metric;
  private final Outcome prediction;
  private final Truth truth;
  private final FlowErrors flowErrors;
  private final double signedError;
  private final double noise;

  public Trial(TruthName truthName, Metric metric, Outcome prediction, Truth truth) {
    this.truthName = truthName;
    this.metric = metric;
    this.prediction = prediction;
    this.truth = truth;
    flowErrors = truth.errorsOf(prediction);
    if (!metric.isOfSlowdowns()) {
      signedError = metric.of(logError());
    } else if (SlowdownTruth.appliesTo(truth.scenario())) {
      signedError = slowdownError(slowdowns().of(prediction));
    } else {
      signedError = Double.NaN;
    }
    noise = truth.replications().size() > 1 && !Double.isNaN(signedError) ? metric.noise(truth) : 0;
  }

  private SlowdownTruth slowdowns() {
    return new SlowdownTruth(truth, SizeBin.ALL);
  }

  private double slowdownError(Slowdowns other) {
    SlowdownTruth own = slowdowns();
    return metric == Metric.WASSERSTEIN
        ? other.distanceTo(own.mean())
        : own.error(other, metric == Metric.P50 ? 50 : 99);
  }

  /** The same runs beside another prediction. */
  public Trial with(Outcome otherPrediction) {
    return new Trial(truthName, metric, otherPrediction, truth);
  }

  public TruthName truthName() {
    return truthName;
  }

  public Metric metric() {
    return metric;
  }

  public Scenario scenario() {
    return truth.scenario();
  }

  public Outcome prediction() {
    return prediction;
  }

  public Truth truth() {
    return truth;
  }

  public int replications() {
    return truth.replications().size();
  }

  /** By the metric; NaN if the scenario gives none. */
  public double error() {
    return Math.abs(signedError);
  }

  /** A percentile's error has a sign: negative where the model's slowdown is too low. */
  public double signedError() {
    return signedError;
  }

  /** By the metric; zero for a single run, which {@link #confirms} nothing. */
  public double noise() {
    return noise;
  }

  /** Whatever the metric. */
  public LogError logError() {
    return flowErrors.error().orElse(new LogError(Double.NaN, Double.NaN));
  }

  public LogError logNoise() {
    return truth.noise().orElse(new LogError(0, 0));
  }

  /** Whether the error is beyond the tolerance and well above the noise. */
  public boolean confirms() {
    return replications() > 1 && isReal(error(), noise);
  }

  /** The bar falls with more replications, as the uncertainty of their mean does. */
  private boolean isReal(double error, double itsNoise) {
    double scale = Math.sqrt((double) Lab.REPLICATIONS / replications());
    return error >= Math.max(TOLERANCE, NOISE_FACTOR * scale * itsNoise);
  }

  /** By the metric: how far another truth of the same scenario is from this one. */
  public double gapTo(Trial other) {
    return metric.isOfSlowdowns()
        ? Math.abs(slowdownError(other.slowdowns().mean()))
        : truth.errorsOf(other.truth).error().map(metric::of).orElse(Double.NaN);
  }

  /** The first of each kind that the truth's runs raised. */
  public List<Warning> truthWarnings() {
    Set<String> codes = new HashSet<>();
    return truth.replications().stream()
        .flatMap(run -> run.warnings().stream())
        .filter(warning -> codes.add(warning.code()))
        .toList();
  }

  /** The two figures behind each flow's error. */
  public FlowErrors flowErrors() {
    return flowErrors;
  }

  /** Positive when the model gives the flow too much; zero for a flow that is not scored. */
  public double signedError(int flow) {
    double logRatio = flowErrors.logRatios()[flow];
    return Double.isNaN(logRatio) ? 0 : logRatio;
  }

  public double error(int flow) {
    return Math.abs(signedError(flow));
  }

  public double noise(int flow) {
    return signedError(flow) == 0 ? 0 : truth.noise(flow);
  }

  /** What an experiment must remove and a step keep: the flow's error, or that of the slowdowns. */
  public double signedFault(int flow) {
    return metric.isOfSlowdowns() ? signedError : signedError(flow);
  }

  public double faultNoise(int flow) {
    return metric.isOfSlowdowns() ? noise : noise(flow);
  }

  public boolean isFaultReal(int flow) {
    return isReal(Math.abs(signedFault(flow)), faultNoise(flow));
  }

  /** The flow that stands for the error: the worst whose own is no noise, or else the worst. */
  public int culprit() {
    List<Integer> flows = worstFlows();
    double worst = error(flows.get(0));
    return flows.stream()
        .filter(flow -> error(flow) >= worst / 2 && isReal(error(flow), noise(flow)))
        .findFirst()
        .orElse(flows.get(0));
  }

  /** The flows by falling error. */
  public List<Integer> worstFlows() {
    return IntStream.range(0, scenario().flows().size())
        .boxed()
        .sorted(Comparator.comparingDouble(flow -> -error(flow)))
        .toList();
  }

  /** The index of the flow with this id, or -1. */
  public int flow(String id) {
    return scenario().flows().stream().map(Flow::id).toList().indexOf(id);
  }

  /** A figure's mean over the replications. */
  public double mean(ToDoubleFunction<Outcome> figure) {
    return truth.replications().stream().mapToDouble(figure).average().orElseThrow();
  }

  /** The flow's goodput in each step of a run's measuring window; empty without a series. */
  public double[] goodputsBps(Outcome run, int flow) {
    String id = scenario().flows().get(flow).id();
    for (Series series : run.series()) {
      if (series.quantity() == Series.Quantity.GOODPUT_BPS && series.subject().equals(id)) {
        double startSeconds = scenario().measure().warmup().seconds();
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
    if (goodputsBps(truth.replications().get(0), flow).length < 2) {
      return 0;
    }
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
