package org.flowtruth.cli.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.ErrorLimit;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.cli.shared.CriterionOptions;
import org.flowtruth.cli.shared.ExitCode;
import org.flowtruth.cli.shared.ModelOptions;
import org.flowtruth.cli.shared.Subcommand;
import org.flowtruth.cli.shared.TableFormat;
import org.flowtruth.cli.shared.TruthOptions;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Status;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.importer.Measurements;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.truth.GroundTruths;
import org.flowtruth.truth.Replications;
import org.flowtruth.truth.TruthRuns;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Hold models against ns-3, another engine or given rates, on one scenario.",
    footer = {
      "",
      "Example:",
      "  flowtruth compare examples/dumbbell.json --models lv08,lv08-cross"
    })
public final class CompareCommand extends Subcommand {

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file.")
  Path scenarioFile;

  @Option(names = "--models", split = ",", paramLabel = "M", description = "The models to compare.")
  List<String> modelTexts = new ArrayList<>();

  @Option(
      names = "--predicted",
      paramLabel = "CSV",
      description = "A model's rates, as flow,goodput_bps or flow,completion_s; may be repeated.")
  List<Path> predictedFiles = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "CSV",
      description = "Rates to use in place of ns-3; repeat it for each replication.")
  List<Path> truthFiles = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Runs of the truth (default: 3).")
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
      description = "Exit 3 if a model's error, by --metric, is above X, or it has none.")
  @Nullable Double failAbove;

  @Mixin CriterionOptions criterionOptions;
  @Mixin ModelOptions modelOptions;
  @Mixin TruthOptions truthOptions;

  @Override
  public Integer call() {
    checkOptions();
    ErrorLimit limit = failAbove == null ? null : new ErrorLimit(failAbove);
    Criterion criterion = criterionOptions.over(Criterion.DEFAULT);
    List<Scoresheet> sheets = score(ScenarioReader.read(scenarioFile), criterion);
    warnOnce(sheets);
    ComparisonPrinter printer = new ComparisonPrinter(sheets, criterion, format, out());
    if (perFlow && sheets.stream().allMatch(sheet -> sheet.truth().isPresent())) {
      printer.printFlows();
    } else {
      printer.printScores();
    }
    out().flush();
    return conclude(sheets, criterion.metric(), limit);
  }

  private List<Scoresheet> score(Scenario scenario, Criterion criterion) {
    ModelCatalog catalog = modelOptions.catalog();
    List<Model> models = catalog.resolveAll(modelTexts, Path.of(""));
    Map<String, Outcome> given = givenPredictions(scenario);
    Map<Tcp, Map<String, Outcome>> made = new HashMap<>();
    Function<Scenario, Map<String, Outcome>> predictions =
        asRun ->
            made.computeIfAbsent(
                asRun.tcp(),
                unused -> {
                  Map<String, Outcome> outcomes = new LinkedHashMap<>();
                  models.forEach(
                      model ->
                          outcomes.put(
                              model.label(), model.runWithWarnings(asRun, RunOptions.of(seed))));
                  outcomes.putAll(given);
                  return outcomes;
                });
    if (!truthFiles.isEmpty()) {
      List<Outcome> runs =
          TruthRuns.checked(
              scenario,
              truthFiles.stream().map(file -> Measurements.read(file, scenario)).toList());
      return List.of(
          new Scoresheet(
              scenario,
              criterion,
              TruthName.ofFiles(truthFiles),
              runs,
              predictions.apply(scenario)));
    }
    try (GroundTruths truths = truthOptions.openAll(catalog, List.of("ns3"), err())) {
      return truths.all().stream()
          .map(
              truth ->
                  new Scoresheet(
                      scenario,
                      criterion,
                      truth.engine().name(),
                      truth.replicate(scenario, seed, replications),
                      predictions.apply(truth.engine().asRun(scenario))))
          .toList();
    }
  }

  /** Each warning once, after the names of all that gave it, and with the flows of any of them. */
  private void warnOnce(List<Scoresheet> sheets) {
    Map<Warning, Set<String>> givers = new LinkedHashMap<>();
    Map<Warning, Set<String>> flows = new HashMap<>();
    BiConsumer<String, Warning> add =
        (name, warning) -> {
          Warning kind = new Warning(warning.code(), warning.message(), List.of());
          givers.computeIfAbsent(kind, unused -> new LinkedHashSet<>()).add(name);
          flows.computeIfAbsent(kind, unused -> new LinkedHashSet<>()).addAll(warning.flows());
        };
    for (Scoresheet sheet : sheets) {
      sheet.truthWarnings().forEach(warning -> add.accept(sheet.truthName().title(), warning));
      for (Scoresheet.Row row : sheet.rows()) {
        Stream.concat(row.outcome().warnings().stream(), row.caveats().stream())
            .forEach(warning -> add.accept(row.label(), warning));
      }
    }
    givers.forEach(
        (kind, names) -> {
          List<String> ids = List.copyOf(flows.getOrDefault(kind, Set.of()));
          warn(String.join(", ", names), List.of(new Warning(kind.code(), kind.message(), ids)));
        });
  }

  private int conclude(List<Scoresheet> sheets, Metric metric, @Nullable ErrorLimit limit) {
    Set<String> messages = new LinkedHashSet<>();
    boolean failed = false;
    boolean passes = true;
    for (Scoresheet sheet : sheets) {
      Outcome lost = sheet.lostRun().orElse(null);
      if (lost != null) {
        messages.add(
            "flowtruth: "
                + sheet.truthName().title()
                + ": "
                + Spelling.of(lost.status())
                + ": "
                + lost.message());
        failed = true;
        continue;
      }
      for (Scoresheet.Row row : sheet.rows()) {
        Status status = row.comparison().status();
        failed |= status == Status.FAILED;
        if (status != Status.OK) {
          messages.add(
              (status == Status.FAILED ? "flowtruth: " : "warning: ")
                  + row.label()
                  + ": "
                  + Spelling.of(status)
                  + ": "
                  + row.comparison().message());
        }
        String name =
            row.label() + (sheets.size() > 1 ? " against " + sheet.truthName().title() : "");
        passes &=
            limit == null
                || limit.passes(
                    name,
                    metric.title(),
                    new double[] {row.error(metric)},
                    row.comparison().unansweredFlows(),
                    messages::add);
      }
    }
    messages.forEach(err()::println);
    if (failed) {
      return ExitCode.RUN_FAILED;
    }
    return passes ? ExitCode.DONE : ExitCode.ABOVE_THRESHOLD;
  }

  private void checkOptions() {
    if (modelTexts.isEmpty() && predictedFiles.isEmpty()) {
      throw new InputException(
          "--models", "there is nothing to compare", "give --models or --predicted");
    }
    Replications.check(replications, 1);
    if (!truthFiles.isEmpty() && truthOptions.namesEngines()) {
      throw new InputException(
          "--truth", "--against names the truth already", "give one of the two");
    }
  }

  private Map<String, Outcome> givenPredictions(Scenario scenario) {
    Map<String, Outcome> given = new LinkedHashMap<>();
    for (Path file : predictedFiles) {
      given.put(
          predictedFiles.size() == 1 ? "predicted" : "predicted:" + file,
          Measurements.read(file, scenario));
    }
    return given;
  }
}
