package org.flowtruth.hunt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.space.Genome;

/**
 * The first part of a hunt: rounds of single runs, each round chosen from the rounds before it.
 * Their sizes depend on nothing but the runs so far, so neither do the results.
 */
final class Search {
  private static final int LEAST_ROUND_RUNS = 8;

  /** A round adds this part to the runs so far, so long hunts keep many cores busy. */
  private static final int GROWTH = 4;

  private final Lab lab;
  private final RunScreen screen;
  private final Chooser chooser;
  private final Metric metric;
  private final Map<Genome, Candidate> candidates = new LinkedHashMap<>();
  private boolean exhausted;
  private String lastFault = "";

  Search(Lab lab, RunScreen screen, Chooser chooser, Metric metric) {
    this.lab = lab;
    this.screen = screen;
    this.chooser = chooser;
    this.metric = metric;
  }

  /** The best first. */
  List<Candidate> ranked() {
    return Candidate.ranked(candidates.values());
  }

  /** Whether the space has no new scenario to give. */
  boolean isExhausted() {
    return exhausted;
  }

  /** Runs one round of at most so many runs; it is cut short once the time is up. */
  void round(int mostRuns, BooleanSupplier timeIsUp) {
    int runs = Math.min(mostRuns, Math.max(LEAST_ROUND_RUNS, lab.spentRuns() / GROWTH));
    List<Candidate> ranked = ranked();
    Map<Genome, Lab.Pending> pending = new LinkedHashMap<>();
    // The best leads get a second seed, so that the search does not follow a fluke.
    for (Candidate candidate : ranked.subList(0, Math.min(ranked.size(), runs / GROWTH))) {
      if (!candidate.isRepeated()) {
        Trial trial = candidate.trial();
        List<Outcome> first = trial.truth().replications();
        pending.put(
            candidate.genome(),
            lab.begin(trial.scenario(), trial.prediction(), lab.searchSeed() + 1, 1, first));
      }
    }
    chooser.learn(ranked);
    while (pending.size() < runs && !exhausted && (pending.isEmpty() || !timeIsUp.getAsBoolean())) {
      Optional<RunScreen.Admitted> admitted = screen.admit(chooser);
      exhausted = admitted.isEmpty();
      admitted.ifPresent(
          next ->
              pending.put(
                  next.genome(),
                  lab.begin(next.scenario(), next.prediction(), lab.searchSeed(), 1, List.of())));
    }
    pending.forEach((genome, run) -> record(genome, run.await()));
    if (candidates.isEmpty()) {
      throw new RunException("no run of the first round ended well: " + lastFault);
    }
  }

  private void record(Genome genome, Attempt attempt) {
    Trial trial = attempt.trial();
    Candidate earlier = candidates.get(genome);
    if (trial == null) {
      candidates.remove(genome);
      lastFault = attempt.fault();
    } else {
      candidates.put(
          genome,
          earlier == null ? Candidate.of(genome, trial, metric) : earlier.repeated(trial, metric));
    }
  }
}
