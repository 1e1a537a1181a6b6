package org.flowtruth.report.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Series;
import org.flowtruth.format.Numbers;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Chart;
import org.flowtruth.report.draw.Curve;
import org.flowtruth.report.draw.Panel;
import org.jspecify.annotations.Nullable;

/** A flow's rate and window and a link's queue over time, from the truth and the models at once. */
final class SeriesFigure {
  private static final int FEWEST_GOODPUT_STEPS = 50;
  private static final Axis GOODPUT = Axis.linear("Goodput (Mbit/s)").inColumn("goodput_mbps");
  private static final Axis TIME = Axis.linear("Time (s)");

  private final ScenarioFocus focus;
  private final int flow;
  private final String flowId;
  private final double fromSeconds;
  private boolean anyMean;

  SeriesFigure(ScenarioFocus focus, int flow) {
    this.focus = focus;
    this.flow = flow;
    flowId = focus.scenario().flows().get(flow).id();
    fromSeconds = focus.scenario().measure().warmup().seconds();
  }

  /** Empty if no engine has a series of the flow. */
  Optional<Chart> rate() {
    return ratePanel().map(panel -> chart(List.of(panel)));
  }

  /** Empty unless some engine has a series of the window or the queue. */
  Optional<Chart> dynamics(int channel) {
    String link = focus.scenario().network().label(channel);
    Axis packets = Axis.linear("Window (packets)");
    Optional<Panel> window =
        panel("Flow " + flowId, packets, Series.Quantity.WINDOW_PACKETS, flowId, -1);
    Optional<Panel> queue =
        panel(
            "Link " + link,
            Axis.linear("Queue (packets)"),
            Series.Quantity.QUEUE_PACKETS,
            link,
            channel);
    if (window.isEmpty() && queue.isEmpty()) {
      return Optional.empty();
    }
    List<Panel> panels = new ArrayList<>();
    List.of(ratePanel(), window, queue).forEach(panel -> panel.ifPresent(panels::add));
    return Optional.of(chart(panels));
  }

  private Optional<Panel> ratePanel() {
    return panel("Flow " + flowId, GOODPUT, Series.Quantity.GOODPUT_BPS, flowId, -1);
  }

  private Chart chart(List<Panel> panels) {
    double end =
        panels.stream()
            .flatMap(panel -> panel.curves().stream())
            .mapToDouble(curve -> curve.x()[curve.x().length - 1])
            .max()
            .orElseThrow();
    List<Panel> aligned = new ArrayList<>();
    for (Panel panel : panels) {
      Axis time =
          aligned.size() == panels.size() - 1 ? TIME : Axis.linear("").inColumn(TIME.column());
      aligned.add(new Panel(panel.title(), time.covering(0.0, end), panel.y(), panel.curves()));
    }
    List<Long> seeds = focus.result().seeds();
    int members = focus.scenario().flows().get(flow).count();
    String note =
        "Scenario "
            + focus.scenario().name()
            + (seeds.isEmpty()
                ? "."
                : "; " + focus.truthName() + "'s run with seed " + seeds.get(0) + ".")
            + stepRemark(panels.get(0))
            + (members > 1 ? " The flow is the mean of " + members + " members." : "")
            + (fromSeconds > 0
                ? " Errors count from " + Numbers.rounded(fromSeconds, 6) + " s."
                : "")
            + (anyMean ? " An engine without a series is drawn level, at its mean." : "");
    return new Chart(aligned, Chart.Arrangement.STACK, focus.styles(), note);
  }

  private String stepRemark(Panel panel) {
    double[] x = panel.curves().get(0).x();
    return panel.y().equals(GOODPUT.covering(0.0)) && x.length > 2
        ? " Goodput of "
            + panel.curves().get(0).label()
            + " in steps of "
            + Numbers.rounded(x[1], 3)
            + " s."
        : "";
  }

  private Optional<Panel> panel(
      String title, Axis axis, Series.Quantity quantity, String subject, int channel) {
    List<String> names = new ArrayList<>(List.of(focus.truthName()));
    List<Outcome> runs = new ArrayList<>(List.of(focus.truth().replications().get(0)));
    for (Scoresheet.Row model : focus.models()) {
      names.add(model.label());
      runs.add(model.outcome());
    }
    if (runs.stream().allMatch(run -> find(run, quantity, subject).isEmpty())) {
      return Optional.empty();
    }
    double unit = quantity == Series.Quantity.GOODPUT_BPS ? 1e6 : 1;
    double toSeconds = fromSeconds + runs.get(0).windowSeconds();
    List<Curve> curves = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Optional<Series> series = find(runs.get(i), quantity, subject);
      Double mean = mean(runs.get(i), quantity, channel);
      if (series.isPresent()) {
        curves.add(steps(names.get(i), series.get(), unit));
      } else if (mean != null) {
        anyMean = true;
        double[] level = {mean / unit, mean / unit};
        curves.add(Curve.steps(names.get(i), new double[] {fromSeconds, toSeconds}, level));
      }
    }
    return Optional.of(new Panel(title, TIME, axis.covering(0.0), curves));
  }

  private @Nullable Double mean(Outcome run, Series.Quantity quantity, int channel) {
    if (quantity == Series.Quantity.GOODPUT_BPS) {
      return run.flows().get(flow).goodputBps();
    }
    return channel < 0 || run.links().isEmpty()
        ? null
        : run.links().get(channel).meanQueuePackets();
  }

  private static Optional<Series> find(Outcome run, Series.Quantity quantity, String subject) {
    return run.series().stream()
        .filter(
            s -> s.quantity() == quantity && s.subject().equals(subject) && s.values().length > 0)
        .findFirst();
  }

  /** In short steps, a packet-level goodput is all spikes; a step that the user set stays. */
  private Series smoothed(Series series) {
    double[] values = series.values();
    int group = values.length / FEWEST_GOODPUT_STEPS;
    if (series.quantity() != Series.Quantity.GOODPUT_BPS
        || focus.scenario().measure().sampleInterval() != null
        || group < 2) {
      return series;
    }
    double[] means = new double[(values.length + group - 1) / group];
    Arrays.setAll(
        means,
        i ->
            Arrays.stream(values, i * group, Math.min(values.length, (i + 1) * group))
                .average()
                .orElseThrow());
    return new Series(series.quantity(), series.subject(), group * series.stepSeconds(), means);
  }

  /** The last value is repeated at the end of its step. */
  private Curve steps(String label, Series recorded, double unit) {
    Series series = smoothed(recorded);
    double endSeconds = recorded.values().length * recorded.stepSeconds();
    int samples = series.values().length;
    double[] x = new double[samples + 1];
    double[] y = new double[samples + 1];
    Arrays.setAll(x, i -> Math.min(endSeconds, i * series.stepSeconds()));
    Arrays.setAll(y, i -> series.values()[Math.min(i, samples - 1)] / unit);
    return Curve.steps(label, x, y);
  }
}
