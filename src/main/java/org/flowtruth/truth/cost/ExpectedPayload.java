package org.flowtruth.truth.cost;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/**
 * Roughly what each flow will send in a whole run: the least of what it has to send, what its path
 * can carry, and its max-min share. Good for a forecast of time, and for nothing else.
 */
public final class ExpectedPayload {
  private static final Model SHARING = ModelCatalog.standard().resolve("lv08-cross");
  private static final double ROUND_TRIPS_PER_TRANSFER = 4;
  private static final double MOST_SECONDS = 1e7;
  private static final double MOST_BYTES = 1e15;

  private ExpectedPayload() {}

  /** For one member of each flow. */
  public static double[] payloadBytes(Scenario scenario) {
    boolean steady = scenario.measure().mode() == Measure.Mode.STEADY;
    Outcome shared = SHARING.run(asBulkTcp(scenario), RunOptions.of(1));
    double endSeconds = shared.isOk() ? shared.windowSeconds() : scenario.measure().endSeconds();
    double[] bytes = new double[scenario.flows().size()];
    for (int f = 0; f < bytes.length; f++) {
      Flow flow = scenario.flows().get(f);
      double seconds = activeSeconds(flow, endSeconds);
      bytes[f] = offeredBytes(scenario, f, seconds);
      if (flow.traffic() instanceof Traffic.Udp) {
        continue;
      }
      bytes[f] = Math.min(bytes[f], aloneBps(scenario, f) * seconds / 8);
      if (shared.isOk() && (steady || flow.traffic().kind().equals("tcp"))) {
        double shareBps = shared.flows().get(f).goodputBps();
        bytes[f] = Math.min(bytes[f], shareBps * (steady ? endSeconds : seconds) / 8);
      }
    }
    return bytes;
  }

  private static double activeSeconds(Flow flow, double endSeconds) {
    return Math.max(0, Math.min(endSeconds, flow.stopSeconds()) - flow.start().seconds());
  }

  private static double offeredBytes(Scenario scenario, int f, double seconds) {
    Traffic traffic = scenario.flows().get(f).traffic();
    if (traffic instanceof Traffic.Udp udp) {
      return udp.rate().bps() * seconds / 8;
    }
    if (traffic instanceof Traffic.Mice mice) {
      return mice.offeredBps() * seconds / 8;
    }
    if (traffic instanceof Traffic.OnOff onOff) {
      double transferSeconds = ROUND_TRIPS_PER_TRANSFER * 2 * scenario.latencySeconds(f);
      return onOff.sizeBytes().mean()
          * (1 + seconds / (onOff.thinkSeconds().mean() + transferSeconds));
    }
    return traffic instanceof Traffic.Sized sized ? sized.size().bytes() : MOST_BYTES;
  }

  /** A member's part of the bottleneck, or the square-root law of Mathis et al. on a lossy path. */
  private static double aloneBps(Scenario scenario, int f) {
    double loss = 0;
    double bottleneckBps = Double.POSITIVE_INFINITY;
    for (int channel : scenario.route(f)) {
      loss += scenario.network().link(channel).loss();
      bottleneckBps = Math.min(bottleneckBps, scenario.network().capacityBps(channel));
    }
    double windowPackets = Math.sqrt(1.5 / scenario.tcp().delayedAckSegments() / loss);
    return Math.min(
        bottleneckBps / scenario.flows().get(f).count(),
        8.0 * scenario.tcp().mssBytes() * windowPackets / (2 * scenario.latencySeconds(f)));
  }

  /** What max-min can solve: no loss, other traffic as TCP, and the warm-up measured too. */
  private static Scenario asBulkTcp(Scenario scenario) {
    Measure measure = scenario.measure();
    boolean steady = measure.mode() == Measure.Mode.STEADY;
    List<Flow> flows = new ArrayList<>(scenario.pinnedFlows());
    for (int f = 0; f < flows.size(); f++) {
      Flow flow = flows.get(f);
      if (!flow.traffic().kind().equals("tcp")) {
        double bytes = offeredBytes(scenario, f, activeSeconds(flow, measure.endSeconds()));
        Traffic whole = new Traffic.Sized(new Size(Math.max(1, Math.min(bytes, MOST_BYTES))));
        // Outside steady mode a transfer would move the end of the run.
        flows.set(
            f, steady ? flow.withTraffic(whole) : flow.withTraffic(Traffic.ENDLESS).withCount(1));
      }
    }
    Time end = new Time(Math.min(measure.endSeconds(), MOST_SECONDS));
    return new Scenario(
        scenario.name(),
        scenario.tcp(),
        scenario.links().stream().map(link -> link.withLoss(0)).toList(),
        flows,
        steady ? Measure.steady(Time.ZERO, end) : measure);
  }
}
