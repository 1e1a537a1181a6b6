package org.flowtruth.hunt.lab;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;

/** A model's truths, under one budget. The first searches; the last ns-3 has the last word. */
public final class Jury {
  /** A search on a cheap truth may make this many runs for each of the budget's. */
  public static final int CHEAP_RUNS_PER_RUN = 50;

  /** Replications that are closer than this are one run, as far as a check of luck goes. */
  private static final double LEAST_NOISE = 0.01;

  private final List<Lab> labs;
  private final Lab judge;
  private final UnaryOperator<Scenario> asRun;
  private final Budget budget;
  private final int budgetRuns;

  public Jury(List<Referee> referees, Model model, Metric metric, long seed, int budgetRuns) {
    this.budgetRuns = budgetRuns;
    budget = new Budget(budgetRuns);
    labs = referees.stream().map(one -> new Lab(one, model, metric, seed, budget)).toList();
    int last =
        IntStream.range(0, labs.size())
            .filter(i -> labs.get(i).isDear())
            .max()
            .orElse(labs.size() - 1);
    judge = labs.get(last);
    asRun = referees.get(last).asRun();
  }

  public Lab labOf(Trial trial) {
    return labs.stream()
        .filter(lab -> lab.truth().equals(trial.truthName()))
        .findFirst()
        .orElseThrow();
  }

  public Lab searcher() {
    return labs.get(0);
  }

  public Lab judge() {
    return judge;
  }

  /** With what it leaves to the truth filled in, so that every engine gets the same scenario. */
  public Scenario asRun(Scenario scenario) {
    return asRun.apply(scenario);
  }

  public long cheapSearchRuns() {
    return (long) CHEAP_RUNS_PER_RUN * budgetRuns;
  }

  public int spentRuns() {
    return budget.spent();
  }

  public int remainingRuns() {
    return budget.remaining();
  }

  /** The most that {@link #rule} can cost. */
  public int runsOfARuling() {
    return (Lab.REPLICATIONS + 1) * (int) labs.stream().filter(Lab::isDear).count();
  }

  /** The messages of the dear runs that failed. */
  public List<String> failures() {
    return budget.failures();
  }

  /** Runs every truth on the seeds that confirm; {@code fault} hears why there is no ruling. */
  public Optional<Ruling> rule(Scenario scenario, int replications, Consumer<String> fault) {
    Outcome prediction = judge.predict(scenario);
    List<Lab> order = Stream.concat(Stream.of(judge), labs.stream()).distinct().toList();
    List<Lab.Pending> pending =
        order.stream().map(lab -> lab.confirming(scenario, prediction, replications)).toList();
    List<Attempt> attempts = pending.stream().map(Lab.Pending::await).toList();
    Trial decisive = attempts.get(0).trial();
    if (decisive == null) {
      fault.accept(attempts.get(0).fault());
      return Optional.empty();
    }
    List<Trial> trials = attempts.stream().map(Attempt::trial).filter(Objects::nonNull).toList();
    boolean anyConfirms = trials.stream().anyMatch(Trial::confirms);
    Optional<String> dispute = Optional.empty();
    for (int i = 1; i < order.size() && anyConfirms && dispute.isEmpty(); i++) {
      Trial other = attempts.get(i).trial();
      dispute =
          other == null ? Optional.of(attempts.get(i).fault()) : disagreement(decisive, other);
    }
    for (int i = 0; i < order.size() && decisive.confirms() && dispute.isEmpty(); i++) {
      dispute = frailty(order.get(i), attempts.get(i).orElseThrow());
    }
    return Optional.of(new Ruling(trials, dispute.orElse("")));
  }

  /** For work that cannot go on without a ruling. */
  public Ruling ruleOrThrow(Scenario scenario, int replications) {
    Consumer<String> stop =
        fault -> {
          throw new RunException(fault);
        };
    return rule(scenario, replications, stop).orElseThrow();
  }

  /** Present where two truths are further apart than half of the first one's error. */
  public static Optional<String> disagreement(Trial decisive, Trial other) {
    double gap = decisive.gapTo(other);
    return gap <= decisive.error() / 2
        ? Optional.empty()
        : Optional.of(
            "%s and %s are %s apart, and the error against %1$s is %s"
                .formatted(
                    decisive.truthName().title(),
                    other.truthName().title(),
                    FigureText.error(gap),
                    FigureText.error(decisive.error())));
  }

  /**
   * Replications that do not differ cannot show that an error is luck, such as one timing of
   * arrivals. It must then keep half of its size at slightly longer latencies; present if not.
   */
  public static Optional<String> frailty(Lab lab, Trial trial) {
    if (trial.noise() >= LEAST_NOISE) {
      return Optional.empty();
    }
    int flow = trial.culprit();
    Scenario scenario = trial.scenario();
    double packetSeconds = FlowPaths.packetSeconds(scenario, FlowPaths.narrowest(scenario, flow));
    Attempt attempt =
        lab.confirm(Edits.nudged(scenario, 1, packetSeconds / scenario.route(flow).length), 1);
    Trial nudged = attempt.trial();
    if (nudged != null && nudged.signedFault(flow) / trial.signedFault(flow) >= 0.5) {
      return Optional.empty();
    }
    return Optional.of(
        "the replications of %s do not differ, and with slightly longer latencies %s"
            .formatted(
                lab.truth().title(),
                nudged == null
                    ? "there is no run: " + attempt.fault()
                    : "the error goes from %s to %s"
                        .formatted(
                            FigureText.error(trial.signedFault(flow)),
                            FigureText.error(nudged.signedFault(flow)))));
  }
}
