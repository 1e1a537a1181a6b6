package org.flowtruth.cli.search;

import java.nio.file.Path;
import java.util.List;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.cli.shared.FailedRuns;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.hunt.explain.Explainer;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.explain.ExplanationJson;
import org.flowtruth.hunt.explain.ExplanationText;
import org.flowtruth.hunt.lab.Jury;
import org.flowtruth.hunt.lab.Lab;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruths;
import org.flowtruth.truth.Replications;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = {
      "Find why a model is wrong on a scenario, by counter-experiments.",
      "It makes them on each truth: by default --against lean,ns3."
    },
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
      description = "Each truth's runs of the scenario, and of each experiment (default: 3).")
  int replications = Lab.REPLICATIONS;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
  long seed = 1;

  @Option(names = "--format", paramLabel = "F", description = "text (the default) or json.")
  Format format = Format.TEXT;

  @Option(
      names = "--metric",
      paramLabel = "M",
      description =
          "p50, p99 or wasserstein: explain that error of slowdowns, not the worst flow's.")
  Metric metric = Metric.MAX;

  @Mixin ModelOptions models;
  @Mixin TruthOptions truth;

  @Override
  public Integer call() {
    Replications.check(replications, 2);
    Scenario scenario = ScenarioReader.read(scenarioFile);
    Model model = models.catalog().resolve(modelText);
    try (GroundTruths truths = truth.openAll(models.catalog(), Referees.USUAL_TRUTHS, err())) {
      Jury jury = new Jury(Referees.of(truths), model, metric, seed, Integer.MAX_VALUE);
      Ruling ruling = jury.ruleOrThrow(jury.asRun(scenario), replications);
      List<Explanation> explanations =
          ruling.trials().stream()
              .map(trial -> Explainer.explain(trial, jury.labOf(trial)))
              .toList();
      out()
          .print(
              format == Format.JSON
                  ? ExplanationJson.text(ruling, explanations)
                  : ExplanationText.text(ruling, explanations));
      return FailedRuns.exitCode(jury.failures(), err());
    }
  }
}
