package org.flowtruth.model.shared.queueing;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RateSolver;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Timeline;
import org.flowtruth.engine.Warning;

/** A solver whose answer is a {@link NetworkState}: it turns that state into figures. */
public abstract class FixedPointSolver implements RateSolver, RateSolver.Queues {
  protected final NetworkState state;
  private final Set<String> backlogged = new LinkedHashSet<>();

  protected FixedPointSolver(NetworkState state) {
    this.state = state;
  }

  /** Brings the state from empty queues to the fixed point; false if that failed. */
  protected abstract boolean findFixedPoint();

  /** False for a channel of whose queue the model says nothing. */
  protected boolean modelsQueue(int channel) {
    return true;
  }

  /** Runs the state's scenario; a solver runs once. */
  public final Outcome run(RunOptions options) {
    Outcome outcome = Timeline.run(state.scenario(), this, options);
    if (backlogged.isEmpty() || !outcome.isOk()) {
      return outcome;
    }
    String message =
        "mice arrive faster than they can end, so there is no steady state: the loss and the"
            + " shares depend on the length of the run, and are rough";
    return outcome.plusWarnings(List.of(new Warning("overload", message, List.copyOf(backlogged))));
  }

  @Override
  public final void setActive(int flow, boolean active) {
    state.setActive(flow, active);
  }

  @Override
  public final boolean solve() {
    state.emptyQueues();
    if (!findFixedPoint()) {
      return false;
    }
    for (int f = 0; f < state.flowCount(); f++) {
      if (state.members(f) > 0 && isBacklogged(f)) {
        backlogged.add(state.scenario().flows().get(f).id());
      }
    }
    return true;
  }

  private boolean isBacklogged(int flow) {
    return state
        .source(flow)
        .isBacklogged(state.loss(flow), state.delivered(flow), state.rttSeconds(flow));
  }

  @Override
  public final double goodputBps(int flow) {
    return state.sendRate(flow) * state.delivered(flow) * state.source(flow).payloadBits();
  }

  @Override
  public Limit limit(int flow) {
    Limit.Kind kind =
        state.source(flow).limit(state.loss(flow), state.delivered(flow), state.rttSeconds(flow));
    if (kind != Limit.Kind.LINK) {
      return kind == Limit.Kind.WINDOW ? Limit.WINDOW : Limit.DEMAND;
    }
    RoundTrips trips = state.trips();
    int lossiest = trips.channel(trips.firstHop(flow));
    for (int hop = trips.firstHop(flow); hop < trips.firstAckHop(flow); hop++) {
      if (state.channelLoss(trips.channel(hop)) > state.channelLoss(lossiest)) {
        lossiest = trips.channel(hop);
      }
    }
    return Limit.link(lossiest);
  }

  @Override
  public final Queues queues() {
    return this;
  }

  @Override
  public final double rttSeconds(int flow) {
    return state.source(flow).ackBits() == 0 ? Double.NaN : state.rttSeconds(flow);
  }

  @Override
  public final double flowLoss(int flow) {
    return state.loss(flow);
  }

  @Override
  public final double transferSeconds(int flow) {
    return hasTransferTime(flow)
        ? state.source(flow).meanTransferSeconds(state.loss(flow), state.rttSeconds(flow))
        : Double.NaN;
  }

  @Override
  public final Map<String, Double> flowDetails(int flow) {
    return hasTransferTime(flow)
        ? state.source(flow).transferQuantiles(state.loss(flow), state.rttSeconds(flow))
        : Map.of();
  }

  private boolean hasTransferTime(int flow) {
    return state.source(flow).makesTransfers() && !isBacklogged(flow);
  }

  private double offeredLoad(int channel) {
    return state.offeredBps(channel) / state.capacityBps(channel);
  }

  @Override
  public final double utilization(int channel) {
    return Math.min(1, offeredLoad(channel) * state.accepted(channel));
  }

  /** Those that wait, by Little's law; the packet on the wire is not in the queue. */
  @Override
  public final double queuePackets(int channel) {
    return utilization(channel) * waitSeconds(channel) / state.serviceSeconds(channel);
  }

  private double waitSeconds(int channel) {
    return modelsQueue(channel) ? state.waitSeconds(channel) : Double.NaN;
  }

  @Override
  public final double channelLoss(int channel) {
    return state.offeredBps(channel) > 0 ? state.channelLoss(channel) : 0;
  }

  @Override
  public final Map<String, Double> channelDetails(int channel) {
    return Map.of("offered_load", offeredLoad(channel), "queue_delay_s", waitSeconds(channel));
  }
}
