package org.flowtruth.model.approxsim;

import org.flowtruth.model.shared.queueing.Mm1kQueue;
import org.flowtruth.model.shared.queueing.QueueState;

/**
 * Drop-tail as M/M/1/K (the paper's 4.1), at a load of {@code exp(sinh(position) / places)}.
 *
 * @param places K: the queue's limit, and the packet in service
 */
record DropTailCurve(double places) implements QueueCurve {
  /** Below this K ln(load), the queue is M/M/1 to rounding, which is much cheaper to evaluate. */
  private static final double NEVER_FULL = -50;

  @Override
  public void evaluate(double position, QueueState state) {
    double grown = Math.exp(position);
    double spread = (grown - 1 / grown) / 2;
    double logLoad = spread / places;
    if (spread - logLoad < NEVER_FULL) {
      state.logLoad = logLoad;
      state.dropped = 0;
      state.accepted = 1;
      state.packetsAhead = Mm1kQueue.unlimitedPacketsAtLog(logLoad);
    } else {
      state.setMm1k(logLoad, places);
    }
  }

  @Override
  public double positionAtLoad(double load) {
    return asinh(places * Math.log(Math.min(load, 0.95)));
  }

  @Override
  public double positionAtLoss(double loss) {
    double relative = places * loss;
    return asinh(relative > 1 ? relative - 1 : 1.4 * Math.log(relative));
  }

  @Override
  public double congestedPackets() {
    return places / 2;
  }

  private static double asinh(double value) {
    return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
  }
}
