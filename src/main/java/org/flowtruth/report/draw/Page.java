package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A laid-out figure: shapes, then text over them. Lengths are points, from the top left. */
public final class Page {
  /** The size of titles. */
  public static final double TITLE = 8;

  /** The size of all other text. */
  public static final double SMALL = 7;

  /** The blank border. */
  public static final double MARGIN = 2;

  private static final double[] IN_PLACE = {0, 0};

  private final double width;
  private final Typeface.Family font;
  private final List<Mark> marks = new ArrayList<>();
  private final List<Text> texts = new ArrayList<>();
  private double height;

  /** How a line is drawn; {@code dash} alternates ink and gap, and is empty for a solid line. */
  public record Pen(Color color, double width, float... dash) {}

  /** A shape, drawn once at each pair of x and y in {@code offsets}. */
  record Mark(Shape shape, @Nullable Color fill, @Nullable Pen pen, double[] offsets) {}

  /** One line of text from the start of its baseline; if {@code upright}, it reads upwards. */
  public record Text(
      String text, double x, double y, double size, boolean upright, Typeface.Family font) {
    public Rectangle2D box() {
      double length = font.width(text, size);
      double ascent = Typeface.ASCENT * size;
      double height = Typeface.LEADING * size;
      return upright
          ? new Rectangle2D.Double(x - ascent, y - length, height, length)
          : new Rectangle2D.Double(x, y - ascent, length, height);
    }
  }

  public Page(Width width, Look look) {
    this.width = look.points(width);
    font = look.font();
  }

  Typeface.Family font() {
    return font;
  }

  public double width() {
    return width;
  }

  public double height() {
    return height;
  }

  /** Ends the page below its lowest content. */
  public Page endAt(double bottom) {
    height = Math.ceil(bottom + MARGIN);
    return this;
  }

  List<Mark> marks() {
    return marks;
  }

  public List<Text> texts() {
    return List.copyOf(texts);
  }

  public void stroke(Shape shape, Pen pen) {
    marks.add(new Mark(shape, null, pen, IN_PLACE));
  }

  public void line(double x1, double y1, double x2, double y2, Pen pen) {
    stroke(new Line2D.Double(x1, y1, x2, y2), pen);
  }

  public void fill(Shape shape, Color color) {
    marks.add(new Mark(shape, color, null, IN_PLACE));
  }

  /** Repeats a shape that is centred on the origin at each pair of x and y. */
  public void stamp(Shape shape, @Nullable Color fill, @Nullable Pen pen, double... offsets) {
    if (offsets.length > 0) {
      marks.add(new Mark(shape, fill, pen, offsets));
    }
  }

  /**
   * Sets lines below each other, and returns their bottom.
   *
   * @param align where x is in each line: 0 at its start, 0.5 in its middle, 1 at its end
   */
  public double text(List<String> lines, double x, double top, double size, double align) {
    double y = top;
    for (String line : lines) {
      String text = Typeface.printable(line, font);
      double start = x - align * font.width(text, size);
      texts.add(new Text(text, start, y + Typeface.ASCENT * size, size, false, font));
      y += Typeface.LEADING * size;
    }
    return y;
  }

  /** Sets lines that read upwards, side by side. */
  void uprightText(List<String> lines, double left, double y, double size, double align) {
    double x = left;
    for (String line : lines) {
      String text = Typeface.printable(line, font);
      double start = y + align * font.width(text, size);
      texts.add(new Text(text, x + Typeface.ASCENT * size, start, size, true, font));
      x += Typeface.LEADING * size;
    }
  }

  /** Sets a paragraph across the page, and returns its bottom. */
  public double paragraph(String text, double top, double size) {
    return text(Typeface.wrap(text, size, width - 2 * MARGIN, 6), MARGIN, top, size, 0);
  }

  /** The page as an SVG document. */
  public String svg() {
    return SvgWriter.text(this);
  }
}
