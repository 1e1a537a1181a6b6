package org.flowtruth.cli.search;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.flowtruth.calibrate.Calibration;
import org.flowtruth.calibrate.Calibrator;
import org.flowtruth.calibrate.FittedParameter;
import org.flowtruth.calibrate.Testbed;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TableFormat;
import org.flowtruth.cli.shared.TerminalProgress;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.generate.Generators;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.task.InOrder;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.Replications;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Fit a model's parameters to elementary ns-3 experiments with your TCP and queue.",
    footer = {
      "",
      "Example:",
      "  flowtruth calibrate --model lv08-cross tcp.variant=cubic queue.type=red --out mine.json"
    })
public final class CalibrateCommand extends Subcommand {

  @Parameters(paramLabel = "KEY=VALUE", description = "Settings of tcp and queue, as for generate.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--model",
      required = true,
      paramLabel = "M",
      description = "The model; its parameters are where the fit starts.")
  String model;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "The .json to write.")
  Path file;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Take its TCP, and the queue of the slowest link that its flows cross.")
  @Nullable Path scenarioFile;

  @Option(
      names = "--fit",
      split = ",",
      paramLabel = "NAME",
      description = "The parameters to fit (default: all that are above zero).")
  List<String> names = new ArrayList<>();

  @Option(names = "--bandwidth", paramLabel = "RATE", description = "Bottlenecks (default: 4Mbps).")
  Rate bandwidth = new Rate(4e6);

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Each experiment (default: 45s).")
  Time duration = new Time(45);

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "ns-3 runs of each (default: 2).")
  int replications = 2;

  @Option(names = "--seed", paramLabel = "N", description = "The first run's seed (default: 1).")
  long seed = 1;

  @Mixin ModelOptions modelOptions;
  @Mixin TruthOptions truthOptions;

  @Override
  public Integer call() {
    checkOptions();
    Calibrator calibrator = calibrator();
    Calibration result;
    try (GroundTruth ns3 = truthOptions.open(err());
        TerminalProgress progress = new TerminalProgress(err())) {
      Map<Scenario, List<Outcome>> runs = simulate(calibrator.scenarios(), ns3, progress);
      progress.clear();
      warn(
          "ns-3",
          calibrator.scenarios().stream()
              .flatMap(scenario -> runs.getOrDefault(scenario, List.of()).stream())
              .flatMap(run -> run.warnings().stream())
              .distinct()
              .toList());
      result = calibrator.calibrate(scenario -> runs.getOrDefault(scenario, List.of()));
      result.write(file, "ns-" + ns3.engine().provenance().version(), seed, replications);
    }
    print(result);
    return ExitCode.DONE;
  }

  private void checkOptions() {
    Replications.check(replications, 1);
    if (!file.toString().endsWith(".json") || Files.isDirectory(file)) {
      throw new InputException(
          "--out", file + " would not be taken as a model", "name a file that ends in .json");
    }
    if (scenarioFile != null
        && scenarioFile.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
      throw new InputException("--out", "this would replace the scenario", "name another file");
    }
    if (ModelCatalog.isProgram(model)) {
      throw new InputException(
          "--model", "a program declares no parameters", "offer it in a jar, with --model-jar");
    }
  }

  private Calibrator calibrator() {
    ModelCatalog catalog = modelOptions.catalog();
    // The resolved text is name:key=value:..., with every parameter, from a file too.
    String[] parts = catalog.resolve(model).resolved().split(":", -1);
    ModelProvider provider = catalog.provider(parts[0]);
    Map<String, String> given = new HashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      given.put(pair[0], pair[1]);
    }
    Scenario settings = settings();
    Network network = settings.network();
    int slowest =
        IntStream.range(0, settings.flows().size())
            .flatMap(f -> Arrays.stream(settings.route(f)))
            .boxed()
            .min(Comparator.comparingDouble(network::capacityBps))
            .orElseThrow();
    return new Calibrator(
        provider,
        new org.flowtruth.engine.Parameters(provider.parameters(), given),
        names,
        new Testbed(settings.tcp(), network.link(slowest).queue(), bandwidth, duration));
  }

  private Scenario settings() {
    for (String assignment : assignments) {
      if (!assignment.matches("(?s)(tcp|queue)[.=].*")) {
        throw new InputException(
            assignment,
            "only tcp and queue can be set",
            "write tcp.variant=cubic or queue.type=red; give a file with --scenario");
      }
    }
    if (scenarioFile == null) {
      return Generators.generate("single-link", assignments, 1, 1).get(0).scenario();
    }
    if (!assignments.isEmpty()) {
      throw new InputException(
          "--scenario", "it does not go with " + assignments.get(0), "give settings in one way");
    }
    return ScenarioReader.read(scenarioFile);
  }

  private Map<Scenario, List<Outcome>> simulate(
      List<Scenario> scenarios, GroundTruth ns3, TerminalProgress progress) {
    List<CompletableFuture<Outcome>> underWay = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      for (int i = 0; i < replications; i++) {
        underWay.add(ns3.submit(scenario, seed + i));
      }
    }
    progress.begin("Simulating", underWay.size());
    Map<Scenario, List<Outcome>> runs = new HashMap<>();
    for (int i = 0; i < underWay.size(); i++) {
      Scenario scenario = scenarios.get(i / replications);
      runs.computeIfAbsent(scenario, key -> new ArrayList<>()).add(InOrder.await(underWay.get(i)));
      progress.advance(1, scenario.name());
    }
    return runs;
  }

  private void print(Calibration result) {
    TableFormat.TABLE.print(
        List.of("parameter", "start", "fitted", "low_95", "high_95", "status"),
        result.estimates().stream().map(CalibrateCommand::cells).toList(),
        out());
    out().println();
    TableFormat.TABLE.print(
        List.of("mean_log_err", "scenarios", "before", "after", "noise"),
        List.of(cells("fitted", result.fitted()), cells("held-out", result.heldOut())),
        out());
    if (!result.skipped().isEmpty()) {
      err()
          .println(
              "left out, as the model cannot represent them: "
                  + String.join(", ", result.skipped()));
    }
    if (result.heldOut().after() > result.heldOut().before()) {
      err().println("warning: the fit is worse than its start on the held-out scenarios");
    }
    err().println("wrote " + file + "; name that file wherever a model is asked for");
  }

  private static List<@Nullable Object> cells(FittedParameter estimate) {
    FittedParameter.Interval interval = estimate.interval();
    return Arrays.<@Nullable Object>asList(
        estimate.name(),
        estimate.start(),
        estimate.value(),
        interval == null ? null : interval.low(),
        interval == null ? null : interval.high(),
        interval == null ? "not-determined" : "fitted");
  }

  private static List<@Nullable Object> cells(String set, Calibration.Errors errors) {
    return Arrays.<@Nullable Object>asList(
        set, errors.scenarios(), errors.before(), errors.after(), errors.noise());
  }
}
