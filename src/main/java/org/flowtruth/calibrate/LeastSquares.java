package org.flowtruth.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.flowtruth.engine.Parameter;
import org.flowtruth.engine.RunException;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * Fits positive parameters by Levenberg and Marquardt's method, on their logarithms. A weak pull
 * towards the start keeps the problem regular; a parameter that this pull decides more than the
 * residuals do is reported as not determined, and the others are fitted again without it.
 */
final class LeastSquares {
  /** Moving a parameter by a factor of e costs as much as an error of 5% in one experiment. */
  private static final double PULL = 0.05;

  /** Wide enough to step over the kinks of max-min sharing. */
  private static final double DIFFERENCE = 0.02;

  /** Beyond a factor of 20,000 the cost is flat, and its curvature gives no interval. */
  private static final double WIDEST_HALF_INTERVAL = 10;

  private static final double COST_TOLERANCE = 1e-4;
  private static final double[] JUMPS = {1, -1, 0.3, -0.3, 0.1, -0.1};
  private static final int MOST_ESCAPES = 5;
  private static final int MOST_EVALUATIONS = 500;

  private final List<Parameter.Real> parameters;
  private final double[] start;
  private final UnaryOperator<double[]> residuals;
  private final int experiments;
  private double pull = PULL;
  private final List<Integer> free = new ArrayList<>();

  /**
   * The residuals take a value for each parameter; their squares, summed over an experiment, weigh
   * as one observation.
   */
  LeastSquares(
      List<Parameter.Real> parameters,
      double[] start,
      UnaryOperator<double[]> residuals,
      int experiments) {
    this.parameters = parameters;
    this.start = start;
    this.residuals = residuals;
    this.experiments = experiments;
    for (int p = 0; p < start.length; p++) {
      free.add(p);
    }
  }

  List<FittedParameter> fit() {
    // Leaving out what has no effect at all saves most of the model's runs.
    RealMatrix first = jacobian(new double[free.size()]);
    List<Integer> all = List.copyOf(free);
    free.removeIf(p -> first.getColumnVector(all.indexOf(p)).getNorm() < 1.0001 * PULL);
    while (!free.isEmpty()) {
      double[] moves = minimise(new double[free.size()]);
      for (int i = 0; i < MOST_ESCAPES && escape(moves); i++) {
        moves = minimise(moves);
      }
      RealMatrix inverse = inverseCurvature(moves);
      int loosest = 0;
      for (int i = 0; i < moves.length; i++) {
        loosest = inverse.getEntry(i, i) > inverse.getEntry(loosest, loosest) ? i : loosest;
      }
      if (PULL * PULL * inverse.getEntry(loosest, loosest) < 0.5 && moves.length < experiments) {
        // What is left needs no pull, which would only bias it.
        pull = PULL / 20;
        moves = minimise(moves);
        return estimates(moves, inverseCurvature(moves));
      }
      free.remove(loosest);
    }
    return estimates(new double[0], MatrixUtils.createRealIdentityMatrix(1));
  }

  private double[] minimise(double[] from) {
    var problem =
        new LeastSquaresBuilder()
            .start(from)
            .target(new double[pulledResiduals(from).length])
            .model(this::pulledResiduals, moves -> jacobian(moves).getData())
            .parameterValidator(this::withinBounds)
            .lazyEvaluation(true)
            .maxEvaluations(MOST_EVALUATIONS)
            .maxIterations(MOST_EVALUATIONS)
            .build();
    try {
      return new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(0.5)
          .withCostRelativeTolerance(COST_TOLERANCE)
          .withParameterRelativeTolerance(COST_TOLERANCE)
          .optimize(problem)
          .getPoint()
          .toArray();
    } catch (MathIllegalStateException e) {
      throw new RunException(
          "the fit did not converge (" + e.getMessage() + "); name fewer parameters with --fit");
    }
  }

  /** Takes the longer steps that lower the cost, since a kink can stop the descent early. */
  private boolean escape(double[] moves) {
    double first = cost(moves);
    double best = first;
    for (int i = 0; i < moves.length; i++) {
      for (double jump : JUMPS) {
        double was = moves[i];
        moves[i] = bounded(i, was + jump);
        double cost = cost(moves);
        if (cost < best) {
          best = cost;
        } else {
          moves[i] = was;
        }
      }
    }
    return best < (1 - 10 * COST_TOLERANCE) * first;
  }

  private double cost(double[] moves) {
    return Arrays.stream(pulledResiduals(moves)).map(r -> r * r).sum();
  }

  private RealVector withinBounds(RealVector moves) {
    RealVector bounded = moves.copy();
    for (int i = 0; i < free.size(); i++) {
      bounded.setEntry(i, bounded(i, moves.getEntry(i)));
    }
    return bounded;
  }

  private double bounded(int i, double move) {
    return Math.log(value(i, move) / start[free.get(i)]);
  }

  private double value(int i, double move) {
    Parameter.Real parameter = parameters.get(free.get(i));
    return Math.max(
        parameter.min(), Math.min(parameter.max(), start[free.get(i)] * Math.exp(move)));
  }

  private double[] values(double[] moves) {
    double[] values = start.clone();
    for (int i = 0; i < moves.length; i++) {
      values[free.get(i)] = value(i, moves[i]);
    }
    return values;
  }

  private double[] pulledResiduals(double[] moves) {
    double[] plain = residuals.apply(values(moves));
    double[] pulled = Arrays.copyOf(plain, plain.length + moves.length);
    for (int i = 0; i < moves.length; i++) {
      pulled[plain.length + i] = pull * moves[i];
    }
    return pulled;
  }

  private RealMatrix jacobian(double[] moves) {
    double[][] columns = new double[moves.length][];
    for (int i = 0; i < moves.length; i++) {
      double[] above = moves.clone();
      double[] below = moves.clone();
      above[i] = bounded(i, moves[i] + DIFFERENCE);
      below[i] = bounded(i, moves[i] - DIFFERENCE);
      columns[i] = pulledResiduals(above);
      double[] lower = pulledResiduals(below);
      for (int row = 0; row < lower.length; row++) {
        columns[i][row] = (columns[i][row] - lower[row]) / (above[i] - below[i]);
      }
    }
    return MatrixUtils.createRealMatrix(columns).transpose();
  }

  private RealMatrix inverseCurvature(double[] moves) {
    RealMatrix slopes = jacobian(moves);
    return new QRDecomposition(slopes.transpose().multiply(slopes)).getSolver().getInverse();
  }

  private List<FittedParameter> estimates(double[] moves, RealMatrix inverse) {
    double[] values = values(moves);
    int freedom = experiments - moves.length;
    double variance = Arrays.stream(residuals.apply(values)).map(r -> r * r).sum() / freedom;
    double quantile = new TDistribution(freedom).inverseCumulativeProbability(0.975);
    List<FittedParameter> estimates = new ArrayList<>();
    for (int p = 0; p < values.length; p++) {
      int i = free.indexOf(p);
      FittedParameter.Interval interval = null;
      if (i >= 0) {
        double half = quantile * Math.sqrt(variance * inverse.getEntry(i, i));
        interval =
            half < WIDEST_HALF_INTERVAL
                ? new FittedParameter.Interval(value(i, moves[i] - half), value(i, moves[i] + half))
                : new FittedParameter.Interval(parameters.get(p).min(), parameters.get(p).max());
      }
      estimates.add(new FittedParameter(parameters.get(p).name(), start[p], values[p], interval));
    }
    return estimates;
  }
}
