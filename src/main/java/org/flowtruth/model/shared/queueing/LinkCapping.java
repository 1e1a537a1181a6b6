package org.flowtruth.model.shared.queueing;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * Link capping (Dutta et al., 4.4.1): while a channel is offered more than its capacity, the most
 * congested one scales its unscaled elastic flows down to what the others leave. One pass over the
 * H hops, and one over a channel's own each time that it comes to the top of a heap.
 */
public final class LinkCapping {
  /** What elastic flows keep of a channel that the others fill, so that their rate is not 0. */
  private static final double LEAST_SHARE = 1e-6;

  private final NetworkState state;
  private final RoundTrips trips;
  private final double[] freeBps;
  private final int[] cappedBy;

  private record Congestion(int channel, double ratio) implements Comparable<Congestion> {
    @Override
    public int compareTo(Congestion other) {
      return Double.compare(other.ratio, ratio);
    }
  }

  public LinkCapping(NetworkState state) {
    this.state = state;
    trips = state.trips();
    freeBps = new double[state.channelCount()];
    cappedBy = new int[state.flowCount()];
  }

  /**
   * Scales the state's rates down and brings its loads up to date.
   *
   * @param sparedChannel a channel that may stay overloaded, or -1
   */
  public void apply(int sparedChannel) {
    state.updateLoads();
    Arrays.fill(cappedBy, -1);
    Arrays.setAll(freeBps, state::capacityBps);
    for (int f = 0; f < cappedBy.length; f++) {
      if (!state.source(f).isElastic()) {
        reserve(f, 1);
      }
    }
    PriorityQueue<Congestion> worstFirst = new PriorityQueue<>();
    for (int c = 0; c < freeBps.length; c++) {
      if (c != sparedChannel && state.offeredBps(c) > state.capacityBps(c)) {
        worstFirst.add(new Congestion(c, congestion(c)));
      }
    }
    // Scaling never raises another channel's ratio, so a stale entry only comes up too early.
    while (!worstFirst.isEmpty()) {
      Congestion worst = worstFirst.remove();
      double ratio = congestion(worst.channel);
      if (ratio > 1 && ratio < worst.ratio) {
        worstFirst.add(new Congestion(worst.channel, ratio));
      } else if (ratio > 1) {
        scale(worst.channel, 1 / ratio);
      }
    }
    state.updateLoads();
  }

  /** The channel that scaled a flow down, or -1. */
  public int cappedBy(int flow) {
    return cappedBy[flow];
  }

  private boolean isUnscaled(int flow) {
    return cappedBy[flow] < 0 && state.members(flow) > 0 && state.source(flow).isElastic();
  }

  /** Summed afresh: rates may be 1e15 times a capacity, and a running difference would be noise. */
  private double congestion(int channel) {
    double unscaledBps = 0;
    for (int i = 0; i < trips.crossingCount(channel); i++) {
      int hop = trips.crossing(channel, i);
      if (isUnscaled(trips.flow(hop))) {
        unscaledBps += state.hopBps(hop);
      }
    }
    return unscaledBps / Math.max(freeBps[channel], LEAST_SHARE * state.capacityBps(channel));
  }

  private void scale(int channel, double factor) {
    for (int i = 0; i < trips.crossingCount(channel); i++) {
      int flow = trips.flow(trips.crossing(channel, i));
      if (isUnscaled(flow)) {
        cappedBy[flow] = channel;
        state.scaleRate(flow, factor);
        reserve(flow, factor);
      }
    }
  }

  private void reserve(int flow, double factor) {
    for (int hop = trips.firstHop(flow); hop < trips.endHop(flow); hop++) {
      freeBps[trips.channel(hop)] -= factor * state.hopBps(hop);
    }
  }
}
