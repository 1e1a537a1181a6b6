package org.flowtruth.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.flowtruth.cli.shared.AgainstOptions;
import org.flowtruth.cli.shared.CriterionOptions;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.plan.Judging;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.plan.StudyFile;
import org.flowtruth.truth.Replications;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A study file, and the options that change what it says. */
final class StudyOptions {
  @Parameters(paramLabel = "STUDY", description = "A study file.")
  Path studyFile;

  @Option(
      names = "--models",
      split = ",",
      paramLabel = "M",
      description = "Models in place of the study file's.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--add-models",
      split = ",",
      paramLabel = "M",
      description = "Models besides the study file's.")
  List<String> addedModels = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Runs of each scenario (default: the study file's, or 3).")
  @Nullable Integer replications;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first replication's seed (default: the study file's, or 1).")
  @Nullable Long seed;

  @Option(names = "--allow-exec", description = "Let the study file run its exec: models.")
  boolean allowExec;

  @Mixin AgainstOptions against;
  @Mixin CriterionOptions criterion;
  @Mixin ModelOptions modelOptions;

  Study read() {
    ModelCatalog catalog = modelOptions.catalog();
    StudyFile file = new StudyFile(studyFile, catalog, allowExec);
    List<Model> all =
        new ArrayList<>(models.isEmpty() ? file.models() : catalog.resolveAll(models, Path.of("")));
    all.addAll(catalog.resolveAll(addedModels, Path.of("")));
    Judging own = file.judging();
    return file.study(
        new Judging(
            either("--seed", seed, StudyFile::checkSeed, own.seed()),
            either("--replications", replications, Replications::fixed, own.replications()),
            against.isGiven() ? against.choices(catalog, List.of()) : own.against(),
            own.audit(),
            criterion.over(own.criterion())),
        all);
  }

  private static <G, T> T either(String option, @Nullable G given, Function<G, T> check, T inFile) {
    try {
      return given == null ? inFile : check.apply(given);
    } catch (InputException e) {
      throw e.at(option);
    }
  }
}
