package org.flowtruth.report.draw;

import java.util.List;

/**
 * One set of points in a panel. A y that is NaN leaves a gap.
 *
 * @param label its text in the legend, or empty for none
 * @param engine the name that gives its colour and marker; by default the label
 * @param low with {@code high}, the ends of each point's bar or of the band; or empty
 * @param items what each point stands for, in the CSV; or empty
 */
public record Curve(
    Kind kind,
    String label,
    String engine,
    double[] x,
    double[] y,
    double[] low,
    double[] high,
    List<String> items) {
  private static final double[] NONE = {};

  /** How the points are drawn. */
  public enum Kind {
    LINE,
    STEPS,
    POINTS,
    BAND,
    GUIDE
  }

  public Curve {
    if (x.length != y.length
        || low.length != high.length
        || (low.length != 0 && low.length != x.length)
        || (!items.isEmpty() && items.size() != x.length)) {
      throw new IllegalArgumentException("the arrays of " + label + " differ in length");
    }
  }

  /** A line with markers: on each point, or spaced out where there are many. */
  public static Curve line(String label, double[] x, double[] y) {
    return new Curve(Kind.LINE, label, label, x, y, NONE, NONE, List.of());
  }

  /** A line on which each y holds until the next x. */
  public static Curve steps(String label, double[] x, double[] y) {
    return new Curve(Kind.STEPS, label, label, x, y, NONE, NONE, List.of());
  }

  public static Curve points(String label, double[] x, double[] y) {
    return new Curve(Kind.POINTS, label, label, x, y, NONE, NONE, List.of());
  }

  /** A grey area behind the curves. */
  public static Curve band(String label, double[] x, double[] low, double[] high) {
    return new Curve(Kind.BAND, label, "", x, high, low, high, List.of());
  }

  /** A thin line without markers, such as a fit or a diagonal: grey, unless {@link #styledAs}. */
  public static Curve guide(String label, double[] x, double[] y) {
    return new Curve(Kind.GUIDE, label, "", x, y, NONE, NONE, List.of());
  }

  /** With a bar through each point: upright, or level if the y axis has categories. */
  public Curve withBars(double[] lows, double[] highs) {
    return new Curve(kind, label, engine, x, y, lows, highs, items);
  }

  Curve withLabel(String text) {
    return new Curve(kind, text, engine, x, y, low, high, items);
  }

  public Curve styledAs(String engineName) {
    return new Curve(kind, label, engineName, x, y, low, high, items);
  }

  public Curve withItems(List<String> names) {
    return new Curve(kind, label, engine, x, y, low, high, names);
  }
}
