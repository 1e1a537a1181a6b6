package org.flowtruth.report.draw;

import java.util.List;
import java.util.Locale;

/**
 * What a panel's side measures. Its range covers the data, unless an end is fixed.
 *
 * @param title with the unit, such as {@code Time (s)}
 * @param column its heading in the figure's CSV
 * @param categories the names of the values 0, 1, ..., if it has names
 * @param covered values that the range includes besides the data
 * @param min with {@code max}, its fixed ends; infinite where the data decide
 */
public record Axis(
    Kind kind,
    String title,
    String column,
    List<String> categories,
    List<Double> covered,
    double min,
    double max) {
  /** How values are spaced and ticked. */
  public enum Kind {
    LINEAR,
    /** Linear, with ticks at whole numbers only. */
    WHOLE,
    LOG,
    CATEGORY
  }

  public static Axis linear(String title) {
    return of(Kind.LINEAR, title, List.of());
  }

  public static Axis whole(String title) {
    return of(Kind.WHOLE, title, List.of());
  }

  /** Values that are not above zero cannot be drawn, and the figure says how many there are. */
  public static Axis log(String title) {
    return of(Kind.LOG, title, List.of());
  }

  /** Names from left to right, or from top to bottom. */
  public static Axis categories(String title, List<String> names) {
    return of(Kind.CATEGORY, title, List.copyOf(names));
  }

  private static Axis of(Kind kind, String title, List<String> categories) {
    String column =
        title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_").replaceAll("^_|_$", "");
    return new Axis(
        kind,
        title,
        column.isEmpty() ? "value" : column,
        categories,
        List.of(),
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  /** The same axis, reaching at least to these values. */
  public Axis covering(Double... values) {
    return new Axis(kind, title, column, categories, List.of(values), min, max);
  }

  /** The same axis with a fixed upper end, at which bars are cut. */
  public Axis upTo(double end) {
    return new Axis(kind, title, column, categories, covered, min, end);
  }

  /** The same axis under another heading in the CSV; the default is made from the title. */
  public Axis inColumn(String heading) {
    return new Axis(kind, title, heading, categories, covered, min, max);
  }

  boolean shows(double value) {
    return places(value) && value >= min && value <= max;
  }

  /** Whether the value lies anywhere along it, beyond a fixed end too. */
  boolean places(double value) {
    return Double.isFinite(value) && (kind != Kind.LOG || value > 0);
  }
}
