package org.flowtruth.cli.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Importer;
import org.flowtruth.importer.TopologyFormat;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.flowtruth.truth.cost.Cost;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = {
      "Make a scenario of a topology file: GraphML, GML, BRITE, Rocketfuel latencies, Inet, a CSV"
          + " edge list, a SimGrid platform, or a topology of HPCC's or Parsimon's.",
      "All that is filled in, merged, dropped or approximated is noted on standard error."
    },
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  flowtruth import examples/import/campus.csv --flows 20 --seed 1 \\",
      "    --max-bandwidth 5Mbps queue.type=red"
    })
public final class ImportCommand extends Subcommand {
  private static final int DEFAULT_FLOWS = 10;

  @Parameters(index = "0", paramLabel = "FILE", description = "The topology.")
  Path file;

  @Parameters(
      index = "1..*",
      paramLabel = "KEY=VALUE",
      description =
          "As in generate: queue, tcp, measure, size, count, start, stop, traffic, background, workload.")
  List<String> assignments = new ArrayList<>();

  @Option(names = "--flows", paramLabel = "N", description = "Random flows (default: 10).")
  @Nullable Integer flows;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(names = "--matrix", paramLabel = "CSV", description = "Take flows from a traffic matrix.")
  @Nullable Path matrix;

  @Option(
      names = "--flow-list",
      paramLabel = "FILE",
      description = "Take flows from a list of HPCC's or Parsimon's.")
  @Nullable Path flowList;

  @Option(
      names = "--size-unit",
      paramLabel = "U",
      description = "Of that list's sizes, where it leaves a doubt: B, or a packet's, as 1000B.")
  String sizeUnit = "";

  @Option(names = "--bandwidth", paramLabel = "X", description = "For links that have none.")
  @Nullable Rate bandwidth;

  @Option(names = "--latency", paramLabel = "X", description = "For links that have none.")
  @Nullable Time latency;

  @Option(names = "--scale-bandwidth", paramLabel = "F", description = "Multiply every bandwidth.")
  double bandwidthScale = 1;

  @Option(names = "--max-bandwidth", paramLabel = "X", description = "Then cap every bandwidth.")
  @Nullable Rate maxBandwidth;

  @Option(names = "--bandwidth-unit", paramLabel = "U", description = "Of bare numbers, as Mbps.")
  String bandwidthUnit = "";

  @Option(names = "--latency-unit", paramLabel = "U", description = "Of bare numbers, as ms.")
  String latencyUnit = "";

  @Option(
      names = "--matrix-unit",
      paramLabel = "U",
      description = "Of the matrix's bare numbers: flows, a size as MB, or a rate as Mbps.")
  String matrixUnit = "";

  @Option(
      names = "--format",
      paramLabel = "F",
      description =
          "graphml, gml, brite, rocketfuel, inet, csv, simgrid, hpcc or parsimon (default: detected).")
  @Nullable TopologyFormat format;

  @Option(names = "--out", paramLabel = "FILE", description = "Write here instead of printing.")
  @Nullable Path outFile;

  @Option(names = "--verbose", description = "List every link or node that a note concerns.")
  boolean verbose;

  @Override
  public Integer call() throws IOException {
    if (flows != null && (matrix != null || flowList != null)) {
      throw new InputException(
          "--flows",
          "the flows come from " + (matrix != null ? "--matrix" : "--flow-list"),
          "give one of the two");
    }
    if (matrix != null && flowList != null) {
      throw new InputException(
          "--flow-list", "the flows come from --matrix", "give one of the two");
    }
    if (flowList == null && !sizeUnit.isEmpty()) {
      throw new InputException(
          "--size-unit",
          "there is no --flow-list",
          "for a workload's table, set workload.sizeUnit");
    }
    boolean workload = assignments.stream().anyMatch(word -> word.startsWith("workload"));
    if (flows != null
        && workload
        && assignments.stream().noneMatch(word -> word.matches("workload.*\\bown\\b.*"))) {
      throw new InputException(
          "--flows", "the workload replaces these flows", "set workload.flows instead");
    }
    Importer.Result result = Importer.read(file, options());
    Scenario scenario = result.scenario();
    if (outFile == null) {
      ScenarioWriter.BRIEF.write(scenario, out());
    } else {
      ScenarioWriter.BRIEF.write(scenario, outFile);
    }
    err()
        .printf(
            Locale.ROOT,
            "%s, read as %s: %d nodes, %d links, %d %s%n",
            file,
            Spelling.of(result.format()),
            scenario.network().nodes().size(),
            scenario.links().size(),
            scenario.flows().size(),
            matrix == null && flowList == null && !workload ? "random flows" : "flows");
    result.notes().lines(verbose).forEach(line -> err().println("note: " + line));
    warnIfSlow(scenario);
    return ExitCode.DONE;
  }

  private void warnIfSlow(Scenario scenario) {
    double minutes = Cost.seconds(scenario) / 60;
    if (minutes > 1) {
      String time =
          minutes < 120
              ? Numbers.rounded(minutes, 2) + " minutes"
              : Numbers.rounded(minutes / 60, 2) + " hours";
      err()
          .println(
              "warning: one run of ns-3 will take roughly "
                  + time
                  + "; for less, use --max-bandwidth, --scale-bandwidth, fewer flows or a shorter"
                  + " measure.duration=");
    }
  }

  private ImportOptions options() {
    return new ImportOptions(
        format,
        bandwidth,
        latency,
        bandwidthUnit,
        latencyUnit,
        bandwidthScale,
        maxBandwidth,
        flows == null ? DEFAULT_FLOWS : flows,
        seed,
        matrix,
        matrixUnit,
        flowList,
        sizeUnit,
        assignments);
  }
}
