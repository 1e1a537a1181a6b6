package org.flowtruth.hunt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.hunt.lab.Attempt;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.space.Genome;

/**
 * The first part of a hunt: rounds of fresh draws, and of mutants of the best so far. A round's
 * size depends on nothing but the runs before it, so neither do the results.
 */
final class Search {
  private static final int LEAST_ROUND = 4;
  private static final int MOST_ROUND = 64;

  /** A round adds this part to the runs so far, so long hunts keep many cores busy. */
  private static final int GROWTH = 64;

  private static final double FRESH_SHARE = 0.1;

  /** A guided search begins with so many draws, or with this part of its runs if that is less. */
  private static final int FIRST_DRAWS = 100;

  private static final int FIRST_PART = 10;
  private static final int MOST_MUTATIONS = 20;

  private final Lab lab;
  private final RunScreen screen;
  private final HuntSettings.Strategy strategy;
  private final RandomGenerator random;
  private final Archive archive = new Archive();
  private final long untilRuns;
  private int families;
  private int family;
  private boolean exhausted;
  private String lastFault = "";

  private record Entry(Genome genome, int family, Lab.Pending runs) {}

  Search(Lab lab, RunScreen screen, HuntSettings settings, long untilRuns) {
    this.untilRuns = untilRuns;
    this.lab = lab;
    this.screen = screen;
    strategy = settings.strategy();
    random = new SplittableRandom(settings.seed());
  }

  /** The best first. */
  List<Candidate> ranked() {
    return archive.ranked();
  }

  /** Whether the space has no new scenario to give. */
  boolean isExhausted() {
    return exhausted;
  }

  /** Runs one round, which is cut short when the runs or the time are used up. */
  void round(BooleanSupplier timeIsUp) {
    int size = Math.max(LEAST_ROUND, Math.min(MOST_ROUND, lab.askedRuns() / GROWTH));
    List<Entry> entries = new ArrayList<>();
    do {
      Optional<RunScreen.Admitted> admitted = screen.admit(this::next);
      exhausted = admitted.isEmpty();
      admitted.ifPresent(
          next -> {
            Lab.Pending run =
                lab.begin(next.scenario(), next.prediction(), lab.searchSeed(), 1, List.of());
            entries.add(new Entry(next.genome(), family, run));
          });
    } while (entries.size() < size
        && lab.askedRuns() < untilRuns
        && !exhausted
        && !timeIsUp.getAsBoolean());
    List<Entry> repeated = new ArrayList<>();
    for (Entry entry : entries) {
      await(entry).flatMap(trial -> repeat(entry, trial)).ifPresent(repeated::add);
    }
    for (Entry entry : repeated) {
      await(entry)
          .ifPresent(trial -> archive.offer(Candidate.of(entry.genome, entry.family, trial)));
    }
    boolean mayGoOn =
        !lab.isDear() && lab.askedRuns() < MOST_ROUND && !exhausted && !timeIsUp.getAsBoolean();
    if (archive.isEmpty() && !mayGoOn) {
      throw new RunException("no run of the search ended well: " + lastFault);
    }
  }

  /** A candidate that would be kept gets more seeds first, so that no fluke is followed. */
  private Optional<Entry> repeat(Entry entry, Trial trial) {
    if (!archive.wouldKeep(Candidate.of(entry.genome, entry.family, trial))) {
      return Optional.empty();
    }
    // On a dear truth, confirming does that job.
    int more = lab.isDear() ? 0 : Lab.REPLICATIONS - 1;
    List<Outcome> first = trial.truth().replications();
    Lab.Pending runs =
        lab.begin(trial.scenario(), trial.prediction(), lab.searchSeed() + 1, more, first);
    return Optional.of(new Entry(entry.genome, entry.family, runs));
  }

  private Optional<Trial> await(Entry entry) {
    Attempt attempt = entry.runs.await();
    lastFault = attempt.trial() == null ? attempt.fault() : lastFault;
    return Optional.ofNullable(attempt.trial());
  }

  private Genome next() {
    boolean guided = strategy == HuntSettings.Strategy.GUIDED;
    if (guided
        && !archive.isEmpty()
        && families >= Math.min(FIRST_DRAWS, untilRuns / FIRST_PART)
        && random.nextDouble() >= FRESH_SHARE) {
      Candidate parent = archive.parent(random);
      family = parent.family();
      for (int tries = 0; tries < MOST_MUTATIONS; tries++) {
        Genome mutant = parent.genome().mutant(random);
        if (screen.isOpen(mutant)) {
          return mutant;
        }
      }
    }
    family = families++;
    if (!guided) {
      return screen.draw(random, genome -> genome);
    }
    // Reverse data tends to drown every other cause, so some families go without it.
    boolean oneWay = random.nextInt(3) == 0;
    return screen.draw(random, genome -> (oneWay ? genome.oneWay() : genome).cornered());
  }
}
