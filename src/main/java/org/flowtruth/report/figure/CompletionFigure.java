package org.flowtruth.report.figure;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Scoresheet;
import org.flowtruth.engine.timing.Completions;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.report.draw.Axis;
import org.flowtruth.report.draw.Figure;
import org.flowtruth.report.draw.Legend;
import org.flowtruth.report.draw.Page;
import org.flowtruth.report.draw.Scale;
import org.flowtruth.report.draw.Typeface;
import org.flowtruth.report.draw.Width;
import org.jspecify.annotations.Nullable;

/**
 * Linked timelines, as in Velho et al.'s Figures 5 and 9: a model's above the truth's and another's
 * below it, with a line for each flow that is darker the more its two completions differ.
 */
final class CompletionFigure implements Figure {
  private static final int MOST_FLOWS = 500;
  private static final double BLACK_AT_RATIO = 4;
  private static final double LINE = Page.SMALL * Typeface.LEADING;
  private static final Page.Pen RULE = new Page.Pen(new Color(0x333333), 0.5);

  private final ScenarioFocus focus;
  private final Timeline truth;
  private final List<Timeline> models;

  /** Each flow's completion time on one engine, or NaN. */
  private record Timeline(String engine, double[] seconds) {
    boolean hasAny() {
      return Arrays.stream(seconds).anyMatch(value -> !Double.isNaN(value));
    }
  }

  private CompletionFigure(ScenarioFocus focus, Timeline truth, List<Timeline> models) {
    this.focus = focus;
    this.truth = truth;
    this.models = models;
  }

  /** Empty unless the truth and some model have completion times. */
  static Optional<Figure> of(ScenarioFocus focus) {
    double[] measured = new double[focus.scenario().flows().size()];
    Arrays.setAll(
        measured,
        f -> orNaN(focus.meanOverRuns(run -> Completions.seconds(focus.scenario(), run, f))));
    Timeline truth = new Timeline(focus.truthName(), measured);
    List<Timeline> models =
        focus.models().stream().map(CompletionFigure::timeline).filter(Timeline::hasAny).toList();
    return truth.hasAny() && !models.isEmpty()
        ? Optional.of(new CompletionFigure(focus, truth, models))
        : Optional.empty();
  }

  private static Timeline timeline(Scoresheet.Row model) {
    return new Timeline(
        model.label(),
        model.outcome().flows().stream().mapToDouble(f -> orNaN(f.completionSeconds())).toArray());
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }

  private List<Timeline> all() {
    List<Timeline> all = new ArrayList<>(List.of(truth));
    all.addAll(models);
    return all;
  }

  @Override
  public Page draw(Width width) {
    Page page = new Page(width, focus.styles().look());
    Legend legend = new Legend();
    for (double ratio : new double[] {1, 1.5, 2, BLACK_AT_RATIO}) {
      String label =
          ratio == 1 ? "equal" : "×" + (ratio == 1.5 ? "1.5" : Integer.toString((int) ratio));
      legend.add(
          ratio == BLACK_AT_RATIO ? label + " or more" : label,
          at ->
              page.line(at.getX() - 9, at.getY(), at.getX() + 9, at.getY(), pen(Math.log(ratio))));
    }
    double top = legend.draw(page, Page.MARGIN);
    double nameWidth =
        all().stream().mapToDouble(t -> Typeface.width(name(page, t), Page.SMALL)).max().orElse(0);
    Scale scale =
        new Scale(
            Axis.linear("").covering(0.0),
            all().stream().flatMapToDouble(t -> Arrays.stream(t.seconds())));
    double left = Page.MARGIN + nameWidth + 4;
    Ruler ruler = new Ruler(scale, left, page.width() - Page.MARGIN - 8 - left);
    double gap = models.size() > 4 ? 30 : 48;
    for (int first = 0; first < models.size(); first += 2) {
      List<Timeline> rows = new ArrayList<>(List.of(models.get(first), truth));
      rows.addAll(models.subList(first + 1, Math.min(models.size(), first + 2)));
      top += Math.max(4, name(page, rows.get(0)).size() * LINE / 2 + 1);
      for (int row = 0; row < rows.size(); row += 2) {
        link(page, ruler, rows.get(row), top + row * gap, top + gap);
      }
      for (int row = 0; row < rows.size(); row++) {
        timeline(page, ruler, rows.get(row), top + row * gap);
      }
      top += (rows.size() - 1) * gap + name(page, rows.get(rows.size() - 1)).size() * LINE / 2 + 4;
    }
    return page.endAt(
        page.paragraph(focus.styles().look().note(note()), axis(page, ruler, top) + 3, Page.SMALL));
  }

