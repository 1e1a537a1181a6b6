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
import org.flowtruth.hunt.lab.Referee;
import org.flowtruth.hunt.space.Space;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.GroundTruths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hunt",
    description = {
      "Search for scenarios on which a model is wrong, and print the worst for each cause.",
      "It searches on the first truth and confirms on all: by default --against lean,ns3.",
      "After an interrupt, the same command resumes."
    },
    footer = {"", "Example:", "  flowtruth hunt --model lv08 --budget 20 --seed 1 --out out/hunt"})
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
      description =
          "The most ns-3 runs; a search on lean makes 50 of its own for each (default: 100, unless --time).")
  @Nullable Integer budgetRuns;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description = "Start nothing new after this time, such as 10min.")
  @Nullable Time time;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(
      names = "--space",
      paramLabel = "FILE",
      description = "The bounds to change; or a ready space: wan, rack or workload.")
  @Nullable String space;

  @Option(names = "--strategy", paramLabel = "S", description = "guided (the default) or random.")
  HuntSettings.Strategy strategy = HuntSettings.Strategy.GUIDED;

  @Option(
      names = "--metric",
      paramLabel = "M",
      description =
          "The error to raise: max (the default) or mean; of slowdowns, p50, p99 or wasserstein.")
  Metric metric = Metric.MAX;

  @Mixin ModelOptions models;
  @Mixin TruthOptions truth;

  @Override
  public Integer call() throws IOException {
    Model model = models.catalog().resolve(modelText);
    HuntSettings settings =
        new HuntSettings(
            space == null ? Space.DEFAULT : Space.named(space),
            strategy,
            metric,
            seed,
            Objects.requireNonNullElse(budgetRuns, time == null ? DEFAULT_RUNS : Integer.MAX_VALUE),
            time == null ? Double.POSITIVE_INFINITY : time.seconds());
    HuntFiles.prepare(directory);
    Hunt hunt;
    try (GroundTruths truths =
        truth.openAll(
            models.catalog(), Referees.USUAL_TRUTHS, directory.resolve(HuntFiles.RUNS), err())) {
      hunt = Hunt.run(model, settings, Referees.of(truths), err()::println);
      long disputed = hunt.findings().stream().filter(one -> one.ruling().isDisputed()).count();
      err()
          .printf(
              "%s%s from %s of ns-3, %d of them new%n",
              Phrases.count(hunt.findings().size() - disputed, "finding"),
              disputed == 0 ? "" : " and " + disputed + " disputed",
              Phrases.count(hunt.runs(), "run"),
              truths.all().stream()
                  .filter(one -> Referee.of(one).dear())
                  .mapToInt(GroundTruth::simulatedRuns)
                  .sum());
    }
    HuntFiles.write(hunt, directory);
    out().print(HuntFiles.table(hunt));
    warnOfRefusals(hunt);
    return FailedRuns.exitCode(hunt.failures(), err());
  }

  private void warnOfRefusals(Hunt hunt) {
    Hunt.Refusal example = hunt.refusals().example();
    if (example == null) {
      return;
    }
    Optional<Hunt.Refusal> saved = hunt.refusals().fault();
    Outcome outcome = example.outcome();
    err()
        .printf(
            "warning: %s had no answer for %s%s: %s: %s%n",
            modelText,
            Phrases.count(hunt.refusals().count(), "scenario"),
            saved.isEmpty() ? "" : ", such as " + directory.resolve(HuntFiles.UNANSWERED),
            Spelling.of(outcome.status()),
            outcome.message());
  }
}
