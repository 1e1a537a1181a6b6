package org.flowtruth.model.shared.equilibrium;

import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;

/**
 * The queues that a handshake meets: the first windows of flows that began to send before it ended.
 * Vegas takes that handshake's RTT as its base. Linear in the total length of the paths.
 */
final class FirstBursts {
  /** The logistic scale that matches the difference of two uniform delays, over their range. */
  private static final double JITTER_SCALE = 0.225;

  private FirstBursts() {}

  /** For each flow, the time that its path needs to send those windows; zeros if none is Vegas. */
  static double[] secondsMet(Scenario scenario, Paths paths, Channels channels) {
    double[] seconds = new double[scenario.flows().size()];
    if (!scenario.variants().contains(Tcp.Variant.VEGAS)) {
      return seconds;
    }
    double[] members = new double[channels.count];
    double[] beginnings = new double[channels.count];
    for (int f = 0; f < seconds.length; f++) {
      for (int h = paths.first[f]; h < paths.first[f + 1]; h++) {
        members[paths.hops[h]] += bulkMembers(scenario, f);
        beginnings[paths.hops[h]] += bulkMembers(scenario, f) * beginning(scenario, paths, f);
      }
    }
    double scale = JITTER_SCALE * scenario.measure().startJitter().seconds() + 1e-6;
    for (int f = 0; f < seconds.length; f++) {
      double own = Math.min(1, bulkMembers(scenario, f));
      double begins = beginning(scenario, paths, f);
      for (int h = 2 * paths.first[f]; h < 2 * paths.first[f + 1]; h++) {
        boolean forward = h % 2 == 0;
        int c = paths.hops[h / 2] ^ (h % 2);
        double others = members[c] - (forward ? own : 0);
        if (others > 0) {
          double othersBegin = (beginnings[c] - (forward ? own * begins : 0)) / others;
          // The SYN crosses the path in the handshake's first half, its answer in the second.
          double passes = begins - (forward ? 0.75 : 0.25) * paths.propagationSeconds[f];
          double earlier = others / (1 + Math.exp((othersBegin - passes) / scale));
          seconds[f] += earlier * scenario.tcp().initialWindowSegments() * channels.dataSeconds[c];
        }
      }
    }
    return seconds;
  }

  private static double bulkMembers(Scenario scenario, int f) {
    Flow flow = scenario.flows().get(f);
    boolean bulk =
        flow.traffic() instanceof Traffic.Endless || flow.traffic() instanceof Traffic.Sized;
    return bulk ? flow.count() : 0;
  }

  /** When the handshake ends. */
  private static double beginning(Scenario scenario, Paths paths, int f) {
    return scenario.flows().get(f).start().seconds() + paths.propagationSeconds[f];
  }
}
