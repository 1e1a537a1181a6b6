package org.flowtruth.report.draw;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A figure of panels under one legend. For example:
 *
 * <pre>{@code
 * Chart.of(Panel.of(Axis.linear("Time (s)"), Axis.log("Rate (bit/s)"), Curve.line("fluid", x, y)))
 *     .write(directory, "rate");
 * }</pre>
 *
 * @param note a remark below the panels, or empty
 */
public record Chart(List<Panel> panels, Arrangement arrangement, Styles styles, String note)
    implements Figure {
  private static final double PANEL_GAP = 5;

  /** How panels share the page. */
  public enum Arrangement {
    /** Two abreast at two columns, one at one. */
    PAIRS,
    /** Each across the page, as for series over time. */
    STACK,
    /** A few in one row at two columns, and below each other at one. */
    ABREAST,
    /** Small square ones, up to four abreast. */
    GRID
  }

  public static Chart of(Panel... panels) {
    return of(List.of(panels));
  }

  public static Chart of(List<Panel> panels) {
    List<String> engines =
        panels.stream()
            .flatMap(panel -> panel.curves().stream())
            .map(Curve::engine)
            .filter(engine -> !engine.isEmpty())
            .toList();
    return new Chart(List.copyOf(panels), Arrangement.PAIRS, new Styles(engines), "");
  }

  public Chart arranged(Arrangement newArrangement) {
    return new Chart(panels, newArrangement, styles, note);
  }

  public Chart withNote(String newNote) {
    return new Chart(panels, arrangement, styles, newNote);
  }

  @Override
  public Chart styled(Look look) {
    return new Chart(panels, arrangement, styles.with(look), note);
  }

  @Override
  public Stream<String> axisColumns() {
    return panels.stream().flatMap(panel -> Stream.of(panel.x().column(), panel.y().column()));
  }

  @Override
  public Optional<String> tex(Width width) {
    return Optional.of(PgfWriter.text(asShown(), width));
  }

  /** The CSV keeps the data's own names; what is drawn has the author's. */
  private Chart asShown() {
    Look look = styles.look();
    List<Panel> shown = panels.stream().map(look::applyTo).toList();
    int hidden = shown.stream().mapToInt(Panel::hiddenPoints).sum();
    String remark =
        hidden == 0 ? "" : " Points with no place on the axes, left out: " + hidden + ".";
    if (shown.stream().anyMatch(Panel::hasCutBars)) {
      remark += " Intervals that reach the edge are cut there.";
    }
    return new Chart(shown, arrangement, styles, (look.note(note) + remark).strip());
  }

  @Override
  public Page draw(Width width) {
    return asShown().layOut(width);
  }

  private Page layOut(Width width) {
    Page page = new Page(width, styles.look());
    Legend legend = new Legend();
    for (Panel panel : panels) {
      panel.curves().forEach(curve -> legend.add(curve.label(), at -> sample(page, curve, at)));
    }
    double bottom = legend.draw(page, Page.MARGIN);
    int columns = columns(width);
    double cell = (page.width() - 2 * Page.MARGIN - (columns - 1) * PANEL_GAP) / columns;
    List<Frame> frames = panels.stream().map(p -> new Frame(p, cell, height(cell))).toList();
    double leftMargin = frames.stream().mapToDouble(Frame::leftMargin).max().orElse(0);
    for (int first = 0; first < frames.size(); first += columns) {
      List<Frame> row = frames.subList(first, Math.min(frames.size(), first + columns));
      double top = bottom + (first == 0 ? 0 : PANEL_GAP);
      top += row.stream().mapToDouble(frame -> frame.topMargin(leftMargin)).max().orElse(0);
      for (int i = 0; i < row.size(); i++) {
        double left = Page.MARGIN + i * (cell + PANEL_GAP);
        bottom = Math.max(bottom, row.get(i).draw(page, styles, left, leftMargin, top));
      }
    }
    return page.endAt(note.isEmpty() ? bottom : page.paragraph(note, bottom + 3, Page.SMALL));
  }

  int columns(Width width) {
    int pageColumns = width == Width.ONE_COLUMN ? 1 : 2;
    return switch (arrangement) {
      case STACK -> 1;
      case ABREAST -> pageColumns == 1 ? 1 : panels.size();
      case PAIRS -> Math.max(1, Math.min(panels.size(), pageColumns));
      case GRID ->
          panels.size() <= pageColumns
              ? pageColumns
              : Math.min(
                  panels.size(),
                  List.of(3, 5, 6, 9).contains(panels.size()) ? pageColumns + 1 : 2 * pageColumns);
    };
  }

  double height(double cellWidth) {
    return styles
        .look()
        .panelPoints(
            switch (arrangement) {
              case STACK -> panels.size() == 1 ? 120 : 80;
              case PAIRS -> cellWidth > Width.ONE_COLUMN.points() ? 140 : 112;
              case ABREAST -> 100;
              case GRID -> Math.max(36, cellWidth - 42);
            });
  }

  private void sample(Page page, Curve curve, Point2D at) {
    double left = at.getX() - Legend.SAMPLE / 2;
    if (curve.kind() == Curve.Kind.BAND) {
      page.fill(new Rectangle2D.Double(left, at.getY() - 3, Legend.SAMPLE, 6), CurvePainter.BAND);
      return;
    }
    if (curve.kind() != Curve.Kind.POINTS) {
      page.line(left, at.getY(), left + Legend.SAMPLE, at.getY(), CurvePainter.pen(curve, styles));
    }
    if (curve.kind() != Curve.Kind.GUIDE) {
      styles.of(curve.engine()).mark(page, Style.RADIUS, at.getX(), at.getY());
    }
  }

  @Override
  public void writeCsv(Appendable out) {
    ChartCsv.write(panels, out);
  }
}
