package org.flowtruth.model.shared.validity;

import java.util.Map;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Timeline;
import org.flowtruth.model.shared.equilibrium.Constant;
import org.flowtruth.model.shared.equilibrium.EquilibriumSolver;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Each flow's mean state in the equilibrium, and who shares each channel. */
final class OperatingPoint {
  final Scenario scenario;
  private final Outcome outcome;
  private final double[] bulkMembers;
  private final double[] offeredBps;
  private final boolean[] hasRandomTraffic;
  private final double[] limitedMembers;
  private final double[] limitedWindows;
  private final double[] limitedRates;

  private OperatingPoint(Scenario scenario, Outcome outcome) {
    this.scenario = scenario;
    this.outcome = outcome;
    int channels = scenario.network().channelCount();
    bulkMembers = new double[channels];
    offeredBps = new double[channels];
    hasRandomTraffic = new boolean[channels];
    limitedMembers = new double[channels];
    limitedWindows = new double[channels];
    limitedRates = new double[channels];
    for (int f = 0; f < scenario.flows().size(); f++) {
      if (isMeasured(f)) {
        add(f);
      }
    }
  }

  /** Null if the equilibrium has no outcome, as when transfers outlast the time limit. */
  static @Nullable OperatingPoint of(Scenario scenario) {
    var solver = new EquilibriumSolver(scenario, new Parameters(Constant.parameters(), Map.of()));
    Outcome outcome = Timeline.run(scenario, solver, RunOptions.of(0));
    return outcome.isOk() ? new OperatingPoint(scenario, outcome) : null;
  }

  private void add(int f) {
    Flow flow = scenario.flows().get(f);
    for (int channel : scenario.route(f)) {
      if (isBulk(f)) {
        bulkMembers[channel] += flow.count();
      } else if (flow.traffic() instanceof Traffic.Udp udp) {
        offeredBps[channel] += flow.count() * udp.rate().bps();
      } else {
        hasRandomTraffic[channel] = true;
        if (flow.traffic() instanceof Traffic.Mice mice) {
          offeredBps[channel] += flow.count() * mice.offeredBps();
        }
      }
    }
    int bottleneck = lossBottleneck(f);
    if (bottleneck >= 0) {
      limitedMembers[bottleneck] += flow.count();
      limitedWindows[bottleneck] += flow.count() * windowPackets(f);
      limitedRates[bottleneck] += flow.count() * windowPackets(f) / rttSeconds(f);
    }
  }

  boolean isMeasured(int f) {
    return result(f).status() != FlowStatus.IDLE;
  }

  Traffic traffic(int f) {
    return scenario.flows().get(f).traffic();
  }

  boolean isTcp(int f) {
    return !(traffic(f) instanceof Traffic.Udp);
  }

  /** Whether each member is one TCP connection. */
  boolean isBulk(int f) {
    return traffic(f) instanceof Traffic.Endless || traffic(f) instanceof Traffic.Sized;
  }

  double rttSeconds(int f) {
    Double seconds = result(f).rttSeconds();
    return seconds == null ? 0 : seconds;
  }

  double loss(int f) {
    Double loss = result(f).loss();
    return loss == null ? 0 : loss;
  }

  double windowPackets(int f) {
    return result(f).details().getOrDefault(EquilibriumSolver.WINDOW, 0.0);
  }

  double timeoutShare(int f) {
    return result(f).details().getOrDefault(EquilibriumSolver.TIMEOUT_SHARE, 0.0);
  }

  /** For how long the flow both sends and is measured. */
  double measuredSeconds(int f) {
    Flow flow = scenario.flows().get(f);
    double warmup = scenario.measure().warmup().seconds();
    double end = Math.min(flow.stopSeconds(), warmup + outcome.windowSeconds());
    Double completion = result(f).completionSeconds();
    if (completion != null && isBulk(f)) {
      end = Math.min(end, flow.start().seconds() + completion);
    }
    return end - Math.max(warmup, flow.start().seconds());
  }

  /** The channel whose losses or marks set a bulk flow's window, or -1. */
  int lossBottleneck(int f) {
    FlowResult result = result(f);
    boolean byLoss = result.details().getOrDefault(EquilibriumSolver.LOSS_DRIVEN, 0.0) > 0.5;
    return isBulk(f) && byLoss && result.limit().kind() == Limit.Kind.LINK
        ? result.limit().channel()
        : -1;
  }

  /** Whether a bulk flow's data or ACKs are held up where another connection sends. */
  boolean sharesItsBottleneck(int f) {
    Limit limit = result(f).limit();
    int own = limit.kind() == Limit.Kind.LINK ? 1 : 0;
    return isBulk(f) && limit.channel() >= 0 && bulkMembers[limit.channel()] > own;
  }

  double bulkMembers(int channel) {
    return bulkMembers[channel];
  }

  /** The payload that UDP and mice offer, whatever becomes of it. */
  double offeredBps(int channel) {
    return offeredBps[channel];
  }

  boolean hasRandomTraffic(int channel) {
    return hasRandomTraffic[channel] || scenario.network().link(channel).loss() > 0;
  }

  /** The loop between a RED channel and the flows that it limits; null for another channel. */
  @Nullable RedLoop redLoop(int channel) {
    if (!(scenario.network().link(channel).queue() instanceof QueueDisc.Red red)) {
      return null;
    }
    Double queue = outcome.links().get(channel).meanQueuePackets();
    return new RedLoop(
        red,
        queue == null ? 0 : queue,
        scenario.network().capacityBps(channel) / (8.0 * scenario.tcp().dataPacketBytes()),
        limitedMembers[channel],
        limitedRates[channel],
        limitedWindows[channel] / limitedRates[channel]);
  }

  private FlowResult result(int f) {
    return outcome.flows().get(f);
  }
}
