package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.flowtruth.model.shared.numeric.Gmres;

/**
 * Finds where all residuals vanish, given that each is positive where its unknown should rise.
 *
 * <p>Sign steps (Riedmiller and Braun's Rprop, 1993) find each unknown's order of magnitude,
 * however flat or steep its residual. Pseudo-transient continuation (Kelley and Keyes, 1998) then
 * takes ever longer implicit steps along {@code dx/dt = residual}, which end as Newton's. The
 * Jacobian is never formed: GMRES needs only differences of residuals. Some hundreds of evaluations
 * of the residuals are usual, whatever the size of the system.
 */
final class RootFinder {
  /** The equations. */
  interface Residuals {
    void evaluate(double[] unknowns, double[] residuals);
  }

  static final double TOLERANCE = 1e-6;
  private static final double BOUND = 120;
  private static final double LONGEST_MOVE = 2;
  private static final double DIFFERENCE = 1e-7;
  private static final double SHORTEST_PART = 0.04;
  private static final double FOLLOWING = 0.3;
  private static final int ATTEMPTS = 8;
  private static final int SIGN_STEPS = 40;
  private static final int IMPLICIT_STEPS = 60;
  private static final int KRYLOV_STEPS = 80;

  private final Residuals equations;
  private final IntPredicate follows;
  private final double[] unknowns;
  private final double[] residuals;
  private final double[] trial;
  private final double[] trialResiduals;
  private final double[] move;
  private final Gmres gmres;
  private final Gmres.Operator implicitStep = this::multiply;
  private double timeStep;
  private boolean solvedBefore;

  /**
   * Starts from the given unknowns, and leaves each solution in them.
   *
   * @param follows true for an unknown whose residual is a target less the unknown itself
   */
  RootFinder(Residuals equations, double[] unknowns, IntPredicate follows) {
    this.follows = follows;
    this.equations = equations;
    this.unknowns = unknowns;
    residuals = new double[unknowns.length];
    trial = new double[unknowns.length];
    trialResiduals = new double[unknowns.length];
    move = new double[unknowns.length];
    gmres = new Gmres(unknowns.length, KRYLOV_STEPS);
  }

  /** On success, the last evaluation of the equations was at the solution. */
  boolean solve() {
    equations.evaluate(unknowns, residuals);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (attempt > 0 || !solvedBefore) {
        takeSignSteps(SIGN_STEPS << attempt);
      }
      if (takeImplicitSteps(IMPLICIT_STEPS * (attempt + 1))) {
        solvedBefore = true;
        return true;
      }
    }
    return false;
  }

  private void takeSignSteps(int steps) {
    Arrays.fill(move, 0);
    for (int step = 0; step < steps; step++) {
      for (int i = 0; i < unknowns.length; i++) {
        double last = Math.abs(move[i]);
        double length = last == 0 ? 0.5 : move[i] * residuals[i] > 0 ? 1.2 * last : 0.5 * last;
        move[i] = Math.copySign(Math.max(1e-4, Math.min(LONGEST_MOVE, length)), residuals[i]);
        if (follows.test(i)) {
          move[i] = Math.max(-1, Math.min(1, FOLLOWING * residuals[i]));
        }
        unknowns[i] = bounded(unknowns[i] + move[i]);
      }
      equations.evaluate(unknowns, residuals);
    }
  }

  private boolean takeImplicitSteps(int steps) {
    timeStep = 10;
    for (int step = 0; step < steps && !isSolved(); step++) {
      gmres.solve(implicitStep, residuals, 0.1, move);
      // A shorter move in the same direction costs far less than a new direction.
      double part = 1;
      double surprise = tryMove(part);
      while (!(surprise < 1) && part > SHORTEST_PART) {
        part /= 2;
        surprise = tryMove(part);
      }
      if (surprise < 1) {
        System.arraycopy(trial, 0, unknowns, 0, unknowns.length);
        System.arraycopy(trialResiduals, 0, residuals, 0, unknowns.length);
      }
      double growth = surprise < 0.3 ? 4 : surprise < 1 ? 1.5 : 1;
      timeStep = Math.min(1e9, timeStep * (part == 1 ? growth : Math.max(0.2, 1.5 * part)));
    }
    return isSolved();
  }

  /**
   * How far the residuals end from where the linearisation put them, over their size. A move may
   * raise them, as long as that was foreseen; one that lowers them is never too surprising.
   */
  private double tryMove(double part) {
    for (int i = 0; i < unknowns.length; i++) {
      trial[i] =
          bounded(unknowns[i] + part * Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, move[i])));
    }
    equations.evaluate(trial, trialResiduals);
    double missed = 0;
    for (int i = 0; i < unknowns.length; i++) {
      double miss = trialResiduals[i] - (1 - part) * residuals[i] - part * move[i] / timeStep;
      missed += miss * miss;
    }
    double before = Gmres.dot(residuals, residuals);
    double surprise = Math.sqrt(missed / before) / part;
    return Gmres.dot(trialResiduals, trialResiduals) < before ? Math.min(0.99, surprise) : surprise;
  }

  /** The product with the implicit step's matrix, I/dt - J. */
  private void multiply(double[] vector, double[] product) {
    for (int i = 0; i < unknowns.length; i++) {
      trial[i] = unknowns[i] + DIFFERENCE * vector[i];
    }
    equations.evaluate(trial, product);
    for (int i = 0; i < unknowns.length; i++) {
      product[i] = vector[i] / timeStep - (product[i] - residuals[i]) / DIFFERENCE;
    }
  }

  private boolean isSolved() {
    for (double residual : residuals) {
      if (!(Math.abs(residual) <= TOLERANCE)) {
        return false;
      }
    }
    return true;
  }

  private static double bounded(double unknown) {
    return Math.max(-BOUND, Math.min(BOUND, unknown));
  }
}
