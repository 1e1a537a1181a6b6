package org.flowtruth.truth;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.Phrases;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.store.RunStore;

/**
 * The replications of many scenarios on one engine: which are wanted, which are stored, and which
 * are still to do.
 */
public final class Replicator {
  private final TruthEngine engine;
  private final long firstSeed;
  private final RunStore store;
  private final Progress progress;
  private final Replications replications;
  // Scenarios that differ only in name share their runs, so all of this goes by digest.
  private final Map<String, Integer> counts = new HashMap<>();
  private List<Subject> unsettled;
  private int reused;
  private int damaged;

  public Replicator(
      TruthEngine engine,
      Path storeDirectory,
      List<Subject> subjects,
      Replications replications,
      long firstSeed,
      Progress progress) {
    this.engine = engine;
    this.replications = replications;
    this.firstSeed = firstSeed;
    this.progress = progress;
    store = new RunStore(storeDirectory);
    Set<String> digests = new HashSet<>();
    unsettled = subjects.stream().filter(subject -> digests.add(subject.digest())).toList();
  }

  public TruthEngine engine() {
    return engine;
  }

  /** Makes and stores every run that is missing, and says how many there were. */
  public void complete(RunExecutor executor) {
    RunCounts ran = new RunCounts(0, 0, 0);
    for (List<Run> runs = nextRound(); !runs.isEmpty(); runs = nextRound()) {
      store.checkWritable();
      Round round = new Round(engine.title(), runs, store, progress);
      executor.execute(engine, runs, round);
      ran = ran.plus(round.counts());
    }
    progress.note(engine.title() + ": " + ran.plus(new RunCounts(0, reused, 0)));
  }

  /**
   * The runs to do now, longest first; none when the truth is complete. Those of the last call must
   * have been tried, and are not offered again, even if they failed.
   */
  public List<Run> nextRound() {
    List<Run> missing = new ArrayList<>();
    List<Subject> waiting = new ArrayList<>();
    damaged = 0;
    progress.begin("looking in the store", unsettled.size());
    for (Subject subject : unsettled) {
      progress.advance(1, "");
      int before = missing.size();
      boolean grown = true;
      while (grown && missing.size() == before) {
        grown = grow(subject, missing);
      }
      if (grown && replications.isAdaptive()) {
        waiting.add(subject);
      }
    }
    unsettled = waiting;
    if (damaged > 0) {
      progress.note(
          "warning: "
              + Phrases.count(damaged, "stored run")
              + " failed the checksum, and will be simulated again");
    }
    missing.sort(Comparator.comparingDouble(Run::seconds).reversed());
    return missing;
  }

  /** Asks for more replications of a scenario, if it needs them. */
  private boolean grow(Subject subject, List<Run> missing) {
    int done = counts.getOrDefault(subject.digest(), 0);
    int wanted = done == 0 ? replications.least() : wanted(subject, done);
    counts.put(subject.digest(), wanted);
    double seconds = Double.NaN;
    for (long seed : seeds(subject).subList(done, wanted)) {
      String key = engine.provenance().key(subject.digest(), seed);
      if (store.find(key, OutcomeJson.WITHOUT_SERIES).isPresent()) {
        reused++;
      } else {
        damaged += store.hasFile(key) ? 1 : 0;
        if (Double.isNaN(seconds)) {
          seconds = engine.nominalSeconds(subject.scenario().get());
        }
        missing.add(new Run(key, seed, seconds, subject.scenario()));
      }
    }
    return wanted > done;
  }

  private int wanted(Subject subject, int done) {
    if (done == replications.most()) {
      return done;
    }
    List<Outcome> runs = outcomes(subject, OutcomeJson.WITHOUT_SERIES);
    return runs.stream().allMatch(Outcome::isOk)
        ? replications.wanted(new Truth(subject.scenario().get(), runs))
        : done;
  }

  public List<Long> seeds(Subject subject) {

    return LongStream.range(firstSeed, firstSeed + counts.getOrDefault(subject.digest(), 0))
        .boxed()
        .toList();
  }

  /** A scenario's replications, as the store has them. */
  public List<Outcome> outcomes(Subject subject, OutcomeJson json) {
    return seeds(subject).stream()
        .map(
            seed ->
                store
                    .lastAttempt(engine.provenance().key(subject.digest(), seed), json)
                    .orElseThrow(
                        () ->
                            new RunException(
                                "a stored run of "
                                    + subject.name()
                                    + " was removed or damaged just now; run the study again")))
        .toList();
  }

  public int reused() {
    return reused;
  }
}
