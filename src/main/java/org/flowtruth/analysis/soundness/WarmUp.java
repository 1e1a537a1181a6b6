package org.flowtruth.analysis.soundness;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.Warning;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** Finds the endless flows that had not settled when a steady window opened. */
final class WarmUp {
  /** The share of the window that a flow's start may take up. */
  private static final double RAMP_SHARE = 0.05;

  /** Between the window's halves: for all flows together, and for one in every replication. */
  private static final double TOTAL_DRIFT = Math.log(1.25);

  private static final double FLOW_DRIFT = Math.log(2);

  /** With fewer, a flow's luck looks like a drift. */
  private static final int LEAST_RUNS_FOR_A_FLOW = 3;

  private static final int LEAST_SAMPLES = 4;
  private static final double LEAST_PACKETS = 200;

  /** Goodput in the window's two halves. */
  private record Halves(double firstBps, double secondBps) {
    Halves plus(Halves other) {
      return new Halves(firstBps + other.firstBps, secondBps + other.secondBps);
    }
  }

  private final Scenario scenario;
  private final Measure measure;
  private final List<Outcome> runs;

  WarmUp(Scenario scenario, List<Outcome> runs) {
    this.scenario = scenario;
    this.measure = scenario.measure();
    this.runs = runs;
  }

  Optional<Warning> warning() {
    if (measure.mode() != Measure.Mode.STEADY) {
      return Optional.empty();
    }
    // Where traffic comes or goes within the window, rates are meant to change.
    boolean constant =
        scenario.flows().stream()
            .allMatch(
                flow ->
                    lastsThroughout(flow)
                        && (flow.traffic() instanceof Traffic.Endless
                            || flow.traffic() instanceof Traffic.Udp));
    List<Map<String, Halves>> halves =
        constant ? runs.stream().map(this::halves).toList() : List.of();
    boolean allDrift =
        drifts(
            halves.stream()
                .map(run -> run.values().stream().reduce(new Halves(0, 0), Halves::plus))
                .toList(),
            TOTAL_DRIFT);
    return TruthChecks.naming(
        scenario,
        "short-warmup",
        "rates had not settled when the window opened; lengthen measure.warmup, well past measure.startJitter, and measure.duration if they swing slowly",
        f -> {
          Flow flow = scenario.flows().get(f);
          return flow.traffic() instanceof Traffic.Endless
              && lastsThroughout(flow)
              && (allDrift || isStillStarting(f) || driftsAlone(halves, flow.id()));
        });
  }

  private boolean lastsThroughout(Flow flow) {
    return flow.start().seconds() <= measure.warmup().seconds()
        && flow.stopSeconds() >= measure.endSeconds();
  }

  /** By the mean jitter, the handshake, and the doublings that its measured rate needs. */
  private boolean isStillStarting(int f) {
    double rttSeconds = scenario.baseRttSeconds(f);
    double bps =
        runs.stream().mapToDouble(run -> run.flows().get(f).goodputBps()).average().orElseThrow();
    double firstWindows =
        bps * rttSeconds / 8 / scenario.tcp().mssBytes() / scenario.tcp().initialWindowSegments();
    double rounds =
        (scenario.tcp().handshake() ? 1 : 0) + Math.log(Math.max(1, firstWindows)) / Math.log(2);
    double settledSeconds =
        scenario.flows().get(f).start().seconds()
            + measure.startJitter().seconds() / 2
            + rounds * rttSeconds;
    return settledSeconds - measure.warmup().seconds() > RAMP_SHARE * measure.duration().seconds();
  }

  private boolean driftsAlone(List<Map<String, Halves>> halves, String id) {
    return halves.size() >= LEAST_RUNS_FOR_A_FLOW
        && drifts(
            halves.stream().map(run -> run.getOrDefault(id, new Halves(0, 0))).toList(),
            FLOW_DRIFT);
  }

  /** Whether every run moves this far, and the same way. */
  private boolean drifts(List<Halves> ofRuns, double leastLogRatio) {
    double leastBps = LEAST_PACKETS * 8 * scenario.tcp().mssBytes() / measure.duration().seconds();
    var ratios =
        ofRuns.stream()
            .mapToDouble(run -> Math.log((run.secondBps + leastBps) / (run.firstBps + leastBps)))
            .summaryStatistics();
    return !ofRuns.isEmpty()
        && (ratios.getMin() > leastLogRatio || ratios.getMax() < -leastLogRatio);
  }

  private Map<String, Halves> halves(Outcome run) {
    Map<String, Integer> members = new HashMap<>();
    scenario.flows().forEach(flow -> members.put(flow.id(), flow.count()));
    Map<String, Halves> halves = new HashMap<>();
    for (Series series : run.series()) {
      int from = (int) Math.ceil(measure.warmup().seconds() / series.stepSeconds() - 1e-9);
      int to = series.values().length;
      if (series.quantity() == Series.Quantity.GOODPUT_BPS && to - from >= LEAST_SAMPLES) {
        int middle = (from + to) / 2;
        int count = members.getOrDefault(series.subject(), 0);
        halves.put(
            series.subject(),
            new Halves(count * mean(series, from, middle), count * mean(series, middle, to)));
      }
    }
    return halves;
  }

  private static double mean(Series series, int from, int to) {
    return Arrays.stream(series.values(), from, to).average().orElseThrow();
  }
}
