package org.flowtruth.cli.scenario;

import java.nio.file.Path;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.flowtruth.importer.Exporter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Print a scenario's network as a SimGrid platform or as GraphML.",
    footer = {"", "Example:", "  flowtruth export examples/dumbbell.json --format simgrid"})
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(
      names = "--format",
      required = true,
      paramLabel = "F",
      description = "simgrid or graphml.")
  Exporter format;

  @Option(names = "--out", paramLabel = "FILE", description = "Write here instead of printing.")
  @Nullable Path outFile;

  @Option(names = "--verbose", description = "List every link or flow that a note concerns.")
  boolean verbose;

  @Override
  public Integer call() {
    Exporter.Result result = format.write(ScenarioReader.read(scenarioFile));
    if (outFile == null) {
      out().print(result.text());
    } else {
      TextFiles.write(outFile, result.text());
    }
    result.notes().lines(verbose).forEach(line -> err().println("note: " + line));
    return ExitCode.DONE;
  }
}
