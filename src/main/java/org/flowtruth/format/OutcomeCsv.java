package org.flowtruth.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/** One run's tables. An engine's own figures follow the fixed columns, by name. */
public final class OutcomeCsv {
  private OutcomeCsv() {}

  /** Writes {@code flows.csv}, {@code links.csv} and {@code series.csv}. */
  public static void writeAll(Scenario scenario, Outcome outcome, Path directory) {
    TextFiles.write(directory.resolve("flows.csv"), out -> writeFlows(scenario, outcome, out));
    TextFiles.write(directory.resolve("links.csv"), out -> writeLinks(outcome, out));
    TextFiles.write(directory.resolve("series.csv"), out -> writeSeries(outcome.series(), out));
  }

  /** A row for each flow; when the run gave no figures, the rows hold only its status. */
  public static void writeFlows(Scenario scenario, Outcome outcome, Appendable out) {
    List<String> details = names(outcome.flows().stream().map(FlowResult::details));
    boolean anySized =
        scenario.flows().stream().anyMatch(flow -> flow.traffic() instanceof Traffic.Sized);
    List<String> columns = new ArrayList<>(details);
    columns.addAll(anySized ? List.of("ideal_s", "slowdown") : List.of());
    CsvWriter csv =
        header(
            out,
            columns,
            "flow",
            "goodput_bps",
            "completion_s",
            "rtt_s",
            "loss",
            "status",
            "limit");
    if (!outcome.isOk()) {
      for (Flow flow : scenario.flows()) {
        csv.row(
            cells(
                columns,
                Map.of(),
                flow.id(),
                null,
                null,
                null,
                null,
                Spelling.of(outcome.status()),
                null));
      }
    }
    for (int f = 0; f < outcome.flows().size(); f++) {
      FlowResult flow = outcome.flows().get(f);
      double idealSeconds = Completions.idealSeconds(scenario, f);
      Double seconds =
          Double.isNaN(idealSeconds) ? null : Completions.seconds(scenario, outcome, f);
      List<@Nullable Object> row =
          cells(
              details,
              flow.details(),
              flow.id(),
              flow.goodputBps(),
              flow.completionSeconds(),
              flow.rttSeconds(),
              flow.loss(),
              Spelling.of(flow.status()),
              flow.limit().describe(scenario.network()));
      if (anySized) {
        row.add(Double.isNaN(idealSeconds) ? null : idealSeconds);
        row.add(seconds == null ? null : seconds / idealSeconds);
      }
      csv.row(row);
    }
  }

  public static void writeLinks(Outcome outcome, Appendable out) {
    List<String> details = names(outcome.links().stream().map(LinkResult::details));
    CsvWriter csv = header(out, details, "from", "to", "utilization", "mean_queue_packets", "loss");
    for (LinkResult link : outcome.links()) {
      csv.row(
          cells(
              details,
              link.details(),
              link.from(),
              link.to(),
              link.utilization(),
              link.meanQueuePackets(),
              link.loss()));
    }
  }

  /** The long format that all engines share; {@code time_s} is the start of the step. */
  public static void writeSeries(List<Series> all, Appendable out) {
    CsvWriter csv = new CsvWriter(out, List.of("quantity", "subject", "time_s", "value"));
    for (Series series : all) {
      String quantity = series.quantity().name().toLowerCase(Locale.ROOT);
      for (int i = 0; i < series.values().length; i++) {
        csv.row(quantity, series.subject(), i * series.stepSeconds(), series.values()[i]);
      }
    }
  }

  private static List<String> names(Stream<Map<String, Double>> details) {
    return details.flatMap(map -> map.keySet().stream()).distinct().sorted().toList();
  }

  private static CsvWriter header(Appendable out, List<String> details, String... fixed) {
    return new CsvWriter(out, Stream.concat(Stream.of(fixed), details.stream()).toList());
  }

  private static List<@Nullable Object> cells(
      List<String> names, Map<String, Double> details, @Nullable Object... fixed) {
    List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(fixed));
    names.forEach(name -> cells.add(details.get(name)));
    return cells;
  }
}
