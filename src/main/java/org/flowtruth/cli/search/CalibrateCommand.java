package org.flowtruth.cli.search;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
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
import org.flowtruth.model.Bottlenecks;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.task.InOrder;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.GroundTruths;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.Replications;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.TruthRuns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "calibrate",
    description =
        "Fit a model's parameters to elementary experiments with your TCP and queue, on the first truth; check it on the others.",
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

  @Option(names = "--replications", paramLabel = "N", description = "Runs of each (default: 2).")
  int replications = 2;

  @Option(names = "--seed", paramLabel = "N", description = "The first run's seed (default: 1).")
  long seed = 1;

  @Mixin ModelOptions modelOptions;
  @Mixin TruthOptions truthOptions;

  @Override
  public Integer call() {
    checkOptions();
    Scenario settings = settings();
    Calibration result;
    Map<String, Calibration.Errors> checks = new LinkedHashMap<>();
    String fittedOn;
    try (GroundTruths truths = truthOptions.openAll(modelOptions.catalog(), List.of("ns3"), err());
        TerminalProgress progress = new TerminalProgress(err())) {
      TruthEngine first = truths.first().engine();
      Calibrator calibrator = calibrator(settings, first);
      result = calibrator.calibrate(simulate(calibrator.scenarios(), truths.first(), progress));
      fittedOn = first.name().name();
      for (GroundTruth other : truths.all().subList(1, truths.all().size())) {
        checks.put(
            other.engine().name().name(),
            calibrator.check(result, simulate(calibrator.heldOut(), other, progress)));
      }
      result.write(
          file,
          first instanceof Ns3Truth ? "ns-" + first.provenance().version() : first.title(),
          seed,
          replications);
    }
    print(result, fittedOn, checks);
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

  private Calibrator calibrator(Scenario settings, TruthEngine truth) {
    ModelCatalog catalog = modelOptions.catalog();
    // The resolved text is name:key=value:..., with every parameter, from a file too.
    String[] parts = catalog.resolve(model).resolved().split(":", -1);
    ModelProvider provider = catalog.provider(parts[0]);
    Map<String, String> given = new HashMap<>();
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      given.put(pair[0], pair[1]);
    }
    return new Calibrator(
        provider,
        new org.flowtruth.engine.Parameters(provider.parameters(), given),
        names,
        new Testbed(settings.tcp(), Bottlenecks.slowestQueue(settings), bandwidth, duration),
        truth::asRun);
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

  private Function<Scenario, List<Outcome>> simulate(
      List<Scenario> scenarios, GroundTruth truth, TerminalProgress progress) {
    List<CompletableFuture<Outcome>> underWay = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      for (int i = 0; i < replications; i++) {
        underWay.add(truth.submit(scenario, seed + i));
      }
    }
    progress.begin(truth.engine().title(), underWay.size());
    Map<Scenario, List<Outcome>> runs = new LinkedHashMap<>();
    for (int i = 0; i < underWay.size(); i++) {
      Scenario scenario = scenarios.get(i / replications);
      runs.computeIfAbsent(scenario, key -> new ArrayList<>()).add(InOrder.await(underWay.get(i)));
      progress.advance(1, scenario.name());
    }
    progress.clear();
    runs.replaceAll(TruthRuns::checked);
    warn(
        truth.engine().title(),
        runs.values().stream()
            .flatMap(List::stream)
            .flatMap(run -> run.warnings().stream())
            .distinct()
            .toList());
    return scenario -> runs.getOrDefault(scenario, List.of());
  }

  private void print(Calibration result, String fittedOn, Map<String, Calibration.Errors> checks) {
    TableFormat.TABLE.print(
        List.of("parameter", "start", "fitted", "low_95", "high_95", "status"),
        result.estimates().stream().map(CalibrateCommand::cells).toList(),
        out());
    out().println();
    List<List<@Nullable Object>> rows =
        new ArrayList<>(
            List.of(
                cells("fitted", result.fitted(), fittedOn),
                cells("held-out", result.heldOut(), fittedOn)));
    checks.forEach((truth, errors) -> rows.add(cells("held-out", errors, truth)));
    TableFormat.TABLE.print(
        List.of("mean_log_err", "scenarios", "before", "after", "noise", "floor", "truth"),
        rows,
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

  private static List<@Nullable Object> cells(String set, Calibration.Errors errors, String truth) {
    return Arrays.<@Nullable Object>asList(
        set,
        errors.scenarios(),
        errors.before(),
        errors.after(),
        errors.noise(),
        errors.floor(),
        truth);
  }
}
