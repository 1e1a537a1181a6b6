package org.flowtruth.importer.hpcc;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Warning;
import org.flowtruth.format.NumberRows;
import org.flowtruth.format.NumberRows.Row;
import org.flowtruth.format.TextFiles;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/**
 * A result file: {@code [id] sip dip sport dport bytes start_ns fct_ns ideal_ns} for each flow that
 * finished. Rows are matched to a scenario's flows by their ends, size and start.
 */
public final class FlowResults {
  private static final int COLUMNS = 8;
  // The simulator cuts a start in seconds down to nanoseconds.
  private static final double START_SLACK_NANOS = 1.5;
  private static final long MOST = 1L << 53;
  private static final Comparator<Transfer> BY_ENDS_AND_SIZE =
      Comparator.comparingLong(Transfer::from)
          .thenComparingLong(Transfer::to)
          .thenComparingDouble(Transfer::bytes);
  private static final Comparator<Transfer> IN_ORDER =
      BY_ENDS_AND_SIZE.thenComparingDouble(Transfer::startNanos).thenComparingLong(Transfer::rank);

  /**
   * A flow of ours, or a row.
   *
   * @param rank orders those that are otherwise alike: our index, or a row's id or source port
   */
  private record Transfer(
      long from, long to, double bytes, double startNanos, long rank, double seconds, int line) {}

  private final Scenario scenario;
  private final int[] finished;
  private final double[] sumSeconds;
  private final double[] sumPerSecond;
  private final List<Integer> strayLines = new ArrayList<>();

  private FlowResults(Scenario scenario) {
    this.scenario = scenario;
    finished = new int[scenario.flows().size()];
    sumSeconds = new double[finished.length];
    sumPerSecond = new double[finished.length];
  }

  /**
   * Empty if the file is not of this family. A flow of which some member is absent has no
   * completion time and a goodput of 0. Throws {@link InputException} if the file is faulty, or of
   * another scenario.
   */
  public static Optional<Outcome> read(Path file, Scenario scenario) {
    NumberRows rows = new NumberRows(TextFiles.read(file), file.toString());
    Optional<Row> first = rows.stream().limit(50).filter(Row::isNumeric).findFirst();
    boolean ours =
        rows.stream()
            .limit(50)
            .takeWhile(row -> !row.isNumeric())
            .flatMap(row -> row.cells().stream())
            .anyMatch("flow"::equalsIgnoreCase);
    if (ours || first.isEmpty() || !isResult(first.get())) {
      return Optional.empty();
    }
    int columns = first.get().size();
    boolean hex =
        rows.stream()
            .filter(FlowResults::isResult)
            .allMatch(row -> row.text(row.size() - COLUMNS).length() >= 7);
    FlowResults results = new FlowResults(scenario);
    List<Transfer> theirs =
        rows.stream()
            .dropWhile(row -> !row.isNumeric())
            .map(row -> transfer(row, columns, hex))
            .sorted(IN_ORDER)
            .toList();
    results.match(theirs);
    if (results.strayLines.size() == theirs.size()) {
      throw first
          .get()
          .error(
              "no row has the ends, size and start of a flow of " + scenario.name(),
              "give the scenario that was exported for this run, or import its topology with --flow-list");
    }
    return Optional.of(results.outcome(file.toString()));
  }

  private static boolean isResult(Row row) {
    return (row.size() == COLUMNS || row.size() == COLUMNS + 1)
        && row.cells().stream()
            .allMatch(
                cell ->
                    cell.chars()
                        .allMatch(c -> Character.digit(c, 16) >= 0 || ",. '".indexOf(c) >= 0));
  }

  private static Transfer transfer(Row row, int columns, boolean hex) {
    if (row.size() != columns) {
      throw row.error(
          row.size() + " columns, where the first row has " + columns,
          "remove the line if the run was cut short");
    }
    int at = columns - COLUMNS;
    long nanos = row.whole(at + 6, MOST);
    if (nanos == 0) {
      throw row.error("the flow took no time", "remove the line");
    }
    return new Transfer(
        node(row, at, hex),
        node(row, at + 1, hex),
        (double) row.whole(at + 4, MOST),
        (double) row.whole(at + 5, MOST),
        row.whole(at == 0 ? 2 : 0, MOST),
        nanos / 1e9,
        row.line());
  }

