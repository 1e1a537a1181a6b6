package org.flowtruth.cli.search;

import java.nio.file.Path;
import org.flowtruth.cli.shared.FailedRuns;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.explain.ExplanationText;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.Replications;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Find why a model is wrong on a scenario, by counter-experiments in ns-3.",
    footer = {"", "Example:", "  flowtruth explain examples/cross-traffic.json --model lv08"})
public final class ExplainCommand extends Subcommand {

  enum Format {
    TEXT,
    JSON
  }

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(names = "--model", required = true, paramLabel = "M", description = "The model.")
  String modelText;

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "ns-3 runs of the scenario, and of each experiment (default: 3).")
  int replications = Lab.REPLICATIONS;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  long seed = 1;

  @Option(names = "--format", paramLabel = "F", description = "text (the default) or json.")
  Format format = Format.TEXT;

  @Mixin ModelOptions models;
  @Mixin TruthOptions truth;

  @Override
  public Integer call() {
    Replications.check(replications, 2);
    Scenario scenario = ScenarioReader.read(scenarioFile);
    Model model = models.catalog().resolve(modelText);
    try (GroundTruth runs = truth.open(err())) {
      Lab lab = new Lab(runs::submit, model, seed, Integer.MAX_VALUE);
      Explanation explanation =
          Explainer.explain(lab.confirm(scenario, replications).orElseThrow(), lab);
      out()
          .print(
              format == Format.JSON
                  ? ExplanationText.json(explanation)
                  : ExplanationText.text(explanation));
      return FailedRuns.exitCode(lab.failures(), err());
    }
  }
}
