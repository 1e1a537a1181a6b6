package org.flowtruth.model.mm1k;

import org.flowtruth.engine.Limit;
import org.flowtruth.model.shared.queueing.FixedPointSolver;
import org.flowtruth.model.shared.queueing.LinkCapping;
import org.flowtruth.model.shared.queueing.LossResponse;
import org.flowtruth.model.shared.queueing.NetworkState;
import org.flowtruth.model.shared.queueing.QueueState;
import org.flowtruth.model.shared.queueing.RoundTrips;
import org.flowtruth.scenario.Tcp;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/**
 * The fixed point of Ayesta, Avrachenkov, Altman, Barakat and Dube, "Simulation analysis and fixed
 * point approach for multiplexed TCP flows": the load at which the bottleneck's loss makes the
 * flows offer that load. Brent's method finds it in a few dozen passes over the hops.
 */
final class Mm1kSolver extends FixedPointSolver {
  private static final double TOLERANCE = 1e-8;
  private static final int MOST_EVALUATIONS = 500;

  /** Beyond the logarithm of any load that a valid scenario can offer. */
  private static final double WIDEST_LOG_LOAD = 70;

  private final int bottleneck;
  private final int places;
  private final boolean inBatches;
  private final LinkCapping capping;
  private final QueueState queue = new QueueState();
  private BatchLaw batches;
  private double batchedLoad;
  private int secondBottleneck = -1;

  Mm1kSolver(NetworkState state, int bottleneck, boolean inBatches) {
    super(state);
    this.bottleneck = bottleneck;
    this.inBatches = inBatches;
    places = state.scenario().network().link(bottleneck).queue().limitPackets() + 1;
    capping = new LinkCapping(state);
    batches = BatchLaw.empty(state.scenario().tcp());
  }

  /** Another channel that mice or datagrams overloaded, which ended the run; or -1. */
  int secondBottleneck() {
    return secondBottleneck;
  }

  @Override
  protected boolean findFixedPoint() {
    updateFlows();
    if (state.offeredBps(bottleneck) == 0) {
      return true;
    }
    if (inBatches) {
      collectBatches();
    }
    // A deep queue fills within 1/K of a load of 1; asinh(K ln load) spreads that range out.
    double widest = Math.log(2 * WIDEST_LOG_LOAD * places);
    try {
      double root =
          new BrentSolver(1e-15, 1e-13, 0).solve(MOST_EVALUATIONS, this::excess, -widest, widest);
      return Math.abs(excess(root)) <= TOLERANCE && hasOneBottleneck();
    } catch (MathRuntimeException e) {
      return false;
    }
  }

  private void updateFlows() {
    state.updateFlows();
    capping.apply(bottleneck);
  }

  /** Mixes the batch laws of the flows of short transfers, by what they send at empty queues. */
  private void collectBatches() {
    Tcp tcp = state.scenario().tcp();
    batches = BatchLaw.empty(tcp);
    batchedLoad = 0;
    for (int f = 0; f < state.flowCount(); f++) {
      LossResponse source = state.source(f);
      if (state.members(f) > 0 && source.makesTransfers()) {
        double packets = state.members(f) * state.sendRate(f);
        batches.add(BatchLaw.ofSlowStart(tcp, source.sizes()), packets);
        batchedLoad += packets * source.wireBits() / state.capacityBps(bottleneck);
      }
    }
  }

  /** The logarithm of the load that the flows offer, over the load that set the queue. */
  private double excess(double position) {
    double logLoad = Math.sinh(position) / places;
    if (batchedLoad > 0) {
      double share = Math.min(1, batchedLoad * Math.exp(Math.max(0, -logLoad)));
      BatchQueue.evaluate(batches.dilutedTo(share), logLoad, places, queue);
    } else {
      queue.setMm1k(logLoad, places);
    }
    state.setQueue(bottleneck, queue);
    updateFlows();
    return Math.log(state.offeredBps(bottleneck) / state.capacityBps(bottleneck)) - logLoad;
  }

  private boolean hasOneBottleneck() {
    for (int c = 0; c < state.channelCount(); c++) {
      if (c != bottleneck && state.offeredBps(c) > state.capacityBps(c) * (1 + TOLERANCE)) {
        secondBottleneck = c;
        return false;
      }
    }
    return true;
  }

  @Override
  protected boolean modelsQueue(int channel) {
    return channel == bottleneck;
  }

  @Override
  public Limit limit(int flow) {
    int channel = capping.cappedBy(flow);
    if (channel < 0) {
      return super.limit(flow);
    }
    RoundTrips trips = state.trips();
    for (int hop = trips.firstHop(flow); hop < trips.firstAckHop(flow); hop++) {
      if (trips.channel(hop) == channel) {
        return Limit.link(channel);
      }
    }
    return Limit.acks(channel);
  }
}
