package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/** Draws a panel's curves in its box. Detail finer than print is dropped, to bound the files. */
final class CurvePainter {
  static final Color BAND = new Color(0xDADADA);

  private static final double CAP = 1.5;
  private static final double ARROW = 3;
  private static final double MARKER_SPACING = 38;
  private static final int MOST_MARKED_POINTS = 24;
  private static final int MOST_MARKERS = 1000;

  private final Page page;
  private final Panel panel;
  private final Styles styles;
  private final Rectangle2D box;
  private final Scale xScale;
  private final Scale yScale;

  CurvePainter(Page page, Panel panel, Styles styles, Rectangle2D box, Scale x, Scale y) {
    this.page = page;
    this.panel = panel;
    this.styles = styles;
    this.box = box;
    xScale = x;
    yScale = y;
  }

  double xAt(double share) {
    return box.getX() + share * box.getWidth();
  }

  double yAt(double share) {
    return box.getY() + (panel.hasLevelBars() ? share : 1 - share) * box.getHeight();
  }

  /** A value with no place on a logarithmic axis goes to the axis's low end. */
  private Point2D point(double x, double y) {
    return new Point2D.Double(
        xAt(panel.x().places(x) ? within(xScale.share(x)) : 0),
        yAt(panel.y().places(y) ? within(yScale.share(y)) : 0));
  }

  /** A bar or band is cut at a fixed end. */
  private static double within(double share) {
    return Math.max(0, Math.min(1, share));
  }

  static Page.Pen pen(Curve curve, Styles styles) {
    Style style = styles.of(curve.engine());
    if (curve.kind() == Curve.Kind.GUIDE) {
      return new Page.Pen(curve.engine().isEmpty() ? Color.DARK_GRAY : style.color(), 0.5, 3, 2);
    }
    return style.pen(Styles.isTruth(style) ? 0.6 : 0.9);
  }

  void paintBands() {
    for (Curve curve : panel.curves()) {
      if (curve.kind() == Curve.Kind.BAND) {
        List<List<Point2D>> lows = stretches(curve, curve.low());
        List<List<Point2D>> highs = stretches(curve, curve.high());
        for (int i = 0; i < highs.size(); i++) {
          band(lows.get(i), highs.get(i));
        }
      }
    }
  }

  /** Names have nothing between them, so each gets a block of its own. */
  private void band(List<Point2D> low, List<Point2D> high) {
    int names = panel.x().categories().size();
    if (names > 0 || high.size() == 1) {
      double width = box.getWidth() * (names > 0 ? 0.85 / names : 0.06);
      for (int i = 0; i < high.size(); i++) {
        Point2D top = high.get(i);
        double height = low.get(i).getY() - top.getY();
        page.fill(new Rectangle2D.Double(top.getX() - width / 2, top.getY(), width, height), BAND);
      }
      return;
    }
    List<Point2D> back = Thinning.line(low);
    Collections.reverse(back);
    Path2D area = path(Thinning.line(high));
    area.append(path(back), true);
    area.closePath();
    page.fill(area, BAND);
  }

  /** Clouds of points go under the lines, and the lines under their own markers. */
  void paintCurves() {
    panel.curves().stream().filter(curve -> curve.kind() != Curve.Kind.BAND).forEach(this::bars);
    List<Curve> clouds = ofKinds(Curve.Kind.POINTS);
    int crowd = clouds.stream().mapToInt(curve -> curve.x().length).sum();
    double radius = Style.RADIUS * (crowd > 300 ? 0.62 : crowd > 60 ? 0.8 : 1);
    clouds.forEach(curve -> markers(curve, radius, 0));
    for (Curve curve : ofKinds(Curve.Kind.LINE, Curve.Kind.STEPS, Curve.Kind.GUIDE)) {
      for (List<Point2D> stretch : stretches(curve, curve.y())) {
        List<Point2D> corners = curve.kind() == Curve.Kind.STEPS ? stepped(stretch) : stretch;
        page.stroke(path(Thinning.line(corners)), pen(curve, styles));
      }
    }
    List<Curve> lines = ofKinds(Curve.Kind.LINE, Curve.Kind.STEPS);
    for (int c = 0; c < lines.size(); c++) {
      markers(lines.get(c), Style.RADIUS, (c + 0.5) / lines.size());
    }
  }

