package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;

/** The box around a panel's curves, with its ticks, labels and titles in the room they need. */
final class Frame {
  private static final double TICK = 2.5;
  private static final double GAP = 2;
  private static final double SMALL_LINE = Page.SMALL * Typeface.LEADING;
  private static final double TITLE_LINE = Page.TITLE * Typeface.LEADING;
  private static final double RIGHT_MARGIN = 7;
  private static final double UPRIGHT_LABEL = 70;
  private static final Page.Pen EDGE = new Page.Pen(new Color(0x333333), 0.5);
  private static final Page.Pen GRID = new Page.Pen(new Color(0xE2E2E2), 0.3);

  private final Panel panel;
  private final double cellWidth;
  private final double height;
  private final Scale xScale;
  private final Scale yScale;
  private final List<Scale.Tick> yTicks;
  private final List<String> yTitle;

  Frame(Panel panel, double cellWidth, double wantedHeight) {
    this.panel = panel;
    this.cellWidth = cellWidth;
    xScale = new Scale(panel.x(), panel.xValues());
    yScale = new Scale(panel.y(), panel.yValues());
    List<String> rows = panel.y().categories();
    double row = 0;
    for (int i = 0; i < rows.size(); i++) {
      int lines = yLabel(rows.get(i)).size() + (i == 0 ? 1 : yLabel(rows.get(i - 1)).size());
      row = Math.max(row, 3 + SMALL_LINE * lines / 2);
    }
    height = panel.hasLevelBars() ? Math.max(36, row * rows.size()) : wantedHeight;
    yTicks = yScale.ticks(height, label -> panel.hasLevelBars() ? 0 : 1.7 * SMALL_LINE);
    yTitle = Typeface.wrap(panel.y().title(), Page.TITLE, height, 3);
  }

  private List<String> yLabel(String label) {
    return Typeface.wrap(
        label, Page.SMALL, 0.45 * cellWidth, panel.y().categories().size() > 6 ? 2 : 3);
  }

  /** The room needed left of the box. */
  double leftMargin() {
    Stream<List<String>> labels = yTicks.stream().map(tick -> yLabel(tick.label()));
    double widest = labels.mapToDouble(lines -> Typeface.width(lines, Page.SMALL)).max().orElse(0);
    return yTitle.size() * TITLE_LINE + GAP + widest + GAP + TICK;
  }

  private List<String> title(double leftMargin) {
    return Typeface.wrap(panel.title(), Page.TITLE, cellWidth - leftMargin - RIGHT_MARGIN, 3);
  }

  /** The room needed above the box. */
  double topMargin(double leftMargin) {
    return title(leftMargin).size() * TITLE_LINE + SMALL_LINE / 2;
  }

  /** Draws the panel in a cell that begins at {@code left}, and returns its bottom. */
  double draw(Page page, Styles styles, double left, double leftMargin, double boxTop) {
    Rectangle2D box =
        new Rectangle2D.Double(
            left + leftMargin, boxTop, cellWidth - leftMargin - RIGHT_MARGIN, height);
    page.text(title(leftMargin), box.getCenterX(), boxTop - topMargin(leftMargin), Page.TITLE, 0.5);
    page.uprightText(yTitle, left, box.getCenterY(), Page.TITLE, 0.5);
    CurvePainter painter = new CurvePainter(page, panel, styles, box, xScale, yScale);
    painter.paintBands();
    Path2D grid = new Path2D.Double();
    Path2D edges = new Path2D.Double(box);
    for (Scale.Tick tick : yTicks) {
      double y = painter.yAt(tick.share());
      segment(grid, box.getX(), y, box.getWidth(), 0);
      segment(edges, box.getX(), y, -TICK, 0);
      List<String> lines = yLabel(tick.label());
      page.text(lines, box.getX() - TICK - GAP, y - lines.size() * SMALL_LINE / 2, Page.SMALL, 1);
    }
    for (double share : yScale.minorShares()) {
      segment(edges, box.getX(), painter.yAt(share), -TICK / 2, 0);
    }
    for (double share : xScale.minorShares()) {
      segment(edges, painter.xAt(share), box.getMaxY(), 0, TICK / 2);
    }
    double bottom = drawXTicks(page, box, grid, edges);
    if (grid.getCurrentPoint() != null) {
      page.stroke(grid, GRID);
    }
    page.stroke(edges, EDGE);
    painter.paintCurves();
    List<String> xTitle = Typeface.wrap(panel.x().title(), Page.TITLE, box.getWidth(), 3);
    return page.text(xTitle, box.getCenterX(), bottom + 1, Page.TITLE, 0.5);
  }

  double height() {
    return height;
  }

  List<Scale.Tick> yTicks() {
    return yTicks;
  }

  List<Scale.Tick> xTicks(double boxWidth) {
    return panel.x().categories().isEmpty()
        ? xScale.levelTicks(boxWidth)
        : xScale.ticks(boxWidth, label -> hasUprightNames(boxWidth) ? SMALL_LINE : 0);
  }

  boolean hasUprightNames(double boxWidth) {
    return slot(boxWidth) < 36
        && Typeface.width(panel.x().categories(), Page.SMALL) > slot(boxWidth);
  }

  /** The room of each name along the x axis. */
  private double slot(double boxWidth) {
    List<String> names = panel.x().categories();
    return names.isEmpty() ? cellWidth : boxWidth / names.size() - GAP;
  }

  private double drawXTicks(Page page, Rectangle2D box, Path2D grid, Path2D edges) {
    List<String> names = panel.x().categories();
    double slot = slot(box.getWidth());
    boolean upright = hasUprightNames(box.getWidth());
    List<Scale.Tick> ticks = xTicks(box.getWidth());
    double top = box.getMaxY() + TICK + GAP;
    double bottom = top;
    for (Scale.Tick tick : ticks) {
      double x = box.getX() + tick.share() * box.getWidth();
      segment(edges, x, box.getMaxY(), 0, TICK);
      if (names.isEmpty()) {
        segment(grid, x, box.getY(), 0, height);
      }
      List<String> lines =
          Typeface.wrap(tick.label(), Page.SMALL, upright ? UPRIGHT_LABEL : slot, upright ? 1 : 4);
      double length = Typeface.width(lines, Page.SMALL);
      if (upright) {
        page.uprightText(lines, x - SMALL_LINE / 2, top, Page.SMALL, 1);
        bottom = Math.max(bottom, top + length);
      } else if (x + length / 2 <= box.getMaxX() + RIGHT_MARGIN + Page.MARGIN) {
        bottom = Math.max(bottom, page.text(lines, x, top, Page.SMALL, 0.5));
      }
    }
    return bottom;
  }

  private static void segment(Path2D path, double x, double y, double dx, double dy) {
    path.moveTo(x, y);
    path.lineTo(x + dx, y + dy);
  }
}