  private record Ruler(Scale scale, double left, double length) {
    double at(double seconds) {
      return left + length * scale.share(seconds);
    }
  }

  private List<String> name(Page page, Timeline timeline) {
    return Typeface.wrap(focus.labelled(timeline.engine()), Page.SMALL, 0.27 * page.width(), 3);
  }

  private double mismatch(Timeline model, int flow) {
    double floor = 1e-9;
    return Math.abs(
        Math.log(Math.max(floor, model.seconds()[flow]) / Math.max(floor, truth.seconds()[flow])));
  }

  private static Page.Pen pen(double mismatch) {
    int grey = (int) (205 * (1 - Math.min(1, mismatch / Math.log(BLACK_AT_RATIO))));
    return new Page.Pen(new Color(grey, grey, grey), 0.55);
  }

  /** The darkest lines come last, so that none is hidden. */
  private void link(Page page, Ruler ruler, Timeline model, double modelY, double truthY) {
    List<Integer> flows =
        IntStream.range(0, truth.seconds().length)
            .filter(f -> !Double.isNaN(mismatch(model, f)))
            .boxed()
            .sorted(Comparator.comparingDouble(f -> mismatch(model, f)))
            .toList();
    for (int place : spread(flows.size())) {
      int f = flows.get(place);
      double from = ruler.at(model.seconds()[f]);
      page.line(from, modelY, ruler.at(truth.seconds()[f]), truthY, pen(mismatch(model, f)));
    }
  }

  /** All places in a list, or evenly spread ones with the first and the last. */
  private static int[] spread(int size) {
    return size <= MOST_FLOWS
        ? IntStream.range(0, size).toArray()
        : IntStream.range(0, MOST_FLOWS)
            .map(i -> (int) (i * (size - 1L) / (MOST_FLOWS - 1)))
            .toArray();
  }

  private void timeline(Page page, Ruler ruler, Timeline timeline, double y) {
    page.line(ruler.left(), y, ruler.left() + ruler.length(), y, RULE);
    List<String> name = name(page, timeline);
    page.text(name, ruler.left() - 4, y - name.size() * LINE / 2, Page.SMALL, 1);
    double[] seconds =
        Arrays.stream(timeline.seconds()).filter(Double::isFinite).sorted().toArray();
    double[] points =
        Arrays.stream(spread(seconds.length))
            .mapToDouble(i -> ruler.at(seconds[i]))
            .flatMap(x -> DoubleStream.of(x, y))
            .toArray();
    focus.styles().of(timeline.engine()).mark(page, seconds.length > 40 ? 1.4 : 1.9, points);
  }

  private static double axis(Page page, Ruler ruler, double y) {
    page.line(ruler.left(), y, ruler.left() + ruler.length(), y, RULE);
    for (Scale.Tick tick : ruler.scale().levelTicks(ruler.length())) {
      double x = ruler.left() + tick.share() * ruler.length();
      page.line(x, y, x, y + 2.5, RULE);
      if (x + Typeface.width(tick.label(), Page.SMALL) / 2 < page.width()) {
        page.text(List.of(tick.label()), x, y + 4, Page.SMALL, 0.5);
      }
    }
    double middle = ruler.left() + ruler.length() / 2;
    return page.text(List.of("Completion time (s)"), middle, y + 5 + LINE, Page.TITLE, 0.5);
  }

  private String note() {
    int flows = truth.seconds().length;
    long unlinked =
        IntStream.range(0, flows)
            .filter(f -> all().stream().anyMatch(t -> Double.isNaN(t.seconds()[f])))
            .count();
    return "Scenario "
        + focus.scenario().name()
        + ". A line joins a flow's two completions."
        + (unlinked == 0 ? "" : " Flows that do not complete on every engine: " + unlinked + ".")
        + (flows - unlinked <= MOST_FLOWS
            ? ""
            : " Of " + flows + " flows, " + MOST_FLOWS + " are drawn.")
        + (models.size() == focus.models().size()
            ? ""
            : " Models without completion times are left out.");
  }

  @Override
  public void writeCsv(Appendable out) {
    CsvWriter csv = new CsvWriter(out, List.of("engine", "flow", "completion_s"));
    for (Timeline timeline : all()) {
      for (int f = 0; f < timeline.seconds().length; f++) {
        double seconds = timeline.seconds()[f];
        String id = focus.scenario().flows().get(f).id();
        csv.row(timeline.engine(), id, Double.isNaN(seconds) ? null : seconds);
      }
    }
  }
}
