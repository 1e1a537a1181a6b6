package org.flowtruth.analysis.slowdown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** A truth's slowdowns in one bin, which a model's on the same flows are held against. */
public final class SlowdownTruth {
  private final Scenario scenario;
  private final SizeBin bin;
  private final int[] flows;
  private final double[] idealSeconds;
  private final List<Slowdowns> runs;
  private final Slowdowns mean;

  public SlowdownTruth(Truth truth, SizeBin bin) {
    this.bin = bin;
    scenario = truth.scenario();
    flows =
        IntStream.range(0, scenario.flows().size())
            .filter(
                f ->
                    truth.includes(f)
                        && scenario.flows().get(f).traffic() instanceof Traffic.Sized sized
                        && bin.holds(sized.size().bytes()))
            .toArray();
    idealSeconds =
        Arrays.stream(flows)
            .mapToDouble(f -> Completions.idealSeconds(truth.scenario(), f))
            .toArray();
    runs = truth.replications().stream().map(this::of).toList();
    mean = Slowdowns.mean(runs);
  }

  /** Slowdowns are scored only where every transfer is meant to finish. */
  public static boolean appliesTo(Scenario scenario) {
    return scenario.measure().mode() == Measure.Mode.ALL_COMPLETIONS;
  }

  /** The usual bins that hold a flow. */
  public static List<SlowdownTruth> byBin(Truth truth) {
    return SizeBin.USUAL.stream()
        .map(bin -> new SlowdownTruth(truth, bin))
        .filter(one -> one.flowCount() > 0)
        .toList();
  }

  public SizeBin bin() {
    return bin;
  }

  public int flowCount() {
    return flows.length;
  }

  /** The mean of the replications. */
  public Slowdowns mean() {
    return mean;
  }

  /** Of an outcome whose status is {@code OK}. */
  public Slowdowns of(Outcome outcome) {
    double[] slowdowns = new double[flows.length];
    for (int i = 0; i < flows.length; i++) {
      Double seconds = Completions.seconds(scenario, outcome, flows[i]);
      slowdowns[i] = seconds == null ? Double.POSITIVE_INFINITY : seconds / idealSeconds[i];
    }
    Arrays.sort(slowdowns);
    return new Slowdowns(slowdowns);
  }

  /** (predicted - true) / true; NaN if either side lacks the percentile. */
  public double error(Slowdowns predicted, int percent) {
    return predicted.percentile(percent) / mean.percentile(percent) - 1;
  }

  /** The gap between two runs' percentiles as a share of the true one; NaN for a single run. */
  public double noise(int percent) {
    return overPairs((a, b) -> Math.abs(a.percentile(percent) - b.percentile(percent)))
        / mean.percentile(percent);
  }

  public double distanceNoise() {
    return overPairs(Slowdowns::distanceTo);
  }

  private double overPairs(ToDoubleBiFunction<Slowdowns, Slowdowns> gap) {
    return IntStream.range(0, runs.size())
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.range(0, i).mapToDouble(j -> gap.applyAsDouble(runs.get(i), runs.get(j))))
        .average()
        .orElse(Double.NaN);
  }

  /** Why a percentile's error is missing; empty if it is there. */
  public String whyMissing(Slowdowns predicted, int percent) {
    if (!mean.supports(percent)) {
      return "p" + percent + " needs " + Slowdowns.fewestFlows(percent) + " flows";
    }
    return Double.isNaN(error(predicted, percent))
        ? "p" + percent + " falls among unfinished flows"
        : "";
  }

  /** These flows in up to so many bins of about equal count; flows of one size stay together. */
  public List<SlowdownTruth> groups(Truth truth, int count) {
    double[] bytes = sortedBytes();
    List<SlowdownTruth> groups = new ArrayList<>();
    double aboveBytes = 0;
    for (int group = 1; group <= count; group++) {
      double toBytes = bytes[(int) ((long) group * bytes.length / count) - 1];
      if (toBytes > aboveBytes) {
        groups.add(new SlowdownTruth(truth, new SizeBin("", aboveBytes, toBytes)));
      }
      aboveBytes = toBytes;
    }
    return groups;
  }

  public double medianBytes() {
    return sortedBytes()[flows.length / 2];
  }

  private double[] sortedBytes() {
    return Arrays.stream(flows)
        .mapToDouble(f -> ((Traffic.Sized) scenario.flows().get(f).traffic()).size().bytes())
        .sorted()
        .toArray();
  }
}
