package org.flowtruth.model.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Traffic;

/**
 * Finds the queues that can never fill (Liu et al., section 2.4): those whose capacity is at least
 * the most that their predecessors and their own senders can feed them. Removing one tightens the
 * bounds behind it, so the test repeats. Each round costs O(flows x hops).
 */
final class UnfilledQueues {
  private final PacketView view;
  private final boolean[] kept;

  // A feed is all that passes from one channel, or from the senders, to another channel.
  private final Map<Long, Integer> feedIndex = new HashMap<>();
  private final List<Feed> feeds = new ArrayList<>();
  private final int[][] feedOfHop;

  private record Feed(int channel, double boundPps) {}

  private UnfilledQueues(PacketView view) {
    this.view = view;
    kept = all(view);
    feedOfHop = new int[view.flowCount()][];
    double ackRatio = view.acksPerPacket() * view.ackSize();
    for (int f = 0; f < view.flowCount(); f++) {
      int[] loop = loop(view, f);
      feedOfHop[f] = new int[loop.length];
      feedOfHop[f][0] = feed(-1, loop[0], Double.POSITIVE_INFINITY);
      for (int hop = 1; hop < loop.length; hop++) {
        double ratio = hop == view.route(f).length ? ackRatio : 1;
        feedOfHop[f][hop] = feed(loop[hop - 1], loop[hop], ratio * view.capacityPps(loop[hop - 1]));
      }
    }
  }

  /** Every channel that is in use. */
  static boolean[] all(PacketView view) {
    boolean[] used = new boolean[view.channelCount()];
    for (int c = 0; c < used.length; c++) {
      used[c] = view.isUsed(c);
    }
    return used;
  }

  /** The channels that may queue, mark or lose something. */
  static boolean[] congestible(PacketView view) {
    UnfilledQueues reduction = new UnfilledQueues(view);
    boolean shrinking = true;
    while (shrinking) {
      shrinking = reduction.removeSome();
    }
    return reduction.kept;
  }

  /** The channels of a flow's data, then those of its ACKs. */
  static int[] loop(PacketView view, int flow) {
    int[] route = view.route(flow);
    int[] loop = Arrays.copyOf(route, view.isTcp(flow) ? 2 * route.length : route.length);
    for (int hop = route.length; hop < loop.length; hop++) {
      loop[hop] = Network.reverse(route[loop.length - 1 - hop]);
    }
    return loop;
  }

  private int feed(int from, int to, double boundPps) {
    return feedIndex.computeIfAbsent(
        (long) from * kept.length + to,
        key -> {
          feeds.add(new Feed(to, boundPps));
          return feeds.size() - 1;
        });
  }

  private boolean removeSome() {
    double[] peakPps = new double[feeds.size()];
    for (int f = 0; f < view.flowCount(); f++) {
      int[] loop = loop(view, f);
      double pps = sourcePeakPps(f);
      for (int hop = 0; hop < loop.length; hop++) {
        pps *= hop == view.route(f).length ? view.acksPerPacket() * view.ackSize() : 1;
        peakPps[feedOfHop[f][hop]] += pps;
        // A queue may give one flow all its capacity while it drains.
        double capacityPps = view.capacityPps(loop[hop]);
        pps = kept[loop[hop]] ? capacityPps : Math.min(pps, capacityPps);
      }
    }
    double[] inflowPps = new double[kept.length];
    for (int i = 0; i < peakPps.length; i++) {
      inflowPps[feeds.get(i).channel()] += Math.min(peakPps[i], feeds.get(i).boundPps());
    }
    boolean removed = false;
    for (int c = 0; c < kept.length; c++) {
      // AVQ marks below the capacity.
      boolean passive = view.wireLoss(c) == 0 && !(view.queue(c) instanceof QueueDisc.Avq);
      if (kept[c] && passive && inflowPps[c] <= view.capacityPps(c)) {
        kept[c] = false;
        removed = true;
      }
    }
    return removed;
  }

  private double sourcePeakPps(int flow) {
    if (view.flow(flow).traffic() instanceof Traffic.Mice) {
      return Double.POSITIVE_INFINITY;
    }
    return view.isTcp(flow)
        ? view.flow(flow).count() * view.maxWindowPackets() / view.baseRttSeconds(flow)
        : view.udpPps(flow);
  }
}
