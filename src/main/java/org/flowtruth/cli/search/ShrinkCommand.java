package org.flowtruth.cli.search;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.cli.shared.FailedRuns;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.shrink.Shrinker;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shrink",
    description = "Simplify a scenario for as long as a model stays wrong on it.",
    footer = {
      "",
      "Example:",
      "  flowtruth shrink examples/cross-traffic.json --model lv08 --out out/small.json"
    })
public final class ShrinkCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(names = "--model", required = true, paramLabel = "M", description = "The model.")
  String modelText;

  @Option(names = "--out", required = true, paramLabel = "FILE", description = "For the result.")
  Path outFile;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "The least error to keep (default: half of the scenario's, up to 1).")
  @Nullable Double threshold;

  @Option(
      names = "--metric",
      paramLabel = "max|mean",
      description = "Keep MaxLogErr (the default) or MeanLogErr.")
  Metric metric = Metric.MAX;

  @Option(
      names = "--budget",
      paramLabel = "RUNS",
      description = "The most ns-3 runs (default: 300).")
  int budgetRuns = 300;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Mixin ModelOptions models;
  @Mixin TruthOptions truth;

  @Override
  public Integer call() {
    checkOptions();
    Scenario scenario = ScenarioReader.read(scenarioFile);
    Model model = models.catalog().resolve(modelText);
    try (GroundTruth runs = truth.open(err())) {
      Lab lab = new Lab(runs::submit, model, seed, budgetRuns);
      Shrinker.Result result = Shrinker.shrink(scenario, lab, metric, threshold, err()::println);
      ScenarioWriter.BRIEF.write(result.shrunk().scenario(), outFile);
      CsvWriter csv =
          new CsvWriter(
              out(),
              List.of(
                  "file",
                  "flows",
                  "links",
                  "mean_log_err",
                  "max_log_err",
                  "noise_mean_log_err",
                  "noise_max_log_err"));
      row(csv, scenarioFile, result.original());
      row(csv, outFile, result.shrunk());
      if (!result.complete()) {
        err().println("warning: the budget ended first; a larger --budget may shrink it further");
      }
      return FailedRuns.exitCode(lab.failures(), err());
    }
  }

  private void checkOptions() {
    if (threshold != null && !(threshold >= Trial.TOLERANCE && threshold < 100)) {
      throw new InputException(
          "--threshold",
          threshold + " is out of range",
          "give a log error from " + Trial.TOLERANCE + " to 100; 0.69 is a factor of two");
    }
    if (budgetRuns < Shrinker.LEAST_RUNS) {
      throw new InputException(
          "--budget",
          budgetRuns + " runs allow no step",
          "give " + Shrinker.LEAST_RUNS + " at least");
    }
    if (Files.isDirectory(outFile)) {
      throw new InputException("--out", outFile + " is a directory", "name a file");
    }
  }

  private static void row(CsvWriter csv, Path file, Trial trial) {
    csv.row(
        file,
        trial.scenario().flows().stream().mapToLong(Flow::count).sum(),
        trial.scenario().links().size(),
        trial.error().mean(),
        trial.error().max(),
        trial.noise().mean(),
        trial.noise().max());
  }
}
