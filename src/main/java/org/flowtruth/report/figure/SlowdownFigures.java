package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.flowtruth.analysis.slowdown.SizeBin;
import org.flowtruth.analysis.slowdown.SlowdownTruth;
import org.flowtruth.analysis.slowdown.Slowdowns;
import org.flowtruth.format.Phrases;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;

/** One scenario's slowdowns on every engine, as the papers on datacentre transports draw them. */
final class SlowdownFigures {
  private static final List<Integer> PERCENTILES = List.of(50, 95, 99);
  private static final int MOST_GROUPS = 20;
  private static final int MOST_STEPS = 300;
  private static final Axis SIZE = Axis.log("Flow size (kB)");

  private final ScenarioFocus focus;
  private final SlowdownTruth all;

  SlowdownFigures(ScenarioFocus focus) {
    this.focus = focus;
    all = new SlowdownTruth(focus.truth(), SizeBin.ALL);
  }

  private boolean hasEnough() {
    return SlowdownTruth.appliesTo(focus.scenario()) && all.mean().supports(95);
  }

  /**
   * A panel for each percentile, over groups of about equal count that are each large enough for
   * it.
   */
  Optional<Chart> againstSize() {
    if (!hasEnough()) {
      return Optional.empty();
    }
    List<Panel> panels =
        PERCENTILES.stream().filter(all.mean()::supports).map(this::againstSize).toList();
    String lacking =
        panels.size() < PERCENTILES.size()
            ? " A p99 needs " + Slowdowns.fewestFlows(99) + " flows."
            : "";
    return Optional.of(
        new Chart(
            panels,
            Chart.Arrangement.ABREAST,
            focus.styles(),
            note() + " A point is a group of flows, at its median size." + lacking));
  }

  private Panel againstSize(int percent) {
    // Twice the fewest, so that a point is not merely its group's second worst flow.
    int count =
        Math.max(
            1,
            Math.min(
                MOST_GROUPS, all.flowCount() / Math.max(50, 2 * Slowdowns.fewestFlows(percent))));
    List<SlowdownTruth> groups = all.groups(focus.truth(), count);
    double[] kilobytes = groups.stream().mapToDouble(group -> group.medianBytes() / 1e3).toArray();
    List<Curve> curves = new ArrayList<>();
    engines()
        .forEach(
            (name, slowdowns) ->
                curves.add(
                    Curve.line(
                        name,
                        kilobytes,
                        groups.stream()
                            .mapToDouble(group -> slowdowns.apply(group).percentile(percent))
                            .toArray())));
    return new Panel("p" + percent, SIZE, Axis.log("Slowdown").covering(1.0), curves);
  }

  /** A panel for each bin: the share of its flows that are slower still. */
  Optional<Chart> tails() {
    if (!hasEnough()) {
      return Optional.empty();
    }
    List<Panel> panels = new ArrayList<>();
    for (SlowdownTruth bin : SlowdownTruth.byBin(focus.truth())) {
      List<Curve> curves = new ArrayList<>();
      engines().forEach((name, slowdowns) -> curves.add(tail(name, slowdowns.apply(bin).sorted())));
      panels.add(
          new Panel(
              bin.bin().name() + ": " + Phrases.count(bin.flowCount(), "flow"),
              Axis.log("Slowdown").covering(1.0),
              Axis.log("Flows as slow (%)").inColumn("flows_percent"),
              curves));
    }
    return Optional.of(new Chart(panels, Chart.Arrangement.GRID, focus.styles(), note()));
  }

  /** Ranks are spaced evenly along the logarithmic axis, so the worst flows all stay. */
  private static Curve tail(String name, double[] sorted) {
    int n = sorted.length;
    int[] slower =
        IntStream.rangeClosed(0, MOST_STEPS)
            .map(i -> (int) Math.round(StrictMath.pow(n, 1 - (double) i / MOST_STEPS)))
            .distinct()
            .filter(count -> Double.isFinite(sorted[n - count]))
            .toArray();
    return Curve.line(
        name,
        Arrays.stream(slower).mapToDouble(count -> sorted[n - count]).toArray(),
        Arrays.stream(slower).mapToDouble(count -> 100.0 * count / n).toArray());
  }

  private Map<String, Function<SlowdownTruth, Slowdowns>> engines() {
    Map<String, Function<SlowdownTruth, Slowdowns>> engines = new LinkedHashMap<>();
    engines.put(focus.truthName(), SlowdownTruth::mean);
    focus
        .models()
        .forEach(model -> engines.putIfAbsent(model.label(), bin -> bin.of(model.outcome())));
    return engines;
  }

  private String note() {
    int unfinished =
        engines().values().stream()
            .mapToInt(slowdowns -> slowdowns.apply(all).unfinished())
            .max()
            .orElse(0);
    return "Scenario "
        + focus.scenario().name()
        + ", "
        + Phrases.count(all.flowCount(), "flow")
        + "; "
        + focus.truthName()
        + (focus.truth().replications().size() > 1
            ? " is the mean of " + focus.truth().replications().size() + " runs."
            : " is the truth.")
        + (unfinished == 0
            ? ""
            : " Up to "
                + unfinished
                + " did not finish on an engine, and rank above what is drawn.");
  }
}
