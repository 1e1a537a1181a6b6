package org.flowtruth.truth.cost;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.Run;
import org.flowtruth.truth.TruthEngine;

/**
 * How long a truth's missing runs would take on this machine.
 *
 * @param seconds of each missing run, longest first
 */
public record TimeForecast(int stored, List<Double> seconds) {
  // One bottleneck, two hops and some loss, for about half a second.
  private static final String PROBE =
      """
      {"format": 1,
       "links": [{"a": "a", "b": "r", "bandwidth": "40Mbps", "latency": "2ms"},
                 {"a": "r", "b": "b", "bandwidth": "8Mbps", "latency": "10ms"}],
       "flows": [{"id": "f", "from": "a", "to": "b", "count": 4}],
       "measure": {"warmup": "0s", "duration": "%s"}}""";

  /** Looks in the store, and times one short run unless nothing is missing. */
  public static TimeForecast of(Replicator simulations) {
    List<Run> missing = simulations.nextRound();
    double slowness = missing.isEmpty() ? 1 : slowness(simulations.engine());
    return new TimeForecast(
        simulations.reused(), missing.stream().map(run -> slowness * run.seconds()).toList());
  }

  /** This machine's time over the nominal one. */
  private static double slowness(TruthEngine engine) {
    // The first run pays for starting the worker.
    time(engine, ScenarioReader.parse(PROBE.formatted("1s")));
    Scenario probe = ScenarioReader.parse(PROBE.formatted("20s"));
    return time(engine, probe) / engine.nominalSeconds(probe);
  }

  private static double time(TruthEngine engine, Scenario scenario) {
    long startNanos = System.nanoTime();
    Outcome outcome = engine.run(scenario, new RunOptions(1, true), share -> {});
    if (!outcome.isOk()) {
      throw new RunException(engine.title() + " failed on a trial run: " + outcome.message());
    }
    return (System.nanoTime() - startNanos) / 1e9;
  }

  public TimeForecast plus(TimeForecast other) {
    return new TimeForecast(
        stored + other.stored,
        Stream.concat(seconds.stream(), other.seconds.stream())
            .sorted(Comparator.reverseOrder())
            .toList());
  }

  public double totalSeconds() {
    return seconds.stream().mapToDouble(Double::doubleValue).sum();
  }

  /** When the last run would end, if each goes to the worker that is free first. */
  public double wallSeconds(int workers) {
    PriorityQueue<Double> ends = new PriorityQueue<>(Collections.nCopies(workers, 0.0));
    seconds.forEach(run -> ends.add(ends.remove() + run));
    return Collections.max(ends);
  }
}
