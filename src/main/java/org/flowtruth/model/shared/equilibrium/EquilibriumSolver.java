package org.flowtruth.model.shared.equilibrium;

import java.util.Map;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RateSolver;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * The rates, queues and losses at which flows and channels agree; docs/models/roundtrip.md derives
 * the equations. One evaluation of them is linear in the total length of the paths, and each solve
 * starts from the last.
 */
public final class EquilibriumSolver implements RateSolver, RateSolver.Queues {
  /** A TCP flow's detail: its mean window between timeouts. */
  public static final String WINDOW = "window_packets";

  /** A TCP flow's detail: how far loss sets its window, from 0 to 1. */
  public static final String LOSS_DRIVEN = "loss_driven";

  /** A TCP flow's detail: the share of its time that it waits for timeouts. */
  public static final String TIMEOUT_SHARE = "timeout_share";

  /** The utilisation from which a channel's queue is a standing one. */
  private static final double FULL = 0.95;

  /** The share of its turn from which a fair queue is what holds a flow. */
  private static final double WHOLE_TURN = 0.85;

  private final Tcp tcp;
  private final Paths paths;
  private final Channels channels;
  private final Sources sources;
  private final Loads loads;
  private final RootFinder finder;

  /** The constants must declare {@link Constant#parameters}. */
  public EquilibriumSolver(Scenario scenario, Parameters constants) {
    tcp = scenario.tcp();
    paths = new Paths(scenario);
    channels = new Channels(scenario, paths, constants);
    sources = new Sources(scenario, paths, channels, constants);
    loads = new Loads(channels.count);
    finder = new RootFinder(this::evaluate, channels.firstGuess(), channels::followsTraffic);
  }

  /** The factor by which a window grows in one round of slow start. */
  public static double slowStartGrowth(Tcp tcp) {
    // Vegas counts ACKs; the others count the segments that these acknowledge.
    return tcp.variant() == Tcp.Variant.VEGAS ? 1 + 1.0 / tcp.delayedAckSegments() : 2;
  }

  private void evaluate(double[] unknowns, double[] residuals) {
    channels.apply(unknowns);
    sources.send(loads);
    channels.residuals(unknowns, loads, residuals);
  }

  @Override
  public void setActive(int flow, boolean active) {
    sources.active[flow] = active;
  }

  @Override
  public boolean solve() {
    sources.countActiveFlows();
    return finder.solve();
  }

  @Override
  public double goodputBps(int flow) {
    return 8.0 * tcp.mssBytes() * sources.goodputPackets[flow];
  }

  @Override
  public Limit limit(int flow) {
    double offered = sources.offeredPackets(flow);
    if (offered > 0 && sources.goodputPackets[flow] >= FULL * offered) {
      return Limit.DEMAND;
    }
    boolean byLoss = offered > 0 || sources.lossDriven[flow] > 0.5;
    Limit limit = Double.isNaN(sources.transferSeconds[flow]) ? Limit.WINDOW : Limit.DEMAND;
    double worst = 0;
    for (int h = paths.first[flow]; h < paths.first[flow + 1]; h++) {
      int c = paths.hops[h];
      double signals = channels.markHazard[c] + channels.wireHazard[c] + channels.overflowHazard[c];
      // A flow that has used its turn is held there, whatever the other channels signal.
      double turnUsed = channels.turnSeconds[c] * sources.goodputPackets[flow];
      if (turnUsed > WHOLE_TURN) {
        return Limit.link(paths.networkChannel(c));
      }
      double forward = byLoss ? signals : standingWaitSeconds(c);
      if (forward > worst) {
        worst = forward;
        limit = Limit.link(paths.networkChannel(c));
      }
      if (!byLoss && standingWaitSeconds(c ^ 1) > worst) {
        worst = standingWaitSeconds(c ^ 1);
        limit = Limit.acks(paths.networkChannel(c ^ 1));
      }
    }
    return limit;
  }

  private double standingWaitSeconds(int c) {
    return channels.busyShare[c] >= FULL ? channels.dataWaitSeconds[c] : 0;
  }

  @Override
  public Queues queues() {
    return this;
  }

  @Override
  public double rttSeconds(int flow) {
    return sources.rttSeconds[flow];
  }

  @Override
  public double flowLoss(int flow) {
    return sources.loss[flow];
  }

  @Override
  public double transferSeconds(int flow) {
    return sources.transferSeconds[flow];
  }

  @Override
  public Map<String, Double> flowDetails(int flow) {
    if (Double.isNaN(sources.rttSeconds[flow])) {
      return Map.of();
    }
    return Map.of(
        WINDOW, sources.windowPackets[flow],
        LOSS_DRIVEN, sources.lossDriven[flow],
        TIMEOUT_SHARE, sources.stalledShare[flow]);
  }

  @Override
  public double utilization(int channel) {
    int c = paths.ownChannel(channel);
    return c < 0 ? 0 : Math.min(1, channels.utilization(loads, c));
  }

  @Override
  public double queuePackets(int channel) {
    int c = paths.ownChannel(channel);
    if (c < 0) {
      return 0;
    }
    // The first packet that waits does so in the device, which is not the link's queue.
    double waiting = channels.metPackets[c] * utilization(channel);
    return waiting + Math.expm1(-waiting);
  }

  @Override
  public double channelLoss(int channel) {
    int c = paths.ownChannel(channel);
    double carried = c < 0 ? 0 : loads.dataPackets[c] + loads.ackPackets[c];
    if (carried == 0) {
      return 0;
    }
    double arrived =
        loads.refusedPackets[c]
            + loads.ecnPackets[c] / channels.ecnSurvival[c]
            + Math.max(0, carried - loads.ecnPackets[c]) / channels.plainSurvival[c];
    return Math.max(0, 1 - carried * channels.wireSurvival[c] / arrived);
  }
}
