package org.flowtruth.model.approxsim;

import org.flowtruth.model.shared.queueing.QueueState;

/**
 * The steady states of a queue, from idle to swamped, along one unbounded <em>position</em>. The
 * load itself would be a poor unknown: a deep queue goes from empty to full within a millionth of
 * it. A unit of position changes the load, the queue or the loss by a factor of about e.
 */
interface QueueCurve {
  /** Fills in the state at a position. Load, loss and delay never fall as the position rises. */
  void evaluate(double position, QueueState state);

  /** Roughly where the queue carries this load with little loss. */
  double positionAtLoad(double load);

  /** Roughly where the queue drops this share of packets. */
  double positionAtLoss(double loss);

  /** About how many packets wait when TCP fills the link. */
  double congestedPackets();
}
