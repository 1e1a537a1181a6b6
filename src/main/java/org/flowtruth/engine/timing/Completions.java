package org.flowtruth.engine.timing;

import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Completion times, and the least that each could be. */
public final class Completions {
  private Completions() {}

  /**
   * A flow's completion time, or null if it has none. A table that gives only the goodputs of an
   * {@code all-completions} run implies it.
   */
  public static @Nullable Double seconds(Scenario scenario, Outcome outcome, int f) {
    FlowResult result = outcome.flows().get(f);
    Flow flow = scenario.flows().get(f);
    if (result.completionSeconds() == null
        && outcome.links().isEmpty()
        && scenario.measure().mode() == Measure.Mode.ALL_COMPLETIONS
        && result.goodputBps() > 0
        && flow.traffic() instanceof Traffic.Sized sized) {
      double seconds = 8 * sized.size().bytes() / result.goodputBps();
      return flow.start().seconds() + seconds <= flow.stopSeconds() ? seconds : null;
    }
    return result.completionSeconds();
  }

  /**
   * The time from a sized flow's start to its last byte's arrival on an empty network, if all its
   * packets, headers included, are ready at once and every hop stores and forwards. NaN for other
   * flows.
   */
  public static double idealSeconds(Scenario scenario, int f) {
    if (!(scenario.flows().get(f).traffic() instanceof Traffic.Sized sized)) {
      return Double.NaN;
    }
    int mssBytes = scenario.tcp().mssBytes();
    double fullPackets = Math.ceil(sized.size().bytes() / mssBytes) - 1;
    double lastBits = 8 * (sized.size().bytes() - fullPackets * mssBytes + Tcp.HEADER_BYTES);
    double firstSentSeconds = 0;
    double slowestSeconds = 0;
    double lastSentSeconds = 0;
    for (int channel : scenario.route(f)) {
      double bps = scenario.network().capacityBps(channel);
      double fullSeconds = 8.0 * scenario.tcp().dataPacketBytes() / bps;
      firstSentSeconds += fullSeconds;
      slowestSeconds = Math.max(slowestSeconds, fullSeconds);
      // The last packet leaves a hop once it has come, and the full ones before it have left.
      double freeSeconds =
          fullPackets == 0 ? 0 : firstSentSeconds + (fullPackets - 1) * slowestSeconds;
      lastSentSeconds = Math.max(lastSentSeconds, freeSeconds) + lastBits / bps;
    }
    return scenario.latencySeconds(f) + lastSentSeconds;
  }
}
