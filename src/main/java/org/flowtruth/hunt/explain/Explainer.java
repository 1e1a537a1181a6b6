package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowtruth.engine.Warning;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.task.InOrder;

/**
 * Finds why a model is wrong on a scenario's worst flow, as Velho et al. do by hand in sections 4
 * and 5 of "Flow-level network models: have we reached the limits?". Each cause that shows a
 * symptom costs one set of replications, and phase effects up to three.
 */
public final class Explainer {
  /** What the experiments on a scenario of bulk flows can cost, at the usual replications. */
  public static final int MOST_RUNS = 8 * Lab.REPLICATIONS;

  /** Roots come before what they bring about: reverse data causes stalls, and stalls idle links. */
  private static final List<Probe> PROBES =
      List.of(
          new CrossTrafficProbe(),
          new IncastProbe(),
          TrafficKindProbe.udp(),
          TrafficKindProbe.repeated(),
          new VariantProbe(Cause.MIXED_VARIANTS),
          new PhaseProbe(),
          new TimeoutProbe(),
          new SlowStartProbe(),
          new QueueingDelayProbe(),
          new RttProbe(),
          new WindowProbe(),
          new UnusedPathProbe(),
          new SlowHopProbe(),
          new VariantProbe(Cause.CONGESTION_CONTROL),
          new DisciplineProbe());

  private Explainer() {}

  /** The causes whose symptoms a flow shows; this takes no run. */
  public static List<Cause> suspected(Trial trial, int flow) {
    return suspected(new Suspect(trial, flow)).stream().map(Probe::cause).toList();
  }

  private static List<Probe> suspected(Suspect suspect) {
    return PROBES.stream().filter(probe -> probe.symptom(suspect).isPresent()).toList();
  }

  /** Whether queues stretch some flow's mean round trip beyond {@code minRto}. */
  public static boolean outlastsTimer(Trial trial) {
    Suspect any = new Suspect(trial, 0);
    return IntStream.range(0, trial.scenario().flows().size())
        .anyMatch(flow -> any.rttSeconds(flow) > trial.scenario().tcp().minRto().seconds());
  }

  /** Runs every experiment that has a symptom, all at once; the lab must afford them all. */
  public static Explanation explain(Trial trial, Lab lab) {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      return explain(
          trial,
          lab,
          suspect -> {
            List<Future<Check>> checks = new ArrayList<>();
            PROBES.forEach(probe -> checks.add(threads.submit(() -> probe.check(suspect, lab))));
            return checks.stream().map(InOrder::await).toList();
          });
    } finally {
      threads.shutdownNow();
    }
  }

  /**
   * The cause that {@link #explain} gives, with no experiment after the one that establishes it.
   */
  public static Explanation firstCause(Trial trial, Lab lab) {
    return explain(
        trial,
        lab,
        suspect -> {
          List<Check> checks = new ArrayList<>();
          for (Probe probe : PROBES) {
            Check check = probe.check(suspect, lab);
            checks.add(check);
            if (check.verdict() == Check.Verdict.ESTABLISHED) {
              break;
            }
          }
          return checks;
        });
  }

  private static Explanation explain(Trial trial, Lab lab, Function<Suspect, List<Check>> checker) {
    String model = lab.model().label();
    List<Warning> warnings = new ArrayList<>(lab.model().warnings(trial.scenario()));
    warnings.addAll(trial.prediction().warnings());
    Suspect suspect = new Suspect(trial, trial.culprit());
    if (!trial.isFaultReal(suspect.flow())) {
      Cause cause = suspect.error() < Trial.TOLERANCE ? Cause.NONE : Cause.NOISE;
      return new Explanation(model, trial, suspect.flow(), cause, List.of(), List.of(), warnings);
    }
    List<Check> checks = checker.apply(suspect);
    Optional<Cause> alone =
        checks.stream()
            .filter(check -> check.verdict().compareTo(Check.Verdict.OBSERVED) <= 0)
            .min(Comparator.comparing(Check::verdict))
            .map(Check::cause);
    Together together = new Together(suspect, suspected(suspect), lab);
    List<Check> chain = alone.isPresent() ? List.of() : together.chain(checks);
    Cause cause = alone.orElseGet(() -> together.leader(chain));
    return new Explanation(model, trial, suspect.flow(), cause, checks, chain, warnings);
  }
}
