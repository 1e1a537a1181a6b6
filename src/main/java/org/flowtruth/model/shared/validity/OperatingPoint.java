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
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** Each flow's mean state in the equilibrium, and who shares each channel. */
final class OperatingPoint {
  final Scenario scenario;
  private final Outcome outcome;
  private final double[] bulkMembers;
  private final double[] offeredBps;

  private OperatingPoint(Scenario scenario, Outcome outcome) {
    this.scenario = scenario;
    this.outcome = outcome;
    int channels = scenario.network().channelCount();
    bulkMembers = new double[channels];
    offeredBps = new double[channels];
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
      } else if (flow.traffic() instanceof Traffic.Mice mice) {
        offeredBps[channel] += flow.count() * mice.offeredBps();
      }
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

  double bulkMembers(int channel) {
    return bulkMembers[channel];
  }

  /** The payload that UDP and mice offer, whatever becomes of it. */
  double offeredBps(int channel) {
    return offeredBps[channel];
  }

  private FlowResult result(int f) {
    return outcome.flows().get(f);
  }
}
