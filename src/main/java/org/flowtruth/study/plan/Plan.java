package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.format.Phrases;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.EngineChoice;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.Subject;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.store.RunStore;

/**
 * A study whose every scenario and table of rates has been checked, less what its filter drops. It
 * holds a few words for each scenario, and not the scenario.
 */
public final class Plan {
  private static final int MOST_NAMED = 3;

  /**
   * A scenario to run.
   *
   * @param index in the study's cases
   * @param digest of its content, for the store
   * @param sample the same for scenarios that must give the same scores, and so count once
   */
  public record Item(
      int index,
      String name,
      String digest,
      String topology,
      String sample,
      boolean simulated,
      boolean withSlowdowns) {}

  private final Study study;
  private final List<Item> items;
  private final Optional<Screening> screening;
  private final Set<String> audited;

  private Plan(Study study, List<Item> items, Optional<Screening> screening) {
    this.study = study;
    this.items = items;
    this.screening = screening;
    List<String> digests = items.stream().filter(Item::simulated).map(Item::digest).toList();
    audited =
        study
            .judging()
            .audit()
            .map(audit -> audit.choose(digests, study.judging().seed()))
            .orElse(Set.of());
  }

  /** Throws {@link InputException} at the first fault; simulates nothing and writes nothing. */
  public static Plan of(Study study, int threads, Progress progress) {
    List<Item> items = new ArrayList<>();
    Optional<Screening> screening =
        Screener.forEachKept(study, threads, progress, Plan::item, items::add);
    screening.ifPresent(screened -> screened.summary().forEach(progress::note));
    if (items.isEmpty()) {
      throw new InputException(
          "filter",
          "every scenario is dropped",
          "loosen the conditions; flowtruth filter shows each scenario's figures");
    }
    study.cases().idleSettings().forEach(message -> progress.note("warning: " + message));
    Set<String> samples = new HashSet<>();
    List<String> copies =
        items.stream().filter(item -> !samples.add(item.sample())).map(Item::name).toList();
    if (!copies.isEmpty()) {
      progress.note(
          "warning: "
              + copies.size()
              + " of "
              + items.size()
              + " scenarios are copies of earlier ones, and count once with them: "
              + Phrases.some(copies, MOST_NAMED));
    }
    return new Plan(study, items, screening);
  }

  private static Item item(int index, Case made) {
    String digest = RunStore.digest(made.scenario());
    String sample = ScenarioResult.sample(digest, made.givenTruth(), made.predicted().values());
    return new Item(
        index,
        made.scenario().name(),
        digest,
        made.topology(),
        sample,
        made.isSimulated(),
        SlowdownTruth.appliesTo(made.scenario()));
  }

  public Study study() {
    return study;
  }

  /** The number of scenarios. */
  public int size() {
    return items.size();
  }

  /** The engines that some scenario needs; none if all truth comes from the user's files. */
  public List<EngineChoice> engines() {
    return items.stream().anyMatch(Item::simulated) ? study.judging().engines() : List.of();
  }

  /** Whether the engine at this place in {@link #engines} runs only a share. */
  public boolean isAuditor(int truth) {
    return truth >= study.judging().against().size();
  }

  public boolean isAudited(Item item) {
    return item.simulated() && audited.contains(item.digest());
  }

  public boolean runsOn(int truth, Item item) {
    return isAuditor(truth) ? isAudited(item) : item.simulated();
  }

  /** The plan's runs on the engine at a place in {@link #engines}. */
  public Replicator replicator(
      int truth, TruthEngine engine, Path storeDirectory, Progress progress) {
    List<Subject> subjects =
        items.stream()
            .filter(item -> runsOn(truth, item))
            .map(item -> new Subject(item.name(), item.digest(), () -> load(item).scenario()))
            .toList();
    return new Replicator(
        engine,
        storeDirectory,
        subjects,
        new StoppingRule(study, engine),
        study.judging().seed(),
        progress);
  }

  public List<Item> items() {
    return items;
  }

  public Optional<Screening> screening() {
    return screening;
  }

  /** Makes a scenario again; it must be the one that was planned, or runs would be misfiled. */
  public Case load(Item item) {
    Case made = study.cases().get(item.index());
    if (!made.scenario().name().equals(item.name())
        || !RunStore.digest(made.scenario()).equals(item.digest())) {
      throw study
          .cases()
          .error(item.index(), "the file changed while the study ran", "run the study again");
    }
    return made;
  }
}
