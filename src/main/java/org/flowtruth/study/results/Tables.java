package org.flowtruth.study.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.format.Directories;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.truth.Replications;
import org.jspecify.annotations.Nullable;

/** A study's three tables, a scenario at a time; docs/study.md describes the columns. */
public final class Tables {
  public static final String SUMMARY = "summary.csv";
  public static final String FLOWS = "flows.csv";
  public static final String LINKS = "links.csv";

  private static final List<String> FLOW_COLUMNS =
      List.of(
          "scenario",
          "model",
          "flow",
          "truth_bps",
          "truth_sd_bps",
          "replications",
          "predicted_bps",
          "log_err",
          "limit",
          "starved",
          "truth_status",
          "truth_completion_s",
          "predicted_completion_s",
          "truth_timeouts",
          "truth_longest_stall_s",
          "status");
  private static final List<String> LINK_COLUMNS =
      List.of("scenario", "engine", "from", "to", "utilization", "mean_queue_packets", "loss");

  private final List<String> sweptParameters;
  private final CsvWriter summary;
  private final CsvWriter flows;
  private final CsvWriter links;

  private Tables(
      List<String> sweptParameters, Writer summaryOut, Writer flowsOut, Writer linksOut) {
    this.sweptParameters = sweptParameters;
    List<String> header = new ArrayList<>(List.of("scenario"));
    header.addAll(Comparison.COLUMNS);
    header.addAll(sweptColumns(header, sweptParameters));
    summary = new CsvWriter(summaryOut, header);
    flows = new CsvWriter(flowsOut, FLOW_COLUMNS);
    links = new CsvWriter(linksOut, LINK_COLUMNS);
  }

  /** Each table appears only once {@code rows} has added all to it; the summary appears last. */
  public static void write(Path directory, List<String> sweptParameters, Consumer<Tables> rows) {
    TextFiles.write(
        directory.resolve(SUMMARY),
        summaryOut ->
            TextFiles.write(
                directory.resolve(FLOWS),
                flowsOut ->
                    TextFiles.write(
                        directory.resolve(LINKS),
                        linksOut ->
                            fill(
                                new Tables(sweptParameters, summaryOut, flowsOut, linksOut),
                                rows,
                                directory))));
  }

  private static void fill(Tables tables, Consumer<Tables> rows, Path directory) {
    try {
      rows.accept(tables);
    } catch (UncheckedIOException e) {
      // A table's writer does not know its file, and so gives the bare reason.
      IOException cause = Objects.requireNonNull(e.getCause());
      throw Objects.equals(e.getMessage(), cause.getMessage())
          ? Directories.fault("write the tables in", directory, cause)
          : e;
    }
  }

  /** A parameter that is named like a fixed column must not be taken for it. */
  public static List<String> sweptColumns(List<String> fixed, List<String> sweptParameters) {
    return sweptParameters.stream().map(key -> fixed.contains(key) ? "swept_" + key : key).toList();
  }

  public void add(ScenarioResult result) {
    String name = result.scenario().name();
    if (result.truth().isPresent()) {
      addLinks(name, result.truthSource(), result.truthRuns());
    }
    for (ScenarioResult.ModelResult model : result.models()) {
      List<@Nullable Object> cells = new ArrayList<>(List.of(name));
      cells.addAll(model.comparison().cells());
      sweptParameters.forEach(key -> cells.add(result.swept().get(key)));
      summary.row(cells);
      for (int f = 0; f < result.scenario().flows().size(); f++) {
        addFlow(result, model, f);
      }
      addLinks(name, model.label(), List.of(model.outcome()));
    }
  }

  private void addFlow(ScenarioResult result, ScenarioResult.ModelResult model, int f) {
    Truth truth = result.truth().orElse(null);
    FlowResult flow = model.outcome().isOk() ? model.outcome().flows().get(f) : null;
    List<Outcome> runs = result.truthRuns();
    flows.row(
        result.scenario().name(),
        model.label(),
        result.scenario().flows().get(f).id(),
        truth == null ? null : truth.goodputBps(f),
        truth == null || runs.size() < 2 ? null : Replications.deviationBps(truth, f),
        truth == null ? null : runs.size(),
        flow == null ? null : flow.goodputBps(),
        (truth == null || flow == null) ? null : truth.logRatio(f, flow.goodputBps()),
        flow == null ? null : flow.limit().describe(result.scenario().network()),
        (truth == null || flow == null) ? null : Comparison.isStarved(truth, f, flow.goodputBps()),
        truth == null ? null : Spelling.of(truth.status(f)),
        truth == null ? null : mean(runs, run -> run.flows().get(f).completionSeconds()),
        flow == null ? null : flow.completionSeconds(),
        truth == null ? null : mean(runs, run -> run.flows().get(f).details().get("timeouts")),
        truth == null
            ? null
            : mean(runs, run -> run.flows().get(f).details().get("longest_stall_s")),
        Spelling.of(model.comparison().status()));
  }

  private void addLinks(String scenario, String engine, List<Outcome> runs) {
    List<LinkResult> channels = runs.get(0).links();
    for (int c = 0; c < channels.size(); c++) {
      int channel = c;
      links.row(
          scenario,
          engine,
          channels.get(c).from(),
          channels.get(c).to(),
          mean(runs, run -> run.links().get(channel).utilization()),
          mean(runs, run -> run.links().get(channel).meanQueuePackets()),
          mean(runs, run -> run.links().get(channel).loss()));
    }
  }

  /** Null unless every run has the figure: a mean of only those that completed would flatter. */
  private static @Nullable Double mean(
      List<Outcome> runs, Function<Outcome, @Nullable Double> figure) {
    double sum = 0;
    for (Outcome run : runs) {
      Double value = figure.apply(run);
      if (value == null) {
        return null;
      }
      sum += value;
    }
    return sum / runs.size();
  }
}
