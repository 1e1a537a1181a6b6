package org.flowtruth.model.mm1k;

import org.flowtruth.model.shared.queueing.Mm1kQueue;
import org.flowtruth.model.shared.queueing.QueueState;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The M[X]/M/1/K queue with partial acceptance: of a batch that does not fit, the rest is dropped.
 * The flow across the cut above state i gives {@code pi[i + 1] = rate * sum over j of pi[i - j] P(X
 * > j)}. That costs O(K) for each batch size, or less: once the states have become geometric, the
 * rest is summed in closed form.
 */
final class BatchQueue {
  private static final double RESCALE_ABOVE = 1e200;
  private static final double VANISHED = 1e-290;
  private static final double STEADY_RATIO = 1e-10;

  private final int places;
  private final int[] sizes;
  private final double[] batchRates;
  private final SlidingSum[] sums;

  /** The latest states' weights, as a ring: as many as a batch can overflow from. */
  private final double[] recent;

  private int top;
  private double ratio;
  private double busyWeight;
  private double idleWeight = 1;
  private double waitingWeight;

  private BatchQueue(BatchLaw law, double load, int places) {
    this.places = places;
    sizes = law.sizes();
    batchRates = new double[sizes.length];
    sums = new SlidingSum[sizes.length];
    int longest = 1;
    double packets = law.packets();
    for (int i = 0; i < sizes.length; i++) {
      batchRates[i] = load * law.weights()[i] / packets;
      int length = batchRates[i] > 0 ? Math.min(sizes[i], places + 1) : 1;
      sums[i] = new SlidingSum(length);
      longest = Math.max(longest, length);
    }
    recent = new double[longest];
    recent[0] = 1;
  }

  /** Fills in the state of a queue with this many places, the packet in service included. */
  static void evaluate(BatchLaw law, double logLoad, int places, QueueState state) {
    BatchQueue queue = new BatchQueue(law, Math.exp(logLoad), places);
    queue.climb();
    queue.summarize(logLoad, state);
  }

  private double weight(int state) {
    return recent[state % recent.length];
  }

  /** Weighs the states up to the last, or to where they are geometric or negligible. */
  private void climb() {
    int steady = 0;
    while (top < places && steady <= recent.length && weight(top) > VANISHED) {
      double current = weight(top);
      double next = 0;
      for (int i = 0; i < sums.length; i++) {
        next += batchRates[i] * sums[i].add(current);
      }
      if (Math.abs(next / current - ratio) <= STEADY_RATIO * ratio) {
        steady++;
      } else {
        steady = 0;
        ratio = next / current;
      }
      waitingWeight += top * next;
      busyWeight += next;
      recent[++top % recent.length] = next;
      if (next > RESCALE_ABOVE) {
        rescale(1 / next);
      }
    }
  }

  private void rescale(double factor) {
    idleWeight *= factor;
    busyWeight *= factor;
    waitingWeight *= factor;
    for (int i = 0; i < recent.length; i++) {
      recent[i] *= factor;
    }
    for (SlidingSum sum : sums) {
      sum.scale(factor);
    }
  }

  private void summarize(double logLoad, QueueState state) {
    // The states above the top are those of an M/M/1 queue with the places that are left.
    double tail = 0;
    double head = 1;
    double full = top == places ? weight(top) : 0;
    double tailWaiting = 0;
    if (top < places && weight(top) > VANISHED) {
      double logRatio = limitingLogRatio();
      int left = places - top - 1;
      head = Mm1kQueue.lossAtLog(-logRatio, left);
      tail = weight(top) * Math.exp(logRatio);
      full = tail * Mm1kQueue.lossAtLog(logRatio, left);
      tailWaiting = top + Mm1kQueue.meanPacketsAtLog(logRatio, left);
    }
    double busy = head * busyWeight + tail;
    double total = head * idleWeight + busy;
    double load = Math.exp(logLoad);
    state.logLoad = logLoad;
    state.dropped = full > 0 ? Math.min(1, full / total * overflowPerFullState() / load) : 0;
    state.accepted = state.dropped < 0.5 ? 1 - state.dropped : busy / total / load;
    state.packetsAhead = (head * waitingWeight + tail * tailWaiting) / busy;
  }

  /**
   * The measured ratio's rounding would be multiplied by the places left; its equation's is not.
   */
  private double limitingLogRatio() {
    double measured = Math.log(ratio);
    return new BrentSolver(1e-16, 1e-18, 0)
        .solve(200, this::imbalance, measured - 1e-6, measured + 1e-6);
  }

  /** By how much the flow up across a cut passes the flow down, were the states geometric. */
  private double imbalance(double logRatio) {
    double up = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (batchRates[i] > 0) {
        double states =
            logRatio == 0 ? sizes[i] : -Math.expm1(-sizes[i] * logRatio) / Math.expm1(logRatio);
        up += batchRates[i] * states;
      }
    }
    return up - 1;
  }

  /** The packets dropped in a service time, over the probability of a full queue. */
  private double overflowPerFullState() {
    double overflow = 0;
    for (int free = 0; free < recent.length && free <= top; free++) {
      double packets = 0;
      for (int i = 0; i < sizes.length; i++) {
        packets += batchRates[i] * Math.max(0, sizes[i] - free);
      }
      overflow += packets * (weight(top - free) / weight(top));
    }
    return overflow;
  }
}
