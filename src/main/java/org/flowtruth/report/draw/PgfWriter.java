package org.flowtruth.report.draw;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowtruth.format.Numbers;

/**
 * Writes a chart as pgfplots source, which takes the document's fonts and the width of its line.
 */
final class PgfWriter {
  /** TeX's memory holds a few thousand points; the CSV has all. */
  private static final int MOST_POINTS = 500;

  private static final double GAP_SHARE = 0.015;
  private static final double LEGEND_SAMPLE_POINTS = 34;

  private final Chart chart;
  private final double pagePoints;
  private final StringBuilder tex = new StringBuilder();
  private final PgfStyles styles;

  private PgfWriter(Chart chart, Width width) {
    this.chart = chart;
    pagePoints = chart.styles().look().points(width);
    styles = new PgfStyles(chart.styles());
  }

  static String text(Chart chart, Width width) {
    PgfWriter writer = new PgfWriter(chart, width);
    writer.legend();
    writer.panels(chart.columns(width));
    return "% Needs \\usepackage{pgfplots}. \\input it inside a "
        + (width == Width.ONE_COLUMN ? "figure" : "figure*")
        + " environment.\n"
        + "\\begingroup\\centering\\scriptsize\\usetikzlibrary{plotmarks}%\n"
        + "\\pgfplotsset{compat=1.16}%\n"
        + writer.styles.definitions()
        + writer.tex
        + (chart.note().isEmpty()
            ? ""
            : "{\\raggedright " + Latex.escape(chart.note()) + "\\par}\n")
        + "\\endgroup\n";
  }

  private void legend() {
    Map<String, Curve> entries = new LinkedHashMap<>();
    chart
        .panels()
        .forEach(
            panel ->
                panel.curves().stream()
                    .filter(curve -> !curve.label().isEmpty())
                    .forEach(curve -> entries.putIfAbsent(curve.label(), curve)));
    if (entries.isEmpty()) {
      return;
    }
    List<String> labels =
        entries.keySet().stream()
            .map(label -> fitted(label, pagePoints - 2 * LEGEND_SAMPLE_POINTS))
            .toList();
    int columns =
        (int)
            Math.max(
                1, pagePoints / (1.15 * Typeface.width(labels, Page.SMALL) + LEGEND_SAMPLE_POINTS));
    tex.append(
        "\\begin{tikzpicture}\n\\begin{axis}[hide axis, scale only axis, width=1pt, height=1pt, xmin=0, xmax=1, ymin=0, ymax=1,\n");
    tex.append("  legend columns=").append(Math.min(columns, labels.size()));
    tex.append(
        ", legend cell align=left, legend style={draw=none, anchor=center, column sep=2pt}]\n");
    Iterator<String> label = labels.iterator();
    for (Curve curve : entries.values()) {
      tex.append("\\addlegendimage{")
          .append(styles.of(curve))
          .append(curve.kind() == Curve.Kind.BAND ? ", area legend" : "");
      tex.append("}\\addlegendentry{{").append(Latex.escape(label.next())).append("}}\n");
    }
    tex.append("\\end{axis}\n\\end{tikzpicture}\\par\n");
  }

  private void panels(int columns) {
    double cellShare = 1.0 / columns - GAP_SHARE;
    double cellPoints = cellShare * pagePoints;
    for (int i = 0; i < chart.panels().size(); i++) {
      Panel panel = chart.panels().get(i);
      Frame frame = new Frame(panel, cellPoints, chart.height(cellPoints));
      // The paper's font may be wider than ours, and the last tick's label overhangs.
      double marginPoints = 1.2 * frame.leftMargin() + 16;
      double boxPoints = cellPoints - marginPoints;
      tex.append("\\begin{tikzpicture}[baseline]\n\\begin{axis}[scale only axis, width=\\dimexpr")
          .append(number(cellShare));
      tex.append("\\linewidth-")
          .append(number(marginPoints))
          .append("pt\\relax, height=")
          .append(number(frame.height()))
          .append("pt,\n");
      tex.append("  title={")
          .append(Latex.escape(panel.title()))
          .append("}, title style={yshift=-1.5ex, align=center, text width=")
          .append(number(boxPoints + 10))
          .append("pt},\n");
      tex.append(
          "  grid=major, grid style={black!10}, axis on top=false, tick align=outside, tick pos=left, major tick length=2pt, minor tick length=1pt,\n");
      tex.append("  unbounded coords=jump, scaled ticks=false");
      Scale x = new Scale(panel.x(), panel.xValues());
      Scale y = new Scale(panel.y(), panel.yValues());
      axis("x", panel.x(), x, frame.xTicks(boxPoints), boxPoints);
      axis("y", panel.y(), y, frame.yTicks(), frame.height());
      if (panel.hasLevelBars()) {
        tex.append(", y dir=reverse, yticklabel style={align=right}");
      } else if (frame.hasUprightNames(boxPoints)) {
        tex.append(", xticklabel style={rotate=90, anchor=east}");
      }
      tex.append("]\n");
      panel.curves().stream()
          .sorted(Comparator.comparing(curve -> curve.kind() != Curve.Kind.BAND))
          .forEach(curve -> curve(panel, curve, x, y));
      tex.append("\\end{axis}\n\\end{tikzpicture}")
          .append(
              (i + 1) % columns == 0 || i + 1 == chart.panels().size()
                  ? "\\par\\smallskip\n"
                  : "\\hfil\n");
    }
  }

