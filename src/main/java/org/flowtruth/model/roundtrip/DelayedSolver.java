package org.flowtruth.model.roundtrip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.RateSolver;
import org.flowtruth.model.shared.equilibrium.EquilibriumSolver;

/** The equilibrium, with flows that join it some time after their start. */
final class DelayedSolver implements RateSolver {
  private final EquilibriumSolver solver;
  private final double[] delaySeconds;
  private final List<Integer> joined = new ArrayList<>();
  private IntConsumer firstSolved = flow -> {};

  DelayedSolver(EquilibriumSolver solver, double[] delaySeconds) {
    this.solver = solver;
    this.delaySeconds = delaySeconds;
  }

  /** Calls back with each flow, when the solver holds the first solution that includes it. */
  void whenFirstSolved(IntConsumer callback) {
    firstSolved = callback;
  }

  @Override
  public void setActive(int flow, boolean active) {
    solver.setActive(flow, active);
    if (active) {
      joined.add(flow);
    }
  }

  @Override
  public boolean solve() {
    if (!solver.solve()) {
      return false;
    }
    joined.forEach(firstSolved::accept);
    joined.clear();
    return true;
  }

  @Override
  public double goodputBps(int flow) {
    return solver.goodputBps(flow);
  }

  @Override
  public Limit limit(int flow) {
    return solver.limit(flow);
  }

  @Override
  public double startDelaySeconds(int flow) {
    return delaySeconds[flow];
  }

  @Override
  public Queues queues() {
    return solver;
  }
}
