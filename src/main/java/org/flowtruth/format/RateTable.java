package org.flowtruth.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code flow,goodput_bps} or {@code flow,completion_s}: a user's measurements or
 * predictions, for every flow once.
 */
public final class RateTable {
  private static final String FLOW = "flow";
  private static final double LEAST_SECONDS = 1e-12;
  private static final double MAX_SECONDS = 1e12;
  private static final int MOST_LISTED = 10;
  private static final double MAX_BPS = 1e15;

  private RateTable() {}

  public static Outcome read(Path file, Scenario scenario) {
    return parse(TextFiles.read(file), file.toString(), scenario);
  }

  /** As {@link #read}; {@code source} names the text in messages. */
  public static Outcome parse(String text, String source, Scenario scenario) {
    CsvTable table = table(text, source);
    Optional<FigureColumn> goodput = FigureColumn.ofRates(table, source, "goodput");
    Optional<FigureColumn> completion = FigureColumn.ofTimes(table, source, "completion");
    Optional<FigureColumn> rtt = FigureColumn.ofTimes(table, source, "rtt");
    if (goodput.isEmpty() && completion.isEmpty()) {
      throw new InputException(
          source,
          "no header names the columns flow and goodput_bps",
          "begin the table with the line flow,goodput_bps, or flow,completion_s");
    }
    Map<String, List<CsvTable.Row>> rows = new LinkedHashMap<>();
    for (CsvTable.Row row : table.rows()) {
      rows.computeIfAbsent(row.text(FLOW), id -> new ArrayList<>(1)).add(row);
    }
    checkFlows(rows, source, scenario);
    List<FlowResult> flows = new ArrayList<>();
    for (Flow flow : scenario.flows()) {
      for (CsvTable.Row row : rows.getOrDefault(flow.id().strip(), List.of())) {
        Double seconds = completion.map(column -> seconds(column, row)).orElse(null);
        double bps =
            goodput.isPresent() && !(goodput.get().isEmpty(row) && completion.isPresent())
                ? goodputBps(goodput.get(), row)
                : impliedBps(flow, seconds, scenario.measure(), row);
        FlowStatus status =
            bps > 0 ? FlowStatus.OK : seconds == null ? FlowStatus.STARVED : FlowStatus.IDLE;
        flows.add(
            new FlowResult(
                flow.id(),
                bps,
                seconds,
                rtt.map(column -> seconds(column, row)).orElse(null),
                null,
                status,
                Limit.UNKNOWN,
                Map.of()));
      }
    }
    return Outcome.ok(windowSeconds(scenario, flows), flows, List.of())
        .plusWarnings(
            Stream.of(goodput, completion, rtt)
                .flatMap(Optional::stream)
                .flatMap(column -> column.doubts(table, source))
                .toList());
  }

  /** The usual headers come first, as a title above them may be the word "flow". */
  private static CsvTable table(String text, String source) {
    InputException first = null;
    for (String[] required :
        new String[][] {{FLOW, "goodput_bps"}, {FLOW, "completion_s"}, {FLOW}}) {
      try {
        return CsvTable.parse(text, source, required);
      } catch (InputException e) {
        // A fault that has a line is of a table that was found.
        if (!e.place().equals(source)) {
          throw e;
        }
        first = first == null ? e : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  private static @Nullable Double seconds(FigureColumn column, CsvTable.Row row) {
    if (column.isEmpty(row)) {
      return null;
    }
    double seconds = column.value(row);
    if (!(seconds >= LEAST_SECONDS && seconds <= MAX_SECONDS)) {
      throw row.error(
          "a time of " + row.text(column.name()),
          "give a time above 0, or leave the cell empty if there is none");
    }
    return seconds;
  }

  /** The goodput of a transfer that ran evenly for this long; 0 for one that did not finish. */
  private static double impliedBps(
      Flow flow, @Nullable Double seconds, Measure measure, CsvTable.Row row) {
    if (!(flow.traffic() instanceof Traffic.Sized sized)) {
      throw row.error(
          "the flow \"" + flow.id() + "\" has no size, so a time does not give its rate",
          "give its goodput_bps");
    }
    if (seconds == null) {
      return 0;
    }
    double bps = 8 * sized.size().bytes() / seconds;
    if (measure.mode() != Measure.Mode.STEADY) {
      return bps;
    }
    double startSeconds = flow.start().seconds();
    double withinSeconds =
        Math.min(startSeconds + seconds, measure.endSeconds())
            - Math.max(startSeconds, measure.warmup().seconds());
    return bps * Math.max(0, withinSeconds) / measure.duration().seconds();
  }

  private static double goodputBps(FigureColumn column, CsvTable.Row row) {
    double bps = column.value(row);
    if (bps < 0 || bps > MAX_BPS) {
      throw row.error("a goodput of " + row.text(column.name()), "give bit/s, from 0 to 1e15");
    }
    return bps;
  }

  private static void checkFlows(
      Map<String, List<CsvTable.Row>> rows, String source, Scenario scenario) {
    List<String> ids = scenario.flows().stream().map(flow -> flow.id().strip()).toList();
    Set<String> known = Set.copyOf(ids);
    List<String> repeated = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    rows.forEach(
        (id, itsRows) -> {
          if (!known.contains(id) || itsRows.size() > 1) {
            String lines =
                itsRows.stream()
                    .limit(MOST_LISTED)
                    .map(row -> "" + row.line())
                    .collect(Collectors.joining(" and "));
            (known.contains(id) ? repeated : unknown).add("\"" + id + "\" (line " + lines + ")");
          }
        });
    List<String> faults = new ArrayList<>();
    describe(
        faults,
        "missing",
        ids.stream().filter(id -> !rows.containsKey(id)).map(id -> "\"" + id + "\"").toList());
    describe(faults, "repeated", repeated);
    describe(faults, "not in the scenario", unknown);
    if (!faults.isEmpty()) {
      throw new InputException(
          source, String.join("; ", faults), "give each flow of the scenario one row");
    }
  }

  private static void describe(List<String> faults, String fault, List<String> flows) {
    if (!flows.isEmpty()) {
      faults.add("flows " + fault + ": " + Phrases.some(flows, MOST_LISTED));
    }
  }

  /** Outside steady mode the table does not hold its window, but its rates imply it. */
  private static double windowSeconds(Scenario scenario, List<FlowResult> results) {
    Measure measure = scenario.measure();
    double first = Double.POSITIVE_INFINITY;
    double last = 0;
    for (int f = 0; f < results.size(); f++) {
      Flow flow = scenario.flows().get(f);
      if (flow.traffic() instanceof Traffic.Sized sized && results.get(f).goodputBps() > 0) {
        double end =
            flow.start().seconds() + 8 * sized.size().bytes() / results.get(f).goodputBps();
        first = Math.min(first, Math.min(end, flow.stopSeconds()));
        last = Math.max(last, Math.min(end, flow.stopSeconds()));
      }
    }
    if (measure.mode() == Measure.Mode.STEADY || last == 0) {
      return measure.duration().seconds();
    }
    return Math.min(
        measure.mode() == Measure.Mode.FIRST_COMPLETION ? first : last, measure.endSeconds());
  }
}
