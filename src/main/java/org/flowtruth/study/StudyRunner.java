package org.flowtruth.study;

import java.nio.file.Path;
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
import org.flowtruth.truth.Provenance;
import org.flowtruth.truth.Replicator;
import org.flowtruth.truth.RunExecutor;
import org.flowtruth.truth.TruthEngine;
import org.jspecify.annotations.Nullable;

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

  /** Runs the study; {@code command} is recorded as the way to repeat it. */
  public StudyDigest run(
      TruthEngine engine, RunExecutor executor, Path storeDirectory, String command) {
    Replicator simulations = plan.replicator(engine, storeDirectory, progress);
    simulations.complete(executor);
    return publish(simulations, manifest(engine.provenance(), command));
  }

  /** Runs a study whose every scenario has its truth in a file. */
  public StudyDigest runWithoutNs3(String command) {
    return publish(null, manifest(new Provenance("", ""), command));
  }

  private StudyDigest publish(@Nullable Replicator simulations, Manifest manifest) {
    StudyDigest digest = new StudyDigest(plan);
    output.clearResults();
    progress.begin("models", plan.size());
    Tables.write(
        output.path(),
        manifest.sweptParameters(),
        tables ->
            InOrder.forEach(
                plan.size(),
                threads,
                index -> scoreAndStore(index, simulations, manifest),
                result -> {
                  tables.add(result);
                  digest.add(result);
                  progress.advance(1, "");
                }));
    plan.screening().ifPresent(screening -> output.writeFilterTable(screening.table()));
    StudyResults.write(output.path(), manifest);
    return digest;
  }

  private ScenarioResult scoreAndStore(
      int index, @Nullable Replicator simulations, Manifest manifest) {
    ScenarioResult result = Scoring.score(plan, plan.items().get(index), simulations);
    StudyResults.write(output.path(), manifest.scenarios().get(index).fileStem(), result);
    return result;
  }

  private Manifest manifest(Provenance simulator, String command) {
    Study study = plan.study();
    FileStems stems = new FileStems();
    return new Manifest(
        Manifest.FORMAT,
        study.name(),
        study.description(),
        command,
        new Manifest.Versions(Version.current(), simulator.version(), simulator.build()),
        study.seed(),
        study.replications().least(),
        study.modelNames(),
        study.cases().sweptParameters(),
        plan.screening().map(Screening::dropped).orElse(0),
        plan.items().stream()
            .map(item -> new Manifest.Entry(item.name(), stems.next(item.name())))
            .toList());
  }
}
