package org.flowtruth.hunt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.compare.Comparison;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.format.TextFiles;
import org.flowtruth.format.Version;
import org.flowtruth.hunt.explain.Cause;
import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.explain.ExplanationText;
import org.flowtruth.hunt.lab.Ruling;
import org.flowtruth.hunt.lab.Trial;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Time;

/** A hunt's directory: the table, a scenario and an explanation for each finding, and a record. */
public final class HuntFiles {
  /** Where a hunt keeps its ns-3 runs, unless it is given a store. */
  public static final String RUNS = "runs";

  /** A scenario on which the model failed or did not converge, if there was one. */
  public static final String UNANSWERED = "unanswered.json";

  private static final int FORMAT = 1;
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "mean_log_err",
          "max_log_err",
          "noise_max_log_err",
          "cause",
          "noise_mean_log_err",
          "worst_flow",
          "starved_flows",
          "warnings",
          "other_causes",
          "truth_warnings");

  private HuntFiles() {}

  /** Makes the directory, so that a wrong path is refused before any run. */
  public static void prepare(Path directory) {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw new InputException(
          directory.toString(), "this cannot be made a directory", "give another with --out");
    }
  }

  /** Replaces what an earlier hunt wrote there. */
  public static void write(Hunt hunt, Path directory) throws IOException {
    Path table = directory.resolve("findings.csv");
    if (Files.deleteIfExists(table)) {
      for (Cause cause : Cause.values()) {
        for (String name : List.of(cause.toString(), Finding.DISPUTED + cause)) {
          Files.deleteIfExists(directory.resolve(name + ".json"));
          Files.deleteIfExists(directory.resolve(name + ".txt"));
        }
      }
      Files.deleteIfExists(directory.resolve(UNANSWERED));
    }
    for (Finding finding : hunt.findings()) {
      String name = finding.name();
      Scenario scenario = finding.ruling().decisive().scenario().withName(name);
      ScenarioWriter.BRIEF.write(scenario, directory.resolve(name + ".json"));
      TextFiles.write(
          directory.resolve(name + ".txt"),
          ExplanationText.text(finding.ruling(), List.of(finding.explanation())));
    }
    hunt.refusals()
        .fault()
        .ifPresent(
            refusal ->
                ScenarioWriter.BRIEF.write(refusal.scenario(), directory.resolve(UNANSWERED)));
    TextFiles.write(directory.resolve("hunt.json"), record(hunt) + "\n");
    TextFiles.write(table, table(hunt));
  }

  /** The text of findings.csv: for each finding a row for each truth, the decisive one first. */
  public static String table(Hunt hunt) {
    StringBuilder text = new StringBuilder();
    List<String> columns = new ArrayList<>(COLUMNS);
    columns.addAll(Ruling.columns(hunt.settings().metric()));
    CsvWriter csv = new CsvWriter(text, columns);
    for (Finding finding : hunt.findings()) {
      Explanation explanation = finding.explanation();
      for (Trial trial : finding.ruling().trials()) {
        Comparison comparison =
            Comparison.of(explanation.model(), trial.prediction(), trial.truth());
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    finding.name() + ".json",
                    trial.logError().mean(),
                    trial.logError().max(),
                    trial.logNoise().max(),
                    explanation.cause(),
                    trial.logNoise().mean(),
                    comparison.worstFlow(),
                    comparison.starvedFlows(),
                    codes(explanation.warnings()),
                    String.join(" ", explanation.otherCauses()),
                    codes(trial.truthWarnings())));
        cells.addAll(finding.ruling().cells(trial));
        csv.row(cells.toArray());
      }
    }
    return text.toString();
  }

  private static String codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).distinct().collect(Collectors.joining(" "));
  }

  private static JsonLine record(Hunt hunt) {
    HuntSettings settings = hunt.settings();
    JsonLine json =
        new JsonLine()
            .number("format", FORMAT)
            .text("flowtruth", Version.current())
            .text("model", hunt.model().resolved())
            .texts("against", hunt.truths().stream().map(TruthName::name).toList())
            .text("strategy", Spelling.of(settings.strategy()))
            .text("metric", Spelling.of(settings.metric()))
            .json("seed", Long.toString(settings.seed()));
    if (settings.budgetRuns() < Integer.MAX_VALUE) {
      json.number("budget", settings.budgetRuns());
    }
    if (Double.isFinite(settings.budgetSeconds())) {
      json.text("time", new Time(settings.budgetSeconds()));
    }
    return json.number("runs", hunt.runs())
        .number("search_runs", hunt.searchRuns())
        .json("space", settings.space().json());
  }
}
