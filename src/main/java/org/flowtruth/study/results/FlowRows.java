package org.flowtruth.study.results;

import java.util.List;
import org.flowtruth.analysis.score.RunMeans;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.compare.FlowErrors;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.jspecify.annotations.Nullable;

/** The rows of {@code flows.csv} and {@code links.csv}. */
final class FlowRows {
  static final List<String> FLOW_COLUMNS =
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
          "status",
          "truth",
          "scored_truth",
          "scored_predicted",
          "ideal_s");
  static final List<String> LINK_COLUMNS =
      List.of(
          "scenario",
          "engine",
          "from",
          "to",
          "utilization",
          "mean_queue_packets",
          "loss",
          "truth",
          "log_err");

  private final Scoresheet sheet;
  private final Scenario scenario;
  private final @Nullable Truth truth;

  FlowRows(Scoresheet sheet) {
    this.sheet = sheet;
    scenario = sheet.scenario();
    truth = sheet.truth().orElse(null);
  }

  void write(CsvWriter flows, CsvWriter links) {
    if (truth != null) {
      writeLinks(links, sheet.truthName().title(), sheet.truthRuns(), null);
    }
    for (Scoresheet.Row row : sheet.rows()) {
      FlowErrors errors =
          truth == null || !row.outcome().isOk() ? null : truth.errorsOf(row.outcome());
      boolean ofLinks = truth != null && truth.quantity().isOfLinks();
      for (int f = 0; f < scenario.flows().size(); f++) {
        writeFlow(flows, row, f, ofLinks ? null : errors);
      }
      writeLinks(links, row.label(), List.of(row.outcome()), ofLinks ? errors : null);
    }
  }

  private void writeFlow(CsvWriter csv, Scoresheet.Row row, int f, @Nullable FlowErrors errors) {
    FlowResult flow = row.outcome().isOk() ? row.outcome().flows().get(f) : null;
    List<Outcome> runs = sheet.truthRuns();
    csv.row(
        scenario.name(),
        row.label(),
        scenario.flows().get(f).id(),
        truth == null ? null : truth.goodputBps(f),
        truth == null || runs.size() < 2 ? null : deviationBps(truth, f),
        truth == null ? null : runs.size(),
        flow == null ? null : flow.goodputBps(),
        errors == null ? null : CsvWriter.figure(errors.logRatios()[f]),
        flow == null ? null : flow.limit().describe(scenario.network()),
        errors == null ? null : errors.starved().get(f),
        truth == null ? null : Spelling.of(truth.status(f)),
        truth == null ? null : RunMeans.of(runs, run -> run.flows().get(f).completionSeconds()),
        flow == null ? null : flow.completionSeconds(),
        truth == null
            ? null
            : RunMeans.of(runs, run -> run.flows().get(f).details().get("timeouts")),
        truth == null
            ? null
            : RunMeans.of(runs, run -> run.flows().get(f).details().get("longest_stall_s")),
        Spelling.of(row.comparison().status()),
        sheet.truthName().name(),
        errors == null ? null : CsvWriter.figure(errors.truth()[f]),
        errors == null ? null : CsvWriter.figure(errors.predicted()[f]),
        CsvWriter.figure(Completions.idealSeconds(scenario, f)));
  }

  private static double deviationBps(Truth truth, int flow) {
    double meanBps = truth.goodputBps(flow);
    double squares = 0;
    for (Outcome run : truth.replications()) {
      double difference = run.flows().get(flow).goodputBps() - meanBps;
      squares += difference * difference;
    }
    return Math.sqrt(squares / (truth.replications().size() - 1));
  }

  private void writeLinks(
      CsvWriter csv, String engine, List<Outcome> runs, @Nullable FlowErrors errors) {
    List<LinkResult> channels = runs.get(0).links();
    for (int c = 0; c < channels.size(); c++) {
      int channel = c;
      csv.row(
          scenario.name(),
          engine,
          channels.get(c).from(),
          channels.get(c).to(),
          RunMeans.of(runs, run -> run.links().get(channel).utilization()),
          RunMeans.of(runs, run -> run.links().get(channel).meanQueuePackets()),
          RunMeans.of(runs, run -> run.links().get(channel).loss()),
          sheet.truthName().name(),
          errors == null ? null : CsvWriter.figure(errors.logRatios()[c]));
    }
  }
}
