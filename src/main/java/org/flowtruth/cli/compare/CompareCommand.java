package org.flowtruth.cli.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.flowtruth.analysis.ranking.ErrorLimit;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TableFormat;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.LogError;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.format.RateTable;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.truth.GroundTruth;
import org.flowtruth.truth.Replications;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Hold models against ns-3, or against given rates, on one scenario.",
    footer = {
      "",
      "Example:",
      "  flowtruth compare examples/dumbbell.json --models lv08,lv08-cross"
    })
public final class CompareCommand extends Subcommand {

  private static final List<String> FLOW_COLUMNS =
      List.of("model", "flow", "truth_bps", "predicted_bps", "log_err", "limit", "starved");

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(names = "--models", split = ",", paramLabel = "M", description = "The models to compare.")
  List<String> modelTexts = new ArrayList<>();

  @Option(
      names = "--predicted",
      paramLabel = "CSV",
      description = "A model's rates, as flow,goodput_bps; may be repeated.")
  List<Path> predictedFiles = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "CSV",
      description = "Rates to use in place of ns-3; repeat it for each replication.")
  List<Path> truthFiles = new ArrayList<>();

  @Option(names = "--replications", paramLabel = "N", description = "ns-3 runs (default: 3).")
  int replications = 3;

  @Option(names = "--seed", paramLabel = "N", description = "The first run's seed (default: 1).")
  long seed = 1;

  @Option(names = "--format", paramLabel = "F", description = "table (default), csv or json.")
  TableFormat format = TableFormat.TABLE;

  @Option(names = "--per-flow", description = "Print a row for each model and flow.")
  boolean perFlow;

  @Option(
      names = "--fail-above",
      paramLabel = "X",
      description = "Exit 3 if a model's MeanLogErr is above X, or it has none.")
  @Nullable Double failAbove;

  @Mixin ModelOptions modelOptions;
  @Mixin TruthOptions truthOptions;

  @Override
  public Integer call() {
    checkOptions();
    ErrorLimit limit = failAbove == null ? null : new ErrorLimit(failAbove);
    Scenario scenario = ScenarioReader.read(scenarioFile);
    List<Model> models = modelOptions.catalog().resolveAll(modelTexts, Path.of(""));
    Map<String, Outcome> given = givenPredictions(scenario);
    List<Outcome> truthRuns = truthRuns(scenario);
    Map<String, Outcome> predictions = new LinkedHashMap<>();
    models.forEach(
        model ->
            predictions.put(model.label(), model.runWithWarnings(scenario, RunOptions.of(seed))));
    predictions.putAll(given);
    predictions.forEach((label, outcome) -> warn(label, outcome.warnings()));

    Optional<Outcome> lostRun = truthRuns.stream().filter(run -> !run.isOk()).findFirst();
    if (lostRun.isPresent()) {
      print(
          predictions.keySet().stream()
              .map(label -> Comparison.withoutTruth(label, lostRun.get()))
              .toList());
      err()
          .println(
              "flowtruth: ns-3: "
                  + Spelling.of(lostRun.get().status())
                  + ": "
                  + lostRun.get().message());
      return ExitCode.RUN_FAILED;
    }
    Truth truth = new Truth(scenario, truthRuns);
    List<Comparison> rows = new ArrayList<>();
    predictions.forEach((label, outcome) -> rows.add(Comparison.of(label, outcome, truth)));
    if (perFlow) {
      printFlows(scenario, truth, predictions);
    } else {
      print(rows);
    }
    return conclude(rows, limit);
  }

  private void checkOptions() {
    if (modelTexts.isEmpty() && predictedFiles.isEmpty()) {
      throw new InputException(
          "--models", "there is nothing to compare", "give --models or --predicted");
    }
    Replications.check(replications, 1);
  }

  private Map<String, Outcome> givenPredictions(Scenario scenario) {
    Map<String, Outcome> given = new LinkedHashMap<>();
    for (Path file : predictedFiles) {
      given.put(
          predictedFiles.size() == 1 ? "predicted" : "predicted:" + file,
          RateTable.read(file, scenario));
    }
    return given;
  }

  private List<Outcome> truthRuns(Scenario scenario) {
    if (!truthFiles.isEmpty()) {
      return truthFiles.stream().map(file -> RateTable.read(file, scenario)).toList();
    }
    try (GroundTruth ns3 = truthOptions.open(err())) {
      List<Outcome> runs = ns3.replicate(scenario, seed, replications);
      warn("ns-3", runs.stream().flatMap(run -> run.warnings().stream()).distinct().toList());
      return runs;
    }
  }

  private void print(List<Comparison> rows) {
    // People get the reasons on standard error, where they do not stretch the table.
    int columns =
        format == TableFormat.TABLE
            ? Comparison.COLUMNS.indexOf("starved_flows") + 1
            : Comparison.COLUMNS.size();
    format.print(
        Comparison.COLUMNS.subList(0, columns),
        rows.stream().map(row -> row.cells().subList(0, columns)).toList(),
        out());
  }

  private void printFlows(Scenario scenario, Truth truth, Map<String, Outcome> predictions) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    predictions.forEach(
        (label, outcome) -> {
          for (int f = 0; f < outcome.flows().size(); f++) {
            FlowResult flow = outcome.flows().get(f);
            double bps = flow.goodputBps();
            rows.add(
                Arrays.<@Nullable Object>asList(
                    label,
                    flow.id(),
                    truth.goodputBps(f),
                    bps,
                    truth.logRatio(f, bps),
                    flow.limit().describe(scenario.network()),
                    Comparison.isStarved(truth, f, bps)));
          }
        });
    format.print(FLOW_COLUMNS, rows, out());
  }

  private int conclude(List<Comparison> rows, @Nullable ErrorLimit limit) {
    boolean passes = true;
    for (Comparison row : rows) {
      LogError error = row.error();
      if (error == null) {
        String start = row.status() == Status.FAILED ? "flowtruth: " : "warning: ";
        err()
            .println(start + row.model() + ": " + Spelling.of(row.status()) + ": " + row.message());
      } else if (row.starvedFlows() > 0) {
        err()
            .println(
                "warning: "
                    + row.model()
                    + ": "
                    + row.starvedFlows()
                    + " starved or idle; a rate counts as at least one segment over the window (see --per-flow)");
      }
      if (limit != null) {
        DoubleStream errors = error == null ? DoubleStream.empty() : DoubleStream.of(error.mean());
        passes &=
            limit.passes(row.model(), "MeanLogErr", errors.summaryStatistics(), 1, err()::println);
      }
    }
    if (rows.stream().anyMatch(row -> row.status() == Status.FAILED)) {
      return ExitCode.RUN_FAILED;
    }
    return passes ? ExitCode.DONE : ExitCode.ABOVE_THRESHOLD;
  }
}
