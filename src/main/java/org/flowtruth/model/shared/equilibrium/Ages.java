package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** How old the connections are while they are measured, for the variants that remember a start. */
final class Ages {
  private Ages() {}

  /**
   * For each flow, the time from its start to the middle of the span in which it is measured.
   * Transfers are taken to last as long as they would alone, and those of mice and on-off sources
   * to be new.
   */
  static double[] seconds(Scenario scenario, double[] slowestSeconds) {
    Measure measure = scenario.measure();
    double[] ends = new double[slowestSeconds.length];
    double runEnd = measure.mode() == Measure.Mode.STEADY ? measure.endSeconds() : 0;
    for (int f = 0; f < ends.length; f++) {
      Flow flow = scenario.flows().get(f);
      ends[f] = Math.min(flow.stopSeconds(), measure.endSeconds());
      if (flow.traffic() instanceof Traffic.Sized sized) {
        double packets = flow.count() * sized.size().bytes() / scenario.tcp().mssBytes();
        ends[f] = Math.min(ends[f], flow.start().seconds() + packets * slowestSeconds[f]);
        runEnd = Math.max(runEnd, ends[f]);
      } else if (!(flow.traffic() instanceof Traffic.Endless)) {
        ends[f] = 0;
      }
    }
    double[] seconds = new double[ends.length];
    for (int f = 0; f < ends.length; f++) {
      double start = scenario.flows().get(f).start().seconds();
      double end = Math.min(ends[f], runEnd);
      double from = Math.min(end, Math.max(start, measure.warmup().seconds()));
      seconds[f] = Math.max(0, (from + end) / 2 - start);
    }
    return seconds;
  }
}
