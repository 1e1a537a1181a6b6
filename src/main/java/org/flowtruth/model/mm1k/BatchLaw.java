package org.flowtruth.model.mm1k;

import java.util.Arrays;
import org.flowtruth.model.shared.queueing.Pftk;
import org.flowtruth.model.shared.queueing.SizeLaw;
import org.flowtruth.scenario.Tcp;

/**
 * How often each size of batch arrives. Ayesta et al. take a batch for one window of a connection
 * in slow start: a transfer of j rounds gives each of its j windows a weight of 1/j.
 *
 * @param sizes in packets: 1, then the windows of slow start up to the largest window
 * @param weights in any unit, one for each size
 */
record BatchLaw(int[] sizes, double[] weights) {
  /** The law of the batches of transfers with these sizes. */
  static BatchLaw ofSlowStart(Tcp tcp, SizeLaw transfers) {
    int[] sizes = sizes(tcp);
    double[] weights = new double[sizes.length];
    int last = sizes.length - 1;
    double sentBytes = 0;
    for (int rounds = 1; rounds < last; rounds++) {
      double reachedBytes = sentBytes + (double) sizes[rounds] * tcp.mssBytes();
      double share = transfers.shareAbove(sentBytes) - transfers.shareAbove(reachedBytes);
      addTransfers(weights, rounds, share);
      sentBytes = reachedBytes;
    }
    // Longer transfers stay at the largest window. Their lengths are classed by factors of two.
    double roundBytes = (double) sizes[last] * tcp.mssBytes();
    double left = transfers.shareAbove(sentBytes);
    for (double more = 1; left > 0; more *= 2) {
      double longer = more > 1e15 ? 0 : transfers.shareAbove(sentBytes + more * roundBytes);
      addTransfers(weights, last - 1 + Math.ceil(0.75 * more), left - longer);
      left = longer;
    }
    return new BatchLaw(sizes, weights);
  }

  private static void addTransfers(double[] weights, double rounds, double share) {
    int last = weights.length - 1;
    for (int round = 1; round < last && round <= rounds; round++) {
      weights[round] += share / rounds;
    }
    weights[last] += share * Math.max(0, rounds - (last - 1)) / rounds;
  }

  /** No batches yet, of the sizes that this TCP can send. */
  static BatchLaw empty(Tcp tcp) {
    int[] sizes = sizes(tcp);
    return new BatchLaw(sizes, new double[sizes.length]);
  }

  private static int[] sizes(Tcp tcp) {
    int largest = (int) Pftk.of(tcp, 1).maxWindowPackets();
    int[] sizes = new int[Integer.SIZE];
    sizes[0] = 1;
    int count = 1;
    for (int window = tcp.initialWindowSegments(); window < largest; window *= 2) {
      sizes[count++] = window;
    }
    sizes[count++] = largest;
    return Arrays.copyOf(sizes, count);
  }

  /** The packets in all the batches, in the unit of the weights. */
  double packets() {
    double packets = 0;
    for (int i = 0; i < sizes.length; i++) {
      packets += sizes[i] * weights[i];
    }
    return packets;
  }

  /** Adds batches of another law of the same TCP, which hold this many packets in all. */
  void add(BatchLaw other, double packets) {
    double batches = packets / other.packets();
    for (int i = 0; i < sizes.length; i++) {
      weights[i] += batches * other.weights[i];
    }
  }

  /** This law, with single packets added until batches bring only this share of all packets. */
  BatchLaw dilutedTo(double share) {
    double[] diluted = weights.clone();
    diluted[0] += packets() * (1 - share) / share;
    return new BatchLaw(sizes, diluted);
  }
}
