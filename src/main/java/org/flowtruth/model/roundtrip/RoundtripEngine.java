package org.flowtruth.model.roundtrip;

import java.util.List;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Timeline;
import org.flowtruth.engine.Warning;
import org.flowtruth.model.shared.equilibrium.EquilibriumSolver;
import org.flowtruth.model.shared.transport.Transports;
import org.flowtruth.model.shared.validity.Validity;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/**
 * Runs the equilibrium on the timeline. What slow start costs a transfer depends on the rate that
 * it climbs to, so a first pass without slow start finds the rate that each meets when it begins.
 */
final class RoundtripEngine implements Engine {
  /** From this many transfers on, delays are rounded so that transfers begin in groups. */
  private static final int MANY_TRANSFERS = 64;

  private static final double DELAY_GRID = 0.05;

  private final Parameters constants;

  RoundtripEngine(Parameters constants) {
    this.constants = constants;
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    return Transports.otherOpening(scenario)
        .map(Outcome::unsupported)
        .orElseGet(() -> solve(scenario, options));
  }

  private Outcome solve(Scenario scenario, RunOptions options) {
    double[] delaySeconds = new double[scenario.flows().size()];
    Outcome firstPass = findDelays(scenario, delaySeconds);
    if (!firstPass.isOk()) {
      return firstPass;
    }
    EquilibriumSolver solver = new EquilibriumSolver(scenario, constants);
    return Timeline.run(scenario, new DelayedSolver(solver, delaySeconds), options);
  }

  private Outcome findDelays(Scenario scenario, double[] delaySeconds) {
    var starts =
        scenario.flows().stream()
            .filter(flow -> flow.traffic() instanceof Traffic.Sized)
            .mapToDouble(flow -> flow.start().seconds())
            .filter(start -> start < scenario.measure().endSeconds())
            .summaryStatistics();
    if (starts.getCount() == 0) {
      return Outcome.ok(0, List.of(), List.of());
    }
    EquilibriumSolver solver = new EquilibriumSolver(scenario, constants);
    DelayedSolver undelayed = new DelayedSolver(solver, new double[delaySeconds.length]);
    undelayed.whenFirstSolved(
        f -> {
          if (scenario.flows().get(f).traffic() instanceof Traffic.Sized sized) {
            double seconds = new SlowStart(scenario, f, solver).delaySeconds(sized.size().bytes());
            delaySeconds[f] = starts.getCount() < MANY_TRANSFERS ? seconds : rounded(seconds);
          }
        });
    Measure untilLastStart = Measure.steady(new Time(starts.getMax()), new Time(1e-6));
    return Timeline.run(scenario.withMeasure(untilLastStart), undelayed, RunOptions.of(0));
  }

  private static double rounded(double seconds) {
    return Math.exp(DELAY_GRID * Math.rint(Math.log(seconds) / DELAY_GRID));
  }

  @Override
  public List<Warning> warnings(Scenario scenario) {
    return Validity.check(scenario);
  }
}
