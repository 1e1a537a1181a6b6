package org.flowtruth.cli.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.cli.shared.FailedRuns;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.Phrases;
import org.flowtruth.hunt.Hunt;
import org.flowtruth.hunt.HuntFiles;
import org.flowtruth.hunt.HuntSettings;
import org.flowtruth.hunt.space.Space;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.flowtruth.truth.GroundTruth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hunt",
    description = {
      "Search for scenarios on which a model is wrong, and print the worst for each cause.",
      "After an interrupt, the same command resumes."
    },
    footer = {"", "Example:", "  flowtruth hunt --model lv08 --budget 100 --seed 1 --out out/hunt"})
public final class HuntCommand extends Subcommand {
  private static final int DEFAULT_RUNS = 100;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description = "The model to refute.")
  String modelText;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "For findings.csv, the findings' scenarios and, without --store, the runs.")
  Path directory;

  @Option(
      names = "--budget",
      paramLabel = "RUNS",
      description = "The most ns-3 runs, confirmation included (default: 100, unless --time).")
  @Nullable Integer budgetRuns;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Start nothing new after this time, such as 10min.")
  @Nullable Time time;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(names = "--space", paramLabel = "FILE", description = "The bounds to change.")
  @Nullable Path spaceFile;

  @Option(names = "--strategy", paramLabel = "S", description = "guided (the default) or random.")
  HuntSettings.Strategy strategy = HuntSettings.Strategy.GUIDED;

  @Option(
      names = "--metric",
      paramLabel = "max|mean",
      description = "Raise MaxLogErr (the default) or MeanLogErr.")
  Metric metric = Metric.MAX;

  @Mixin ModelOptions models;
  @Mixin TruthOptions truth;

  @Override
  public Integer call() throws IOException {
    Model model = models.catalog().resolve(modelText);
    HuntSettings settings =
        new HuntSettings(
            spaceFile == null ? Space.DEFAULT : Space.read(spaceFile),
            strategy,
            metric,
            seed,
            Objects.requireNonNullElse(budgetRuns, time == null ? DEFAULT_RUNS : Integer.MAX_VALUE),
            time == null ? Double.POSITIVE_INFINITY : time.seconds());
    HuntFiles.prepare(directory);
    Hunt hunt;
    try (GroundTruth runs = truth.open(directory.resolve(HuntFiles.RUNS), err())) {
      hunt = Hunt.run(model, settings, runs::submit, err()::println);
      err()
          .printf(
              "%s from %s, %d of them new%n",
              Phrases.count(hunt.findings().size(), "finding"),
              Phrases.count(hunt.runs(), "run"),
              runs.simulatedRuns());
    }
    HuntFiles.write(hunt, directory);
    out().print(HuntFiles.table(hunt));
    warnOfRefusals(hunt);
    return FailedRuns.exitCode(hunt.failures(), err());
  }

  private void warnOfRefusals(Hunt hunt) {
    if (hunt.refusals().isEmpty()) {
      return;
    }
    Optional<Hunt.Refusal> saved = HuntFiles.unanswered(hunt);
    Outcome outcome = saved.orElse(hunt.refusals().get(0)).outcome();
    err()
        .printf(
            "warning: %s had no answer for %s%s: %s: %s%n",
            modelText,
            Phrases.count(hunt.refusals().size(), "scenario"),
            saved.isEmpty() ? "" : ", such as " + directory.resolve(HuntFiles.UNANSWERED),
            Spelling.of(outcome.status()),
            outcome.message());
  }
}
