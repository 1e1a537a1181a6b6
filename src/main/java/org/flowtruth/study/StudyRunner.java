package org.flowtruth.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.flowtruth.format.Version;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.plan.Screening;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.results.FileStems;
import org.flowtruth.study.results.Manifest;
import org.flowtruth.study.results.ScenarioResult;
import org.flowtruth.study.results.StudyResults;
import org.flowtruth.study.results.Tables;
import org.flowtruth.task.InOrder;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.Provenance;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.RunExecutor;
import org.flowtruth.truth.TruthEngine;

/** Carries out a plan: simulate what the store lacks, score the models, write the results. */
public final class StudyRunner {
  private final Plan plan;
  private final OutputDirectory output;
  private final int threads;
  private final Progress progress;

  /** The models run on {@code threads} threads. */
  public StudyRunner(Plan plan, OutputDirectory output, int threads, Progress progress) {
    this.plan = plan;
    this.output = output;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * Takes the plan's engines, opened; {@code command} is recorded as the way to repeat the study.
   */
  public StudyDigest run(
      List<TruthEngine> engines, RunExecutor executor, Path storeDirectory, String command) {
    List<Replicator> truths = new ArrayList<>();
    for (TruthEngine engine : engines) {
      Replicator truth = plan.replicator(truths.size(), engine, storeDirectory, progress);
      truth.complete(executor);
      truths.add(truth);
    }
    return publish(truths, manifest(engines, command));
  }

  private StudyDigest publish(List<Replicator> truths, Manifest manifest) {
    StudyDigest digest = new StudyDigest(plan.study().judging().replications());
    output.clearResults();
    progress.begin("models", plan.size());
    Tables.write(
        output.path(),
        manifest,
        plan.items().stream().anyMatch(Plan.Item::withSlowdowns),
        tables ->
            InOrder.forEach(
                plan.size(),
                threads,
                index -> scoreAndStore(index, truths, manifest),
                results -> {
                  tables.add(results);
                  digest.add(results.values());
                  progress.advance(1, "");
                }));
    plan.screening().ifPresent(screening -> output.writeFilterTable(screening.table()));
    StudyResults.write(output.path(), manifest);
    return digest;
  }

  private SortedMap<Integer, ScenarioResult> scoreAndStore(
      int index, List<Replicator> truths, Manifest manifest) {
    SortedMap<Integer, ScenarioResult> results =
        Scoring.score(plan, plan.items().get(index), truths);
    results.forEach(
        (truth, result) ->
            StudyResults.write(
                output.path(), manifest.scenarios().get(index).fileStem(), truth, result));
    return results;
  }

  private Manifest manifest(List<TruthEngine> engines, String command) {
    Study study = plan.study();
    Provenance ns3 =
        engines.stream()
            .filter(Ns3Truth.class::isInstance)
            .map(TruthEngine::provenance)
            .findFirst()
            .orElse(new Provenance("", ""));
    List<Manifest.Engine> truths = new ArrayList<>();
    for (TruthEngine engine : engines) {
      truths.add(
          new Manifest.Engine(
              engine.name(),
              engine.provenance().version(),
              engine.provenance().build(),
              plan.isAuditor(truths.size())));
    }
    FileStems stems = new FileStems();
    return new Manifest(
        Manifest.FORMAT,
        study.name(),
        study.description(),
        command,
        new Manifest.Versions(Version.current(), ns3.version(), ns3.build()),
        study.judging().seed(),
        study.judging().replications().least(),
        study.modelNames(),
        study.cases().sweptParameters(),
        plan.screening().map(Screening::dropped).orElse(0),
        plan.items().stream()
            .map(
                item ->
                    new Manifest.Entry(
                        item.name(),
                        stems.next(item.name()),
                        item.topology(),
                        item.sample(),
                        !item.simulated(),
                        plan.isAudited(item)))
            .toList(),
        truths,
        study.judging().criterion());
  }
}
