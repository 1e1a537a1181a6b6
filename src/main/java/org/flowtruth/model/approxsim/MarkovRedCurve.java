package org.flowtruth.model.approxsim;

import org.flowtruth.model.shared.queueing.QueueState;
import org.flowtruth.model.shared.queueing.RedProfile;
import org.flowtruth.scenario.QueueDisc;

/**
 * The paper's Markovian RED (4.1): an M/M/1 queue of the accepted packets, whose mean length lies
 * on RED's profile. Going from the loss to the queue, and from there to the load, needs neither the
 * paper's quadratic nor its iteration for gentle RED. Below position 0 the queue is under minTh.
 *
 * @param spacing drops per nominal drop
 * @param faintLoss a loss that slows no flow: the scale on which loss sets in at position 0
 */
record MarkovRedCurve(QueueDisc.Red red, double spacing, double faintLoss) implements QueueCurve {
  @Override
  public void evaluate(double position, QueueState state) {
    double odds = position > 0 ? faintLoss * Math.expm1(position) : 0;
    state.accepted = 1 / (1 + odds);
    state.dropped = odds * state.accepted;
    state.packetsAhead =
        position > 0
            ? Math.min(red.limitPackets(), RedProfile.averagePackets(red, state.dropped / spacing))
            : red.minThPackets() * Math.exp(position);
    state.logLoad = Math.log1p(odds) - Math.log1p(1 / state.packetsAhead);
  }

  @Override
  public double positionAtLoad(double load) {
    double carried = Math.min(load, 0.95);
    return Math.min(-0.1, Math.log(carried / (1 - carried) / red.minThPackets()));
  }

  @Override
  public double positionAtLoss(double loss) {
    return Math.log1p(loss / faintLoss);
  }

  @Override
  public double congestedPackets() {
    return red.minThPackets();
  }
}
