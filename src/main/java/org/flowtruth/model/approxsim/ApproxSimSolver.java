package org.flowtruth.model.approxsim;

import java.util.Arrays;
import org.flowtruth.model.shared.numeric.Gmres;
import org.flowtruth.model.shared.queueing.FixedPointSolver;
import org.flowtruth.model.shared.queueing.LinkCapping;
import org.flowtruth.model.shared.queueing.NetworkState;
import org.flowtruth.model.shared.queueing.QueueState;

/**
 * The fixed point of Dutta, Goel and Heidemann, "Faster network design with scenario pre-filtering"
 * (2001): every channel is offered the load at which its queue gives the loss and delay that the
 * flows see. Link capping gives the first guess. The paper then repeats the substitution and
 * tolerates an error; here damped Newton steps, each a few passes over the hops, remove it.
 */
final class ApproxSimSolver extends FixedPointSolver {
  /** The most by which any channel's two loads may differ, relatively, at a fixed point. */
  private static final double TOLERANCE = 1e-8;

  private static final int MOST_STEPS = 1000;

  /** Reaches start afresh this often: in a flat valley they shrink until the steps only creep. */
  private static final int STEPS_PER_ROUND = 50;

  private static final int KRYLOV_STEPS = 150;
  private static final double LINEAR_TOLERANCE = 0.01;
  private static final double DAMPING = 0.3;
  private static final double FIRST_REACH = 2;
  private static final double SHORTEST_REACH = 1e-3;
  private static final double LONGEST_REACH = 4;

  /** A channel with less load than this has no queue to speak of. */
  private static final double LEAST_LOAD = 1e-12;

  private final QueueCurve[] curves;
  private final LinkCapping capping;
  private final Jacobian jacobian;
  private final Gmres gmres;
  private final QueueState here = new QueueState();
  private final QueueState beyond = new QueueState();
  private final boolean[] used;
  private final double[] position;
  private final double[] excess;
  private final double[] reach;
  private final double[] damping;
  private final double[] direction;
  private final double[] lastMove;

  ApproxSimSolver(NetworkState state, QueueCurve[] curves, double faintLoss) {
    super(state);
    this.curves = curves;
    capping = new LinkCapping(state);
    jacobian = new Jacobian(state, faintLoss);
    gmres = new Gmres(curves.length, KRYLOV_STEPS);
    used = new boolean[curves.length];
    position = new double[curves.length];
    excess = new double[curves.length];
    reach = new double[curves.length];
    damping = new double[curves.length];
    direction = new double[curves.length];
    lastMove = new double[curves.length];
  }

  @Override
  protected boolean findFixedPoint() {
    guess();
    for (int step = 0; step < MOST_STEPS; step++) {
      if (step % STEPS_PER_ROUND == 0) {
        Arrays.fill(reach, FIRST_REACH);
        Arrays.fill(lastMove, 0);
      }
      if (evaluate() <= TOLERANCE) {
        return true;
      }
      move();
    }
    return false;
  }

  /** A channel that caps flows starts at the loss that gives them their capped mean window. */
  private void guess() {
    state.updateFlows();
    capping.apply(-1);
    double[] members = new double[curves.length];
    double[] inFlight = new double[curves.length];
    for (int f = 0; f < state.flowCount(); f++) {
      int c = capping.cappedBy(f);
      if (c >= 0) {
        members[c] += state.members(f);
        inFlight[c] += state.members(f) * state.sendRate(f) * state.rttSeconds(f);
      }
    }
    for (int c = 0; c < curves.length; c++) {
      used[c] = state.offeredBps(c) > 0;
      if (members[c] > 0 && state.carriesData(c)) {
        double window = (inFlight[c] + curves[c].congestedPackets()) / members[c];
        position[c] = curves[c].positionAtLoss(1.5 / (window * window + 5));
      } else if (used[c]) {
        position[c] = curves[c].positionAtLoad(offeredLoad(c));
      }
    }
  }

  private double offeredLoad(int channel) {
    return state.offeredBps(channel) / state.capacityBps(channel) + LEAST_LOAD;
  }

  /** Sets each channel's excess, ln(load offered / load on its curve), and returns the largest. */
  private double evaluate() {
    for (int c = 0; c < curves.length; c++) {
      if (used[c]) {
        curves[c].evaluate(position[c], here);
        curves[c].evaluate(position[c] + Jacobian.NUDGE, beyond);
        state.setQueue(c, here);
        jacobian.setSlopes(c, here, beyond);
        excess[c] = -here.logLoad;
      } else {
        jacobian.setSlopes(c, here, here);
        excess[c] = 0;
      }
    }
    state.updateFlows();
    state.updateLoads();
    double worst = 0;
    for (int c = 0; c < curves.length; c++) {
      if (used[c]) {
        excess[c] += Math.log(offeredLoad(c));
        worst = Math.max(worst, Math.abs(excess[c]));
      }
    }
    return worst;
  }

  /**
   * Each channel has its own reach, which shrinks when it turns back and grows when it goes on. The
   * damping keeps it within that reach where its curve is flat, and vanishes at the fixed point.
   */
  private void move() {
    for (int c = 0; c < curves.length; c++) {
      damping[c] = DAMPING * (Math.abs(excess[c]) + TOLERANCE / 10) / reach[c];
    }
    jacobian.linearize(damping);
    gmres.solve(jacobian, excess, LINEAR_TOLERANCE, direction);
    for (int c = 0; c < curves.length; c++) {
      double move = direction[c] / jacobian.diagonal(c);
      if (move * lastMove[c] < 0 && Math.abs(move) > Math.abs(lastMove[c]) / 2) {
        reach[c] = Math.max(SHORTEST_REACH, reach[c] / 2);
      } else if (Math.abs(move) > reach[c] / 2) {
        reach[c] = Math.min(LONGEST_REACH, reach[c] * 1.5);
      }
      lastMove[c] = Math.max(-reach[c], Math.min(reach[c], move));
      position[c] += lastMove[c];
    }
  }
}
