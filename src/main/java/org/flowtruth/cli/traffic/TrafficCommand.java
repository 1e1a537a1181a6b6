package org.flowtruth.cli.traffic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flowtruth.analysis.traffic.Scaling;
import org.flowtruth.analysis.traffic.TrafficAnalysis;
import org.flowtruth.analysis.traffic.TrafficFile;
import org.flowtruth.analysis.traffic.TrafficTables;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Ns3Options;
import org.flowtruth.cli.shared.SingleRun;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Series;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.report.figure.TrafficFigures;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "traffic",
    description = "Analyse a link's aggregate traffic: its distribution and its wavelet scaling.",
    footer = {
      "",
      "Example:",
      "  flowtruth traffic validation/baccelli/tables/table2.json --engine aimd --link r1,r2"
    })
public final class TrafficCommand extends Subcommand {
  private static final Time DEFAULT_INTERVAL = new Time(0.01);

  @Parameters(
      paramLabel = "SCENARIO",
      description = "A scenario file; or, without --engine, a series.csv from run --out.")
  Path file;

  @Option(names = "--engine", paramLabel = "E", description = "ns3, ns3@VERSION, lean or a model.")
  @Nullable String engine;

  @Option(
      names = "--link",
      required = true,
      paramLabel = "A,B",
      description = "The link from node A to node B; may be repeated.")
  List<String> links = new ArrayList<>();

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description = "The length of a sample (default: the scenario's sampleInterval, or 10ms).")
  @Nullable Time interval;

  @Option(
      names = "--skip",
      paramLabel = "TIME",
      description = "Leave out the beginning (default: the scenario's warm-up; 0s for a table).")
  @Nullable Time skip;

  @Option(
      names = "--octaves",
      paramLabel = "FIRST,LAST",
      description = "The octaves to fit (default: the finest that lie on a line).")
  @Nullable String octaves;

  @Option(names = "--seed", paramLabel = "N", description = "The seed (default: 1).")
  long seed = 1;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the diagrams here, as CSV and in figures/.")
  @Nullable Path directory;

  @Mixin ModelOptions models;
  @Mixin Ns3Options ns3;

  @Override
  public Integer call() {
    if (skip != null && !(skip.seconds() >= 0)) {
      throw new InputException("--skip", skip + " is negative", "give a time such as 10s");
    }
    Scaling.Range range = range();
    List<TrafficAnalysis> all = engine == null ? fromTable(range) : fromRun(engine, range);
    all.forEach(traffic -> warn("traffic", traffic.warnings()));
    TrafficTables.writeSummary(all, out());
    if (directory != null) {
      TrafficTables.writeAll(all, directory);
      TrafficFigures.write(all, directory.resolve("figures"));
    }
    return ExitCode.DONE;
  }

  private Scaling.@Nullable Range range() {
    if (octaves == null) {
      return null;
    }
    if (!octaves.matches("\\d{1,2}, ?\\d{1,2}")) {
      throw new InputException("--octaves", "\"" + octaves + "\" is no range", "write it as 2,6");
    }
    String[] ends = octaves.split(", ?", -1);
    return new Scaling.Range(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
  }

  private List<TrafficAnalysis> fromTable(Scaling.@Nullable Range range) {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      throw new InputException("--engine", "a scenario needs an engine", "name ns3 or a model");
    }
    if (interval != null) {
      throw new InputException(
          "--interval", "a table has its own samples", "leave it out, or give a scenario");
    }
    TrafficFile table = new TrafficFile(file);
    double skipSeconds = skip == null ? 0 : skip.seconds();
    return labels(table.links()).stream()
        .map(label -> TrafficAnalysis.of(table.series(label), skipSeconds, range))
        .toList();
  }

  private List<TrafficAnalysis> fromRun(String name, Scaling.@Nullable Range range) {
    Scenario scenario = sampled(ScenarioReader.read(file));
    Network network = scenario.network();
    List<String> labels =
        labels(IntStream.range(0, network.channelCount()).mapToObj(network::label).toList());
    Outcome outcome =
        SingleRun.of(
            name,
            scenario,
            new RunOptions(seed, true),
            UnaryOperator.identity(),
            models,
            ns3,
            err());
    warn(name, outcome.warnings());
    if (!outcome.isOk()) {
      throw new RunException(
          name + ": " + Spelling.of(outcome.status()) + ": " + outcome.message());
    }
    double skipSeconds = (skip == null ? scenario.measure().warmup() : skip).seconds();
    return labels.stream()
        .map(label -> TrafficAnalysis.of(series(outcome, label), skipSeconds, range))
        .toList();
  }

  private Scenario sampled(Scenario scenario) {
    Measure old = scenario.measure();
    Time step =
        interval != null
            ? interval
            : Objects.requireNonNullElse(old.sampleInterval(), DEFAULT_INTERVAL);
    try {
      return scenario.withMeasure(
          new Measure(old.mode(), old.warmup(), old.duration(), old.startJitter(), step));
    } catch (InputException e) {
      throw e.at("--interval");
    }
  }

  /** A node's name may hold a comma, so each known label is matched whole. */
  private List<String> labels(List<String> known) {
    Map<String, String> byOption = new LinkedHashMap<>();
    known.forEach(label -> byOption.put(label.replace("->", ","), label));
    List<String> labels = new ArrayList<>();
    for (String link : links) {
      String label = known.contains(link) ? link : byOption.get(link);
      if (label == null) {
        throw new InputException(
            "--link",
            file + " has no link \"" + link + "\"",
            Spelling.advice(link, byOption.keySet()));
      }
      labels.add(label);
    }
    return labels.stream().distinct().toList();
  }

  private Series series(Outcome outcome, String label) {
    return outcome.series().stream()
        .filter(s -> s.quantity() == Series.Quantity.TRAFFIC_BPS && s.subject().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--link",
                    engine + " recorded no traffic on " + label,
                    "name a link that a flow crosses, and an engine that has series"));
  }
}
