package org.flowtruth.model.approxsim;

import org.flowtruth.model.shared.numeric.Gmres;
import org.flowtruth.model.shared.queueing.LossResponse;
import org.flowtruth.model.shared.queueing.NetworkState;
import org.flowtruth.model.shared.queueing.QueueState;
import org.flowtruth.model.shared.queueing.RoundTrips;
import org.flowtruth.scenario.Network;

/**
 * How each channel's shortfall, ln(load on its curve / load offered), moves with the positions. It
 * is never stored: a product is two passes over the hops. Columns are divided by their diagonal
 * entry, which preconditions the solve.
 */
final class Jacobian implements Gmres.Operator {
  /** The relative step of the finite differences. */
  static final double NUDGE = 1e-6;

  private final NetworkState state;
  private final RoundTrips trips;
  private final double faintLoss;

  // By channel, for a unit of position. The hazard is -ln(1 - loss), which adds up along a path.
  private final double[] ownSlope;
  private final double[] hazardSlope;
  private final double[] waitSlope;
  private final double[] diagonal;

  // By flow: the fall of ln(rate) for a unit of hazard and for a second of RTT.
  private final double[] perHazard;
  private final double[] perSecond;

  private final double[] hopShare;
  private final double[] hazardChange;
  private final double[] waitChange;

  Jacobian(NetworkState state, double faintLoss) {
    this.state = state;
    this.faintLoss = faintLoss;
    trips = state.trips();
    int channels = state.channelCount();
    ownSlope = new double[channels];
    hazardSlope = new double[channels];
    waitSlope = new double[channels];
    diagonal = new double[channels];
    hazardChange = new double[channels];
    waitChange = new double[channels];
    perHazard = new double[state.flowCount()];
    perSecond = new double[state.flowCount()];
    hopShare = new double[trips.hopCount()];
  }

  /** Takes a channel's slopes from its states at a position and {@link #NUDGE} beyond. */
  void setSlopes(int channel, QueueState here, QueueState beyond) {
    ownSlope[channel] = (beyond.logLoad - here.logLoad) / NUDGE;
    double moreLoss =
        here.dropped < 0.5 ? beyond.dropped - here.dropped : here.accepted - beyond.accepted;
    hazardSlope[channel] = moreLoss / here.accepted / NUDGE;
    waitSlope[channel] =
        (beyond.packetsAhead - here.packetsAhead) * state.serviceSeconds(channel) / NUDGE;
  }

  /** Completes the matrix for the state's flows, with {@code damping} added to its diagonal. */
  void linearize(double[] damping) {
    for (int c = 0; c < diagonal.length; c++) {
      ownSlope[c] += damping[c];
      diagonal[c] = ownSlope[c];
    }
    for (int f = 0; f < perHazard.length; f++) {
      if (state.members(f) > 0) {
        differentiate(f);
        for (int hop = trips.firstHop(f); hop < trips.endHop(f); hop++) {
          int c = trips.channel(hop);
          double hazard = hop < trips.firstAckHop(f) ? hazardSlope[c] : 0;
          hopShare[hop] = state.hopBps(hop) > 0 ? state.hopBps(hop) / state.offeredBps(c) : 0;
          diagonal[c] += hopShare[hop] * (perHazard[f] * hazard + perSecond[f] * waitSlope[c]);
        }
      }
    }
    for (int c = 0; c < diagonal.length; c++) {
      diagonal[c] = Math.max(diagonal[c], damping[c]);
      ownSlope[c] /= diagonal[c];
      hazardSlope[c] /= diagonal[c];
      waitSlope[c] /= diagonal[c];
    }
  }

  private void differentiate(int flow) {
    LossResponse source = state.source(flow);
    double loss = state.loss(flow);
    double delivered = state.delivered(flow);
    double rtt = state.rttSeconds(flow);
    double rate = state.sendRate(flow);
    double hazard = NUDGE * (loss + faintLoss);
    double lossier = source.sendRate(loss + delivered * hazard, delivered * (1 - hazard), rtt);
    double slower = source.sendRate(loss, delivered, rtt * (1 + NUDGE));
    perHazard[flow] = rate > 0 ? (rate - lossier) / (rate * hazard) : 0;
    perSecond[flow] = rate > 0 ? (rate - slower) / (rate * rtt * NUDGE) : 0;
  }

  /** What a channel's entry of a solution must be divided by, to be a change of position. */
  double diagonal(int channel) {
    return diagonal[channel];
  }

  @Override
  public void multiply(double[] vector, double[] product) {
    for (int c = 0; c < vector.length; c++) {
      product[c] = ownSlope[c] * vector[c];
      hazardChange[c] = hazardSlope[c] * vector[c];
      waitChange[c] = waitSlope[c] * vector[c];
    }
    for (int f = 0; f < perHazard.length; f++) {
      if (state.members(f) == 0) {
        continue;
      }
      double hazard = 0;
      double seconds = 0;
      int first = trips.firstHop(f);
      for (int hop = first, end = trips.firstAckHop(f); hop < end; hop++) {
        int c = trips.channel(hop);
        hazard += hazardChange[c];
        seconds += waitChange[c] + waitChange[Network.reverse(c)];
      }
      double fall = perHazard[f] * hazard + perSecond[f] * seconds;
      for (int hop = first, end = trips.endHop(f); hop < end; hop++) {
        int c = trips.channel(hop);
        product[c] += hopShare[hop] * fall;
        fall += hazardChange[c];
      }
    }
  }
}