  private List<Curve> ofKinds(Curve.Kind... kinds) {
    return panel.curves().stream().filter(curve -> List.of(kinds).contains(curve.kind())).toList();
  }

  private void bars(Curve curve) {
    Page.Pen pen = new Page.Pen(styles.of(curve.engine()).color(), 0.7);
    boolean level = panel.hasLevelBars();
    for (int i = 0; i < curve.low().length; i++) {
      if (isShown(curve, i) && curve.high()[i] > curve.low()[i]) {
        Point2D a =
            level ? point(curve.low()[i], curve.y()[i]) : point(curve.x()[i], curve.low()[i]);
        Point2D b =
            level ? point(curve.high()[i], curve.y()[i]) : point(curve.x()[i], curve.high()[i]);
        Path2D bar = path(List.of(a, b));
        Axis along = level ? panel.x() : panel.y();
        finish(bar, a, curve.low()[i] < along.min() ? ARROW : 0);
        finish(bar, b, curve.high()[i] > along.max() ? -ARROW : 0);
        page.stroke(bar, pen);
      }
    }
  }

  /** A cap; or, where the bar is cut, an arrowhead whose barbs lie so far up the axis. */
  private void finish(Path2D bar, Point2D end, double barbs) {
    boolean level = panel.hasLevelBars();
    double x = end.getX();
    double y = end.getY();
    bar.moveTo(level ? x + barbs : x - CAP, level ? y - CAP : y - barbs);
    bar.lineTo(x, y);
    bar.lineTo(level ? x + barbs : x + CAP, level ? y + CAP : y - barbs);
  }

  /** The phase staggers the markers of curves that coincide, so that each still shows. */
  private void markers(Curve curve, double radius, double phase) {
    List<Point2D> points = new ArrayList<>();
    for (List<Point2D> stretch : stretches(curve, curve.y())) {
      boolean all = curve.kind() == Curve.Kind.POINTS || curve.x().length <= MOST_MARKED_POINTS;
      points.addAll(all || stretch.size() == 1 ? stretch : spaced(stretch, phase));
    }
    double[] offsets =
        Thinning.scatter(points, MOST_MARKERS).stream()
            .flatMapToDouble(point -> DoubleStream.of(point.getX(), point.getY()))
            .toArray();
    styles.of(curve.engine()).mark(page, radius, offsets);
  }

  private static List<Point2D> spaced(List<Point2D> line, double phase) {
    List<Point2D> chosen = new ArrayList<>();
    double next = line.get(0).getX() + phase * MARKER_SPACING;
    for (Point2D point : line) {
      if (point.getX() >= next) {
        chosen.add(point);
        next += MARKER_SPACING * (1 + Math.floor((point.getX() - next) / MARKER_SPACING));
      }
    }
    return chosen.isEmpty() ? List.of(line.get((int) (phase * line.size()))) : chosen;
  }

  private boolean isShown(Curve curve, int i) {
    double y = curve.y()[i];
    return panel.x().shows(curve.x()[i])
        && (curve.kind() == Curve.Kind.BAND ? panel.y().places(y) : panel.y().shows(y));
  }

  /** The runs of points between gaps. */
  private List<List<Point2D>> stretches(Curve curve, double[] y) {
    List<List<Point2D>> stretches = new ArrayList<>();
    for (int i = 0; i < y.length; i++) {
      if (isShown(curve, i)) {
        if (i == 0 || !isShown(curve, i - 1)) {
          stretches.add(new ArrayList<>());
        }
        stretches.get(stretches.size() - 1).add(point(curve.x()[i], y[i]));
      }
    }
    return stretches;
  }

  private static List<Point2D> stepped(List<Point2D> points) {
    List<Point2D> corners = new ArrayList<>(List.of(points.get(0)));
    for (int i = 1; i < points.size(); i++) {
      corners.add(new Point2D.Double(points.get(i).getX(), points.get(i - 1).getY()));
      corners.add(points.get(i));
    }
    return corners;
  }

  private static Path2D path(List<Point2D> points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points.get(0).getX(), points.get(0).getY());
    points.stream().skip(1).forEach(point -> path.lineTo(point.getX(), point.getY()));
    return path;
  }
}