  private static long node(Row row, int column, boolean hex) {
    if (!hex) {
      return row.whole(column, MOST);
    }
    if (!row.text(column).matches("\\p{XDigit}{7,8}")) {
      throw row.error(
          "\"" + row.text(column) + "\" is no address",
          "write it as the simulator did, like 0b000301");
    }
    return (Long.parseLong(row.text(column), 16) >> 8) & 0xffff;
  }

  private void match(List<Transfer> theirs) {
    NodeIds ids = new NodeIds(scenario);
    List<Transfer> ours = new ArrayList<>();
    for (int f = 0; f < finished.length; f++) {
      Flow flow = scenario.flows().get(f);
      if (flow.traffic() instanceof Traffic.Sized sized) {
        ours.add(
            new Transfer(
                ids.of(flow.from()),
                ids.of(flow.to()),
                sized.size().bytes(),
                flow.start().seconds() * 1e9,
                f,
                0,
                0));
      }
    }
    ours.sort(IN_ORDER);
    int next = 0;
    for (Transfer row : theirs) {
      while (next < ours.size()
          && (compare(ours.get(next), row) < 0 || isWhole((int) ours.get(next).rank))) {
        next++;
      }
      if (next < ours.size() && compare(ours.get(next), row) == 0) {
        int f = (int) ours.get(next).rank;
        finished[f]++;
        sumSeconds[f] += row.seconds;
        sumPerSecond[f] += 1 / row.seconds;
      } else {
        strayLines.add(row.line);
      }
    }
  }

  private static int compare(Transfer flow, Transfer row) {
    int order = BY_ENDS_AND_SIZE.compare(flow, row);
    double nanos = flow.startNanos - row.startNanos;
    return order != 0 || Math.abs(nanos) <= START_SLACK_NANOS ? order : (int) Math.signum(nanos);
  }

  private boolean isWhole(int f) {
    return finished[f] == scenario.flows().get(f).count();
  }

  private Outcome outcome(String source) {
    List<FlowResult> flows = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    List<String> tooFast = new ArrayList<>();
    double endSeconds = 0;
    for (int f = 0; f < finished.length; f++) {
      Flow flow = scenario.flows().get(f);
      if (isWhole(f) && flow.traffic() instanceof Traffic.Sized sized) {
        double seconds = sumSeconds[f] / finished[f];
        double bps = 8 * sized.size().bytes() * sumPerSecond[f] / finished[f];
        flows.add(
            new FlowResult(
                flow.id(), bps, seconds, null, null, FlowStatus.OK, Limit.UNKNOWN, Map.of()));
        endSeconds = Math.max(endSeconds, flow.start().seconds() + seconds);
        if (Arrays.stream(scenario.route(f))
            .anyMatch(channel -> bps > scenario.network().capacityBps(channel))) {
          tooFast.add(flow.id());
        }
      } else {
        flows.add(FlowResult.of(flow.id(), 0));
        absent.add(flow.id());
      }
    }
    List<Warning> warnings = new ArrayList<>();
    if (!absent.isEmpty()) {
      warnings.add(
          new Warning(
              "absent-flows",
              source
                  + " lacks "
                  + absent.size()
                  + " of the "
                  + finished.length
                  + " flows, which count as unfinished",
              absent));
    }
    if (!strayLines.isEmpty()) {
      warnings.add(
          new Warning(
              "unmatched-rows",
              strayLines.size()
                  + " rows of "
                  + source
                  + " match no flow and are left out, the first on line "
                  + Collections.min(strayLines),
              List.of()));
    }
    if (!tooFast.isEmpty()) {
      warnings.add(
          new Warning(
              "faster-than-links",
              source
                  + " has flows that beat their links' bandwidth, so it was run on another network",
              tooFast));
    }
    warnings.add(
        new Warning(
            "round-trip-completion",
            "the times of " + source + " end at the last ACK, and ours at the last byte's arrival",
            List.of()));
    return Outcome.ok(endSeconds, flows, List.of()).plusWarnings(warnings);
  }
}
