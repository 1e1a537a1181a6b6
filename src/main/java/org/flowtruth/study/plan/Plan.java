package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.Subject;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.store.RunStore;

/**
 * A study whose every scenario and table of rates has been checked, less what its filter drops. It
 * holds a few words for each scenario, and not the scenario.
 */
public final class Plan {
  /**
   * A scenario to run.
   *
   * @param index in the study's cases
   * @param digest of its content, for the store
   */
  public record Item(int index, String name, String digest, boolean needsNs3) {}

  private final Study study;
  private final List<Item> items;
  private final Optional<Screening> screening;

  private Plan(Study study, List<Item> items, Optional<Screening> screening) {
    this.study = study;
    this.items = items;
    this.screening = screening;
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
    return new Plan(study, items, screening);
  }

  private static Item item(int index, Case made) {
    Scenario scenario = made.scenario();
    return new Item(index, scenario.name(), RunStore.digest(scenario), made.needsNs3());
  }

  public Study study() {
    return study;
  }

  /** The number of scenarios. */
  public int size() {
    return items.size();
  }

  public boolean needsNs3() {
    return items.stream().anyMatch(Item::needsNs3);
  }

  /** The scenarios whose truth is to be simulated. */
  public List<Subject> subjects() {
    return items.stream().filter(Item::needsNs3).map(this::subject).toList();
  }

  public Subject subject(Item item) {
    return new Subject(item.name(), item.digest(), () -> load(item).scenario());
  }

  /** The plan's runs on one engine. */
  public Replicator replicator(TruthEngine engine, Path storeDirectory, Progress progress) {
    return new Replicator(
        engine, storeDirectory, subjects(), study.replications(), study.seed(), progress);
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
