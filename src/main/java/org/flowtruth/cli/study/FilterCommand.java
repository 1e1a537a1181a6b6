package org.flowtruth.cli.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.format.Directories;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.study.filter.Condition;
import org.flowtruth.study.filter.Filter;
import org.flowtruth.study.plan.Screener;
import org.flowtruth.study.plan.Screening;
import org.flowtruth.study.plan.Study;
import org.flowtruth.study.plan.StudyFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "filter",
    description = {
      "Screen a study's scenarios with a model, and print each one's verdict as CSV.",
      "No ns-3 is run. The same filter in the study file keeps the dropped ones from ns-3."
    },
    footer = {
      "",
      "Example:",
      "  flowtruth filter examples/sweep.study.json --model lv08 \\",
      "      --where 'window-limited < 0.5' --where 'min rate > 200kbps'"
    })
public final class FilterCommand extends Subcommand {
  @Parameters(paramLabel = "STUDY", description = "A study file.")
  Path studyFile;

  @Option(
      names = "--model",
      paramLabel = "M",
      description = "The model that screens (default: that of the study's filter).")
  @Nullable String model;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description =
          "What a scenario must meet; may be repeated (default: the study's filter). It is min, max"
              + " or mean of utilization, loss, delay, rate or disagreement[MODEL]; or one of"
              + " them as in loss[r0->r1] or rate[FLOW]; or window-limited; then <, <=, > or >="
              + " and a value.")
  List<String> where = new ArrayList<>();

  @Option(names = "--out", paramLabel = "DIR", description = "Write the kept scenarios here.")
  @Nullable Path directory;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Scenarios screened at once (default: one for each core).")
  int jobs = Runtime.getRuntime().availableProcessors();

  @Option(names = "--allow-exec", description = "Let the study file run its exec: models.")
  boolean allowExec;

  @Mixin ModelOptions modelOptions;

  @Override
  public Integer call() {
    if (jobs < 1 || jobs > 4096) {
      throw new InputException("--jobs", jobs + " is out of range", "use 1 to 4096");
    }
    // Scenarios that an earlier filter kept would pass for this one's.
    if (directory != null && !Directories.list(directory).isEmpty()) {
      throw new InputException(
          "--out", directory + " is not empty", "name a new directory, or empty it");
    }
    ModelCatalog catalog = modelOptions.catalog();
    StudyFile file = new StudyFile(studyFile, catalog, allowExec);
    Study study = file.screenedBy(filter(file, catalog));
    Screening screening;
    try (TerminalProgress progress = new TerminalProgress(err())) {
      screening = Screener.screen(study, directory, jobs, progress);
    }
    out().print(screening.table());
    out().flush();
    screening.summary().forEach(err()::println);
    return ExitCode.DONE;
  }

  private Filter filter(StudyFile file, ModelCatalog catalog) {
    Optional<Model> screen =
        model == null ? file.filterModel() : Optional.of(catalog.resolve(model));
    List<Condition> conditions;
    if (where.isEmpty()) {
      conditions = file.filterConditions();
    } else {
      try {
        conditions = where.stream().map(text -> Condition.parse(text, catalog::resolve)).toList();
      } catch (InputException e) {
        throw e.within("--where");
      }
    }
    if (screen.isEmpty() || conditions.isEmpty()) {
      throw new InputException(
          studyFile.toString(), "the study has no \"filter\"", "give both --model and --where");
    }
    return new Filter(screen.get(), conditions);
  }
}
