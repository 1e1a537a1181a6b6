package org.flowtruth.cli.scenario;

import java.nio.file.Path;
import java.util.Map;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.TextFiles;
import org.flowtruth.importer.Exporter;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Write a scenario for SimGrid or HPCC, or its network as GraphML.",
    footer = {"", "Example:", "  flowtruth export examples/dumbbell.json --format simgrid"})
public final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(
      names = "--format",
      required = true,
      paramLabel = "F",
      description = "simgrid, graphml or hpcc.")
  Exporter format;

  @Option(
      names = "--out",
      paramLabel = "PATH",
      description = "Write this file instead of printing; for hpcc, a directory.")
  @Nullable Path outFile;

  @Option(names = "--verbose", description = "List every link or flow that a note concerns.")
  boolean verbose;

  @Override
  public Integer call() {
    if (format == Exporter.HPCC && outFile == null) {
      throw new InputException("--out", "hpcc has several files", "name a directory for them");
    }
    Exporter.Result result = format.write(ScenarioReader.read(scenarioFile));
    for (Map.Entry<String, String> file : result.files().entrySet()) {
      if (outFile == null) {
        out().print(file.getValue());
      } else {
        TextFiles.write(
            format == Exporter.HPCC ? outFile.resolve(file.getKey()) : outFile, file.getValue());
      }
    }
    result.notes().lines(verbose).forEach(line -> err().println("note: " + line));
    return ExitCode.DONE;
  }
}
