package org.flowtruth.hunt.lab;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.task.InOrder;

/**
 * Holds one model against ns-3, and counts every run that is asked for, stored or not, so that what
 * a budget buys does not depend on the store. Thread-safe.
 */
public final class Lab {
  /** The runs behind a confirmed figure, unless the user asks for more. */
  public static final int REPLICATIONS = 3;

  /** Searches take their seeds from here on, so those that confirm have chosen nothing. */
  private static final long SEARCH_SEED_OFFSET = 1_000_000;

  /** The source of ground truth. */
  @FunctionalInterface
  public interface Simulator {
    CompletableFuture<Outcome> submit(Scenario scenario, long seed);
  }

  /** Runs that are under way. */
  @FunctionalInterface
  public interface Pending {
    Attempt await();
  }

  private final Simulator simulator;
  private final Model model;
  private final long seed;
  private final int budgetRuns;
  private final List<String> failures = new ArrayList<>();
  private int spentRuns;

  public Lab(Simulator simulator, Model model, long seed, int budgetRuns) {
    this.simulator = simulator;
    this.model = model;
    this.seed = seed;
    this.budgetRuns = budgetRuns;
  }

  public Model model() {
    return model;
  }

  /** The first of the seeds that confirm, as {@code compare --seed} takes it. */
  public long seed() {
    return seed;
  }

  /** The first of the seeds that search. */
  public long searchSeed() {
    return seed + SEARCH_SEED_OFFSET;
  }

  public synchronized int spentRuns() {
    return spentRuns;
  }

  public synchronized int remainingRuns() {
    return budgetRuns - spentRuns;
  }

  /** The messages of the ns-3 runs that failed. */
  public synchronized List<String> failures() {
    return List.copyOf(failures);
  }

  public Outcome predict(Scenario scenario) {
    return model.run(scenario, RunOptions.of(seed));
  }

  /** A trial on the seeds that confirm. */
  public Attempt confirm(Scenario scenario, int replications) {
    return begin(scenario, predict(scenario), seed, replications, List.of()).await();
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
    if (!spend(runs)) {
      return () -> Attempt.failed("the budget of runs is spent");
    }
    List<CompletableFuture<Outcome>> futures = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      futures.add(simulator.submit(scenario, firstSeed + run));
    }
    return () -> {
      List<Outcome> outcomes = new ArrayList<>(earlier);
      futures.forEach(future -> outcomes.add(InOrder.await(future)));
      for (Outcome outcome : outcomes) {
        if (!outcome.isOk()) {
          note(outcome);
          return Attempt.failed("ns-3", outcome);
        }
      }
      return new Attempt(new Trial(scenario, prediction, new Truth(scenario, outcomes)), "");
    };
  }

  private synchronized boolean spend(int runs) {
    boolean affordable = runs <= remainingRuns();
    spentRuns += affordable ? runs : 0;
    return affordable;
  }

  private synchronized void note(Outcome outcome) {
    if (outcome.status() == Status.FAILED) {
      failures.add(outcome.message());
    }
  }
}
