package org.flowtruth.report.draw;

import java.awt.Color;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;

/** How one engine looks. Marker and dash repeat what the colour says, for print in grey. */
public record Style(Color color, Marker marker, Fill fill, int dash) {
  /** The radius of a marker, in points. */
  public static final double RADIUS = 2.1;

  private static final float[][] DASHES = {
    {}, {4, 1.5f}, {1, 1.2f}, {5, 1.3f, 1, 1.3f}, {2.2f, 1.4f}
  };

  /** How much of a marker is inked. */
  public enum Fill {
    SOLID,
    OPEN,
    LEFT_HALF,
    LOWER_HALF
  }

  Style withColor(Color other) {
    return new Style(other, marker, fill, dash);
  }

  public Page.Pen pen(double width) {
    return new Page.Pen(color, width, DASHES[dash % DASHES.length]);
  }

  /** Draws the marker at each pair of x and y. */
  public void mark(Page page, double radius, double... points) {
    if (fill == Fill.SOLID) {
      page.stamp(
          marker.shape(radius),
          color,
          new Page.Pen(color.darker().darker(), 0.14 * radius),
          points);
      return;
    }
    page.stamp(marker.shape(radius), Color.WHITE, new Page.Pen(color, 0.3 * radius), points);
    if (fill != Fill.OPEN) {
      Area half = new Area(marker.shape(radius));
      half.intersect(
          new Area(
              fill == Fill.LEFT_HALF
                  ? new Rectangle2D.Double(-9, -9, 9, 18)
                  : new Rectangle2D.Double(-9, 0, 18, 9)));
      page.stamp(half, color, null, points);
    }
  }
}
