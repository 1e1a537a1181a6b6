package org.flowtruth.cli.compare;

import java.nio.file.Path;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.OutcomeCsv;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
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

  @Option(names = "--engine", required = true, paramLabel = "E", description = "ns3 or a model.")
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
    Outcome outcome = run(scenario, new RunOptions(seed, directory != null));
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

  private Outcome run(Scenario scenario, RunOptions options) {
    if (!engine.equals("ns3") && !engine.equals("ns-3")) {
      return models.catalog().resolve(engine).runWithWarnings(scenario, options);
    }
    try (Ns3Engine ns3 = Ns3Engine.open(ns3Options.settings(err()));
        TerminalProgress progress = new TerminalProgress(err())) {
      progress.begin("ns-3", 1);
      double[] shown = {0};
      return ns3.run(
          scenario,
          options,
          share -> {
            progress.advance(share - shown[0], "");
            shown[0] = share;
          });
    }
  }
}
