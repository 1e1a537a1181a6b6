package org.flowtruth.truth;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.store.RunStore;

/** The replications of many scenarios on one engine: which are wanted, stored, and still to do. */
public final class Replicator {
  private static final int MOST_NAMED = 5;

  private final TruthEngine engine;
  private final RunStore store;
  private final ReplicationRule rule;
  private final long firstSeed;
  private final Progress progress;
  // Scenarios that differ only in name share their runs, so all of this goes by digest.
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Set<String>> outdatedByReason = new LinkedHashMap<>();
  private List<Subject> unsettled;
  private int reused;
  private int damaged;

  public Replicator(
      TruthEngine engine,
      Path storeDirectory,
      List<Subject> subjects,
      ReplicationRule rule,
      long firstSeed,
      Progress progress) {
    this.engine = engine;
    this.rule = rule;
    this.firstSeed = firstSeed;
    this.progress = progress;
    store = new RunStore(storeDirectory);
    Set<String> digests = new HashSet<>();
    unsettled =
        subjects.stream()
            .filter(subject -> engine.isStored() && digests.add(subject.digest()))
            .toList();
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
    if (engine.isStored()) {
      progress.note(engine.title() + ": " + ran.plus(new RunCounts(0, reused, 0)));
    }
  }

  /**
   * The runs to do now, longest first; none when the truth is complete. Those of the last call must
   * have been tried, and are not offered again, even if they failed.
   */
  public List<Run> nextRound() {
    List<Run> missing = new ArrayList<>();
    List<Subject> waiting = new ArrayList<>();
    damaged = 0;
    outdatedByReason.clear();
    progress.begin("looking in the store", unsettled.size());
    for (Subject subject : unsettled) {
      progress.advance(1, "");
      Scenario scenario = subject.scenario().get();
      int before = missing.size();
      boolean grown = true;
      while (grown && missing.size() == before) {
        grown = grow(subject, scenario, missing);
      }
      if (grown && rule.most() > rule.least()) {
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
    outdatedByReason.forEach(
        (reason, names) ->
            progress.note(
                RunKeys.outdatedNote(engine.title(), Phrases.some(names, MOST_NAMED), reason)));
    missing.sort(Comparator.comparingDouble(Run::seconds).reversed());
    return missing;
  }

  /** Asks for more replications of a scenario, if it needs them. */
  private boolean grow(Subject subject, Scenario scenario, List<Run> missing) {
    RunKeys keys = RunKeys.of(engine, scenario, subject.digest());
    int done = counts.getOrDefault(subject.digest(), 0);
    int wanted = done == 0 ? rule.least() : wanted(scenario, keys, done);
    counts.put(subject.digest(), wanted);
    double seconds = Double.NaN;
    for (long seed = firstSeed + done; seed < firstSeed + wanted; seed++) {
      String key = keys.key(seed);
      if (store.find(key, OutcomeJson.WITHOUT_SERIES).isPresent()) {
        reused++;
        continue;
      }
      damaged += store.hasFile(key) ? 1 : 0;
      keys.whyOutdated(store, seed)
          .ifPresent(
              reason ->
                  outdatedByReason
                      .computeIfAbsent(reason, unused -> new LinkedHashSet<>())
                      .add(subject.name()));
      seconds = Double.isNaN(seconds) ? engine.nominalSeconds(scenario) : seconds;
      missing.add(new Run(key, seed, seconds, subject.scenario()));
    }
    return wanted > done;
  }

  private int wanted(Scenario scenario, RunKeys keys, int done) {
    if (done == rule.most()) {
      return done;
    }
    List<Outcome> runs = stored(scenario, keys, OutcomeJson.WITHOUT_SERIES);
    return runs.stream().allMatch(Outcome::isOk) ? rule.wanted(scenario, runs) : done;
  }

  public List<Long> seeds(String digest) {
    return LongStream.range(firstSeed, firstSeed + counts.getOrDefault(digest, rule.least()))
        .boxed()
        .toList();
  }

  /** A scenario's replications, failed ones too, once {@link #complete} has returned. */
  public List<Outcome> runs(Scenario scenario, String digest) {
    return TruthRuns.reviewed(
        engine,
        scenario,
        engine.isStored()
            ? stored(scenario, RunKeys.of(engine, scenario, digest), OutcomeJson.WHOLE)
            : seeds(digest).stream()
                .map(seed -> engine.run(scenario, new RunOptions(seed, true), share -> {}))
                .toList());
  }

  private List<Outcome> stored(Scenario scenario, RunKeys keys, OutcomeJson json) {
    return seeds(keys.digest()).stream()
        .map(
            seed ->
                store
                    .lastAttempt(keys.key(seed), json)
                    .orElseThrow(
                        () ->
                            new RunException(
                                "a stored run of "
                                    + scenario.name()
                                    + " was removed or damaged just now; run the study again")))
        .toList();
  }

  public int reused() {
    return reused;
  }
}
