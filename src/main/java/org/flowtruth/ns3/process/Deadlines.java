package org.flowtruth.ns3.process;

import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Time;

/** Decides when a run has hung. A slow run is safe for as long as it gets anywhere. */
final class Deadlines {
  // If this process was suspended or starved, so was the worker; that time is not held against it.
  private static final double LONGEST_TICK_SECONDS = 1;

  private final Ns3Settings settings;
  private double runSeconds;
  private double stalledSeconds;
  private double simulatedSeconds;
  private long steps;

  Deadlines(Ns3Settings settings) {
    this.settings = settings;
  }

  void advanced() {
    stalledSeconds = 0;
  }

  /** A heartbeat alone is no progress: a simulation can spin at one instant. */
  void heartbeat(double nowSimulatedSeconds, long nowSteps) {
    if (nowSimulatedSeconds > simulatedSeconds || nowSteps > steps) {
      advanced();
    }
    simulatedSeconds = nowSimulatedSeconds;
    steps = nowSteps;
  }

  void tick(double elapsedSeconds) throws WorkerFault {
    runSeconds += Math.min(elapsedSeconds, LONGEST_TICK_SECONDS);
    stalledSeconds += Math.min(elapsedSeconds, LONGEST_TICK_SECONDS);
    Time wallLimit = settings.wallLimit();
    if (wallLimit != null && runSeconds > wallLimit.seconds()) {
      throw WorkerFault.lasting("the run took over " + wallLimit + "; raise --run-timeout");
    }
    if (stalledSeconds > settings.stallLimit().seconds()) {
      throw WorkerFault.passing(
          "the worker made no progress for "
              + settings.stallLimit()
              + ", at "
              + new Time(simulatedSeconds)
              + " of simulated time");
    }
  }
}
