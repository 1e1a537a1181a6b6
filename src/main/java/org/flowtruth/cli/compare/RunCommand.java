package org.flowtruth.cli.compare;

import java.nio.file.Path;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.SingleRun;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.OutcomeCsv;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.truth.SecondOpinion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a scenario on one engine, and print each flow's figures as CSV.",
    footer = {"", "Example:", "  flowtruth run examples/dumbbell.json --engine lv08-cross"})
public final class RunCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(
      names = "--engine",
      required = true,
      paramLabel = "E",
      description = "ns3, ns3@VERSION, lean or a model.")
  String engine;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write flows.csv, links.csv and series.csv here.")
  @Nullable Path directory;

  @Mixin ModelOptions models;
  @Mixin Ns3Options ns3Options;

  @Override
  public Integer call() {
    Scenario scenario = ScenarioReader.read(scenarioFile);
    Outcome outcome =
        SingleRun.of(
            engine,
            scenario,
            new RunOptions(seed, directory != null),
            prediction -> SecondOpinion.on(scenario, prediction),
            models,
            ns3Options,
            err());
    warn(engine, outcome.warnings());
    OutcomeCsv.writeFlows(scenario, outcome, out());
    if (!outcome.isOk()) {
      err()
          .println(
              "flowtruth: "
                  + engine
                  + ": "
                  + Spelling.of(outcome.status())
                  + ": "
                  + outcome.message());
      return ExitCode.RUN_FAILED;
    }
    if (directory != null) {
      OutcomeCsv.writeAll(scenario, outcome, directory);
    }
    return ExitCode.DONE;
  }
}
