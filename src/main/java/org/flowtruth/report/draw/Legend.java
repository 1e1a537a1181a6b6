package org.flowtruth.report.draw;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A key above the panels, where it hides no data, in as many columns as fit. */
public final class Legend {
  /** The width of an entry's sample. */
  public static final double SAMPLE = 18;

  private static final double SAMPLE_GAP = 3;
  private static final double COLUMN_GAP = 9;

  private final List<Entry> entries = new ArrayList<>();

  private record Entry(String label, Consumer<Point2D> sample) {}

  /** Adds an entry, unless its label has one. Its sample is drawn around the point given. */
  public Legend add(String label, Consumer<Point2D> sample) {
    if (!label.isEmpty() && entries.stream().noneMatch(entry -> entry.label().equals(label))) {
      entries.add(new Entry(label, sample));
    }
    return this;
  }

  /** Draws the entries row by row, and returns their bottom. */
  public double draw(Page page, double top) {
    if (entries.isEmpty()) {
      return top;
    }
    double room = page.width() - 2 * Page.MARGIN;
    double longest =
        Math.min(page.width(), Width.ONE_COLUMN.points()) - 2 * Page.MARGIN - SAMPLE - SAMPLE_GAP;
    List<List<String>> labels =
        entries.stream().map(e -> Typeface.wrap(e.label(), Page.SMALL, longest, 3)).toList();
    int columns = entries.size();
    while (columns > 1 && starts(labels, columns)[columns] - COLUMN_GAP > room) {
      columns--;
    }
    int rows = (entries.size() + columns - 1) / columns;
    int even = (entries.size() + rows - 1) / rows;
    columns = starts(labels, even)[even] - COLUMN_GAP <= room ? even : columns;
    double[] starts = starts(labels, columns);
    double left = (page.width() - starts[columns] + COLUMN_GAP) / 2;
    double rowTop = top;
    double bottom = top;
    for (int i = 0; i < entries.size(); i++) {
      rowTop = i % columns == 0 ? bottom + 1 : rowTop;
      double x = left + starts[i % columns];
      double middle = rowTop + Page.SMALL * Typeface.LEADING / 2;
      entries.get(i).sample().accept(new Point2D.Double(x + SAMPLE / 2, middle));
      double end = page.text(labels.get(i), x + SAMPLE + SAMPLE_GAP, rowTop, Page.SMALL, 0);
      bottom = Math.max(bottom, end);
    }
    return bottom + 2;
  }

  /** Where each column begins, and last where another would. */
  private static double[] starts(List<List<String>> labels, int columns) {
    double[] starts = new double[columns + 1];
    for (int column = 0; column < columns; column++) {
      double widest = 0;
      for (int i = column; i < labels.size(); i += columns) {
        widest = Math.max(widest, Typeface.width(labels.get(i), Page.SMALL));
      }
      starts[column + 1] = starts[column] + SAMPLE + SAMPLE_GAP + widest + COLUMN_GAP;
    }
    return starts;
  }
}