  /** Our own ticks, which are known to keep apart. */
  private void axis(
      String side, Axis axis, Scale scale, List<Scale.Tick> ticks, double lengthPoints) {
    double labelPoints = side.equals("y") ? 90 : 70;
    tex.append(",\n  ")
        .append(side)
        .append("label={")
        .append(Latex.escape(axis.title()))
        .append("}, ");
    tex.append(side)
        .append("label style={align=center, text width=")
        .append(number(lengthPoints + 10))
        .append("pt}, ");
    tex.append(axis.kind() == Axis.Kind.LOG ? side + "mode=log, " : "");
    tex.append(side)
        .append("min=")
        .append(number(scale.value(0)))
        .append(", ")
        .append(side)
        .append("max=")
        .append(number(scale.value(1)));
    tex.append(",\n  ")
        .append(side)
        .append("tick={")
        .append(
            ticks.stream()
                .map(tick -> number(scale.value(tick.share())))
                .collect(Collectors.joining(",")));
    tex.append("}, ").append(side).append("ticklabels={");
    tex.append(
            ticks.stream()
                .map(tick -> "{" + Latex.escape(fitted(tick.label(), labelPoints)) + "}")
                .collect(Collectors.joining(",")))
        .append('}');
  }

  private void curve(Panel panel, Curve curve, Scale x, Scale y) {
    List<Integer> points = thinned(panel, curve, x, y);
    if (curve.kind() == Curve.Kind.BAND) {
      band(panel, curve, points, y);
      return;
    }
    if (points.stream().noneMatch(i -> isShown(panel, curve, i))) {
      return;
    }
    boolean bars = curve.low().length > 0;
    String side = panel.hasLevelBars() ? "x" : "y";
    tex.append("\\addplot[").append(styles.of(curve));
    tex.append(
        curve.kind() != Curve.Kind.POINTS && points.size() > 24
            ? ", mark repeat=" + points.size() / 6
            : "");
    tex.append(
            bars
                ? ", error bars/.cd, error bar style={solid}, "
                    + side
                    + " dir=both, "
                    + side
                    + " explicit"
                : "")
        .append("] coordinates {");
    for (int i : points) {
      tex.append(
          isShown(panel, curve, i) ? "\n  " + pair(curve.x()[i], curve.y()[i]) : "\n  (nan,nan)");
      if (bars && isShown(panel, curve, i) && curve.high()[i] > curve.low()[i]) {
        double value = panel.hasLevelBars() ? curve.x()[i] : curve.y()[i];
        Scale along = panel.hasLevelBars() ? x : y;
        double up = Math.min(curve.high()[i], along.value(1)) - value;
        double down = value - Math.max(curve.low()[i], along.value(0));
        tex.append(" += ").append(panel.hasLevelBars() ? pair(up, 0) : pair(0, up));
        tex.append(" -= ").append(panel.hasLevelBars() ? pair(down, 0) : pair(0, down));
      }
    }
    tex.append("};\n");
  }

  /** Names have nothing between them, so each gets a block of its own. */
  private void band(Panel panel, Curve curve, List<Integer> points, Scale y) {
    List<Integer> shown =
        points.stream()
            .filter(i -> panel.x().shows(curve.x()[i]) && panel.y().places(curve.high()[i]))
            .toList();
    boolean blocks = panel.x().kind() == Axis.Kind.CATEGORY || shown.size() == 1;
    for (List<Integer> part :
        blocks
            ? shown.stream().map(List::of).toList()
            : shown.isEmpty() ? List.<List<Integer>>of() : List.of(shown)) {
      Deque<String> corners = new ArrayDeque<>();
      for (int i : part) {
        double reach = panel.x().kind() == Axis.Kind.CATEGORY ? 0.42 : 0.03 * curve.x()[i];
        for (double at :
            blocks
                ? new double[] {curve.x()[i] - reach, curve.x()[i] + reach}
                : new double[] {curve.x()[i]}) {
          corners.addLast(pair(at, Math.min(curve.high()[i], y.value(1))));
          corners.addFirst(pair(at, Math.max(curve.low()[i], y.value(0))));
        }
      }
      tex.append("\\addplot[")
          .append(styles.of(curve))
          .append("] coordinates {\n  ")
          .append(String.join("\n  ", corners))
          .append("} -- cycle;\n");
    }
  }

  /**
   * One point in each cell of a grid that coarsens until few are left, so that no outlier is lost.
   */
  private static List<Integer> thinned(Panel panel, Curve curve, Scale x, Scale y) {
    List<Integer> kept = IntStream.range(0, curve.x().length).boxed().toList();
    for (int cells = 400; kept.size() > MOST_POINTS; cells = cells * 2 / 3) {
      Set<List<Long>> taken = new HashSet<>();
      int grid = cells;
      kept =
          kept.stream()
              .filter(
                  i ->
                      taken.add(
                          isShown(panel, curve, i)
                              ? List.of(
                                  Math.round(grid * x.share(curve.x()[i])),
                                  Math.round(grid * y.share(curve.y()[i])))
                              : List.of()))
              .toList();
    }
    return kept;
  }

  private static boolean isShown(Panel panel, Curve curve, int i) {
    return panel.x().shows(curve.x()[i]) && panel.y().shows(curve.y()[i]);
  }

  private static String fitted(String text, double points) {
    return String.join("", Typeface.wrap(text, Page.SMALL, points, 1)).replace("…", "...");
  }

  private static String pair(double x, double y) {
    return "(" + number(x) + "," + number(y) + ")";
  }

  private static String number(double value) {
    return Math.abs(value) < 1e-15 ? "0" : Numbers.rounded(value, 6).replace("E", "e");
  }
}
