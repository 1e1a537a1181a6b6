package org.flowtruth.compare;

import java.util.List;
import java.util.Optional;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;

/** What models are held against: each flow's mean goodput over the replications. */
public final class Truth {
  private final List<Outcome> replications;
  private final double[][] replicationBps;
  private final double[] meanBps;
  private final double floorBps;

  /** Takes one or more outcomes of the scenario, all {@code OK}. */
  public Truth(Scenario scenario, List<Outcome> replications) {
    int flows = scenario.flows().size();
    if (replications.isEmpty()
        || !replications.stream().allMatch(run -> run.flows().size() == flows)) {
      throw new IllegalArgumentException("a truth needs whole runs of " + scenario.name());
    }
    this.replications = List.copyOf(replications);
    replicationBps = replications.stream().map(Truth::goodputsBps).toArray(double[][]::new);
    meanBps = new double[flows];
    for (int f = 0; f < flows; f++) {
      for (double[] run : replicationBps) {
        meanBps[f] += run[f];
      }
      meanBps[f] /= replicationBps.length;
    }
    double windowSeconds =
        replications.stream().mapToDouble(Outcome::windowSeconds).average().orElseThrow();
    if (!(windowSeconds > 0)) {
      throw new IllegalArgumentException("a measuring window of " + windowSeconds + " s");
    }
    floorBps = 8.0 * scenario.tcp().mssBytes() / windowSeconds;
  }

  static double[] goodputsBps(Outcome outcome) {
    return outcome.flows().stream().mapToDouble(FlowResult::goodputBps).toArray();
  }

  public List<Outcome> replications() {
    return replications;
  }

  /** A flow's mean, before any floor. */
  public double goodputBps(int flow) {
    return meanBps[flow];
  }

  /** One segment over the measuring window: no rate counts for less in an error. */
  public double floorBps() {
    return floorBps;
  }

  /** The worst that befell a flow in any replication. */
  public FlowStatus status(int flow) {
    FlowStatus worst = FlowStatus.OK;
    for (Outcome run : replications) {
      FlowStatus status = run.flows().get(flow).status();
      worst = status.compareTo(worst) > 0 ? status : worst;
    }
    return worst;
  }

  /** The error of a prediction whose status is {@code OK}. */
  public LogError errorOf(Outcome prediction) {
    return LogError.between(goodputsBps(prediction), meanBps, floorBps);
  }

  /** The natural logarithm of a predicted rate over the true one. */
  public double logRatio(int flow, double predictedBps) {
    return LogError.signed(predictedBps, meanBps[flow], floorBps);
  }

  /** One flow's part of {@link #noise()}; zero for a single replication. */
  public double noise(int flow) {
    double sum = 0;
    int runs = replicationBps.length;
    for (int i = 0; i < runs; i++) {
      for (int j = 0; j < i; j++) {
        sum +=
            Math.abs(LogError.signed(replicationBps[i][flow], replicationBps[j][flow], floorBps));
      }
    }
    return runs < 2 ? 0 : sum / (runs * (runs - 1) / 2.0);
  }

  /** One replication against another, averaged over all pairs; empty for a single one. */
  public Optional<LogError> noise() {
    double mean = 0;
    double max = 0;
    int pairs = 0;
    for (int i = 0; i < replicationBps.length; i++) {
      for (int j = 0; j < i; j++) {
        LogError error = LogError.between(replicationBps[i], replicationBps[j], floorBps);
        mean += error.mean();
        max += error.max();
        pairs++;
      }
    }
    return pairs == 0 ? Optional.empty() : Optional.of(new LogError(mean / pairs, max / pairs));
  }
}
