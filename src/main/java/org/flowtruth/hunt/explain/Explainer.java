package org.flowtruth.hunt.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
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
  /** What all experiments together can cost, at the usual replications. */
  public static final int MOST_RUNS = 8 * Lab.REPLICATIONS;

  /** Roots come before what they bring about: reverse data causes stalls, and stalls idle links. */
  private static final List<Probe> PROBES =
      List.of(
          new CrossTrafficProbe(),
          new PhaseProbe(),
          new TimeoutProbe(),
          new SlowStartProbe(),
          new QueueingDelayProbe(),
          new RttProbe(),
          new UnusedPathProbe());

  private Explainer() {}

  /** The causes whose symptoms a flow shows; this takes no run. */
  public static List<Cause> suspected(Trial trial, int flow) {
    Suspect suspect = new Suspect(trial, flow);
    return PROBES.stream()
        .filter(probe -> probe.symptom(suspect).isPresent())
        .map(Probe::cause)
        .toList();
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
    List<Warning> warnings = lab.model().warnings(trial.scenario());
    List<Integer> flows = trial.worstFlows();
    double worstError = trial.error(flows.get(0));
    Optional<Integer> wrong =
        flows.stream()
            .filter(flow -> trial.error(flow) >= worstError / 2 && isReal(trial, flow))
            .findFirst();
    if (wrong.isEmpty()) {
      Cause cause = worstError < Trial.TOLERANCE ? Cause.NONE : Cause.NOISE;
      return new Explanation(model, trial, flows.get(0), cause, List.of(), warnings);
    }
    List<Check> checks = checker.apply(new Suspect(trial, wrong.get()));
    Cause cause =
        checks.stream()
            .filter(check -> check.verdict().compareTo(Check.Verdict.OBSERVED) <= 0)
            .min(Comparator.comparing(Check::verdict))
            .map(Check::cause)
            .orElse(Cause.UNKNOWN);
    return new Explanation(model, trial, wrong.get(), cause, checks, warnings);
  }

  /** The bar falls with more replications, as the uncertainty of their mean does. */
  private static boolean isReal(Trial trial, int flow) {
    double scale = Math.sqrt((double) Lab.REPLICATIONS / trial.truth().replications().size());
    double bar = Trial.NOISE_FACTOR * scale * trial.noise(flow);
    return trial.error(flow) >= Math.max(Trial.TOLERANCE, bar);
  }
}
