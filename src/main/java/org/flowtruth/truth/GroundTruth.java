package org.flowtruth.truth;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.OutcomeJson;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.task.InOrder;
import org.flowtruth.truth.store.RunStore;

/**
 * An engine behind a store: a run is simulated once, whatever its scenario is named and whichever
 * command asks for it. Outcomes always carry their series. Any thread may call it.
 */
public final class GroundTruth implements AutoCloseable {
  private final TruthEngine engine;
  private final RunStore store;
  private final ExecutorService threads;
  private final Map<String, CompletableFuture<Outcome>> underWay = new HashMap<>();
  private final AtomicInteger simulated = new AtomicInteger();
  private final Consumer<String> notices;
  private final Set<String> outdatedNotes = new HashSet<>();
  private boolean storeChecked;

  /** Starts nothing yet. It owns the engine, and runs it as many at once as the settings say. */
  public GroundTruth(TruthEngine engine, Path storeDirectory, Ns3Settings settings) {
    notices = settings.notices();
    this.engine = engine;
    store = new RunStore(storeDirectory);
    threads = InOrder.daemons(settings.jobs());
  }

  /** On ns-3; throws {@link RunException} if there is none. */
  public static GroundTruth open(Path storeDirectory, Ns3Settings settings) {
    return new GroundTruth(new Ns3Truth(settings), storeDirectory, settings);
  }

  public TruthEngine engine() {
    return engine;
  }

  /**
   * A stored run comes back at once; others start in the order of the calls. A run that fails is an
   * outcome, and is tried again when it is next asked for. The future fails only if the work cannot
   * go on, as on a full disk; {@link InOrder#await} rethrows that plainly.
   */
  public CompletableFuture<Outcome> submit(Scenario scenario, long seed) {
    if (!engine.isStored()) {
      return submitUnstored(scenario, seed);
    }
    RunKeys keys = RunKeys.of(engine, scenario, RunStore.digest(scenario));
    String key = keys.key(seed);
    synchronized (underWay) {
      CompletableFuture<Outcome> run = underWay.get(key);
      if (run == null) {
        Optional<Outcome> known =
            engine.unsupported(scenario).or(() -> store.find(key, OutcomeJson.WHOLE));
        if (known.isPresent()) {
          return CompletableFuture.completedFuture(engine.reviewed(scenario, known.get()));
        }
        keys.whyOutdated(store, seed)
            .map(reason -> RunKeys.outdatedNote(engine.title(), scenario.name(), reason))
            .filter(outdatedNotes::add)
            .ifPresent(notices);
        if (!storeChecked) {
          store.checkWritable();
          storeChecked = true;
        }
        run = CompletableFuture.supplyAsync(() -> simulate(key, scenario, seed), threads);
        underWay.put(key, run);
      }
      return run.copy();
    }
  }

  /** A run that is not worth keeping, as in a search of thousands of quick ones. */
  public CompletableFuture<Outcome> submitUnstored(Scenario scenario, long seed) {
    return CompletableFuture.supplyAsync(
        () -> engine.run(scenario, new RunOptions(seed, true), share -> {}), threads);
  }

  private Outcome simulate(String key, Scenario scenario, long seed) {
    try {
      Outcome outcome = engine.run(scenario, new RunOptions(seed, true), share -> {});
      simulated.incrementAndGet();
      store.put(key, outcome);
      return outcome;
    } finally {
      synchronized (underWay) {
        underWay.remove(key);
      }
    }
  }

  /** The runs of the seeds {@code firstSeed}, {@code firstSeed + 1}, ..., done in parallel. */
  public List<Outcome> replicate(Scenario scenario, long firstSeed, int replications) {
    List<CompletableFuture<Outcome>> runs =
        IntStream.range(0, replications).mapToObj(i -> submit(scenario, firstSeed + i)).toList();
    return TruthRuns.checked(scenario, runs.stream().map(InOrder::await).toList());
  }

  /** How many runs the engine has done for this object, failed ones included. */
  public int simulatedRuns() {
    return simulated.get();
  }

  /** Runs that are under way or waiting fail. */
  @Override
  public void close() {
    threads.shutdown();
    engine.close();
    try {
      // A run that has just finished may still be on its way to the store.
      var unused = threads.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
