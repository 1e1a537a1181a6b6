package org.flowtruth.cli.search;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.cli.shared.FailedRuns;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.hunt.shrink.Shrinker;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "shrink",
    description = {
      "Simplify a scenario for as long as a model stays wrong on it.",
      "It tries steps on the first truth and confirms on all: by default --against lean,ns3."
    },
    footer = {
      "",
      "Example:",
      "  flowtruth shrink examples/cross-traffic.json --model lv08 --out out/small.json"
    })
public final class ShrinkCommand extends Subcommand {
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "flows",
          "links",
          "mean_log_err",
          "max_log_err",
          "noise_mean_log_err",
          "noise_max_log_err");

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
      paramLabel = "M",
      description =
          "The error to keep: max (the default) or mean; of slowdowns, p50, p99 or wasserstein.")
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
    try (GroundTruths truths = truth.openAll(models.catalog(), Referees.USUAL_TRUTHS, err())) {
      Jury jury = new Jury(Referees.of(truths), model, metric, seed, budgetRuns);
      Shrinker.Result result = Shrinker.shrink(scenario, jury, threshold, err()::println);
      ScenarioWriter.BRIEF.write(result.shrunk().decisive().scenario(), outFile);
      List<String> columns = new ArrayList<>(COLUMNS);
      columns.addAll(Ruling.columns(metric));
      CsvWriter csv = new CsvWriter(out(), columns);
      // The first two rows are those of the truth with the last word.
      for (boolean decisive : new boolean[] {true, false}) {
        rows(csv, scenarioFile, result.original(), decisive);
        rows(csv, outFile, result.shrunk(), decisive);
      }
      if (result.shrunk().equals(result.original())) {
        err().println("warning: no step keeps the error, so the result is the scenario as it was");
      }
      if (result.shrunk().isDisputed()) {
        err().println("warning: the result is disputed: " + result.shrunk().dispute());
      }
      if (!result.complete()) {
        err().println("warning: the budget ended first; a larger --budget may shrink it further");
      }
      return FailedRuns.exitCode(jury.failures(), err());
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

  private static void rows(CsvWriter csv, Path file, Ruling ruling, boolean decisive) {
    for (Trial trial : ruling.trials()) {
      if ((trial == ruling.decisive()) == decisive) {
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    file,
                    trial.scenario().flows().stream().mapToLong(Flow::count).sum(),
                    trial.scenario().links().size(),
                    trial.logError().mean(),
                    trial.logError().max(),
                    trial.logNoise().mean(),
                    trial.logNoise().max()));
        cells.addAll(ruling.cells(trial));
        csv.row(cells.toArray());
      }
    }
  }
}
