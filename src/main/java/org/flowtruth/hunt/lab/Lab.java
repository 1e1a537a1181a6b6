package org.flowtruth.hunt.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.task.InOrder;

/** Holds one model against one truth. Thread-safe. */
public final class Lab {
  /** The runs behind a confirmed figure, unless the user asks for more. */
  public static final int REPLICATIONS = 3;

  /** Searches take their seeds from here on, so those that confirm have chosen nothing. */
  private static final long SEARCH_SEED_OFFSET = 1_000_000;

  /** Runs that are under way. */
  @FunctionalInterface
  public interface Pending {
    Attempt await();
  }

  private final Referee referee;
  private final Model model;
  private final Metric metric;
  private final long seed;
  private final Budget budget;
  private final AtomicInteger askedRuns = new AtomicInteger();

  Lab(Referee referee, Model model, Metric metric, long seed, Budget budget) {
    this.referee = referee;
    this.model = model;
    this.metric = metric;
    this.seed = seed;
    this.budget = budget;
  }

  public Model model() {
    return model;
  }

  public TruthName truth() {
    return referee.name();
  }

  public boolean isDear() {
    return referee.dear();
  }

  /** The first of the seeds that search. */
  public long searchSeed() {
    return seed + SEARCH_SEED_OFFSET;
  }

  public int askedRuns() {
    return askedRuns.get();
  }

  public int remainingRuns() {
    return isDear() ? budget.remaining() : Integer.MAX_VALUE;
  }

  public Outcome predict(Scenario scenario) {
    return model.run(scenario, RunOptions.of(seed));
  }

  /** A trial on the seeds that confirm: those of {@code compare --seed}. */
  public Attempt confirm(Scenario scenario, int replications) {
    return confirming(scenario, predict(scenario), replications).await();
  }

  Pending confirming(Scenario scenario, Outcome prediction, int replications) {
    return begin(scenario, prediction, seed, replications, List.of());
  }

  /**
   * Starts runs on consecutive seeds, unless the model has no answer or the budget is too small.
   *
   * @param earlier runs of the same scenario on other seeds, which join the trial
   */
  public Pending begin(
      Scenario scenario, Outcome prediction, long firstSeed, int runs, List<Outcome> earlier) {
    if (!prediction.isOk()) {
      return () -> Attempt.failed(model.label(), prediction);
    }
    if (isDear() && !budget.spend(truth().name(), scenario, firstSeed, runs)) {
      return () -> Attempt.failed("the budget of runs is spent");
    }
    askedRuns.addAndGet(runs);
    List<CompletableFuture<Outcome>> futures = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      futures.add(referee.simulator().submit(scenario, firstSeed + run));
    }
    return () -> {
      List<Outcome> outcomes = new ArrayList<>(earlier);
      futures.forEach(future -> outcomes.add(InOrder.await(future)));
      for (Outcome outcome : outcomes) {
        if (!outcome.isOk()) {
          if (isDear() && outcome.status() == Status.FAILED) {
            budget.noteFailure(outcome.message());
          }
          return Attempt.failed(truth().title(), outcome);
        }
      }
      Trial trial = new Trial(truth(), metric, prediction, new Truth(scenario, outcomes));
      return Double.isNaN(trial.error())
          ? Attempt.failed("the scenario gives no " + metric.title() + ": " + whyUnscored())
          : new Attempt(trial, "");
    };
  }

  private String whyUnscored() {
    return metric.isOfSlowdowns()
        ? "that takes the mode all-completions, transfers that finish, and for p99 100 of them"
        : "no flow is measured";
  }
}
