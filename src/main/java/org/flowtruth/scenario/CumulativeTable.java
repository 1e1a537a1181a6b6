package org.flowtruth.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * A distribution function that is linear between its points. Two points of one value make an atom,
 * as does a first point whose share is above 0.
 */
public record CumulativeTable(List<Point> points) {
  private static final int MAX_POINTS = 100_000;

  /** The {@code share} of the draws, from 0 to 1, that do not pass {@code value}. */
  public record Point(double value, double share) {}

  public CumulativeTable {
    points = List.copyOf(points);
    if (points.isEmpty() || points.size() > MAX_POINTS) {
      throw new InputException("points", points.size() + " points", "give 1 to " + MAX_POINTS);
    }
    Point before = new Point(0, 0);
    for (int i = 0; i < points.size(); i++) {
      Point point = points.get(i);
      String place = "points[" + i + "]";
      Limits.number(place, point.value, 0, Limits.MAX_BYTES);
      Limits.number(place, point.share, 0, 1);
      if (point.value < before.value || point.share < before.share) {
        throw new InputException(
            place, "the table falls here", "list values in rising order, with cumulative shares");
      }
      before = point;
    }
    if (before.share != 1) {
      throw new InputException(
          "points", "the last share is " + before.share, "end the table at a share of 1");
    }
  }

  public double mean() {
    return meanFrom(0);
  }

  /** What the draws above this quantile add to the mean. */
  public double meanFrom(double share) {
    double sum = 0;
    Point low = new Point(points.get(0).value, 0);
    for (Point high : points) {
      double from = Math.max(share, low.share);
      if (high.share > from) {
        sum += (high.share - from) * (between(low, high, from) + high.value) / 2;
      }
      low = high;
    }
    return sum;
  }

  /** The value that this share of the draws do not pass. */
  public double quantile(double share) {
    int first = 0;
    int last = points.size() - 1;
    while (first < last) {
      int middle = (first + last) >>> 1;
      if (points.get(middle).share < share) {
        first = middle + 1;
      } else {
        last = middle;
      }
    }
    return first == 0
        ? points.get(0).value
        : between(points.get(first - 1), points.get(first), share);
  }

  /** The share of the draws that do not pass this value. */
  public double shareUpTo(double value) {
    Point low = new Point(points.get(0).value, 0);
    for (Point high : points) {
      if (high.value > value) {
        return value < low.value
            ? 0
            : low.share + (high.share - low.share) * (value - low.value) / (high.value - low.value);
      }
      low = high;
    }
    return 1;
  }

  public CumulativeTable times(double factor) {
    List<Point> scaled = new ArrayList<>();
    points.forEach(point -> scaled.add(new Point(factor * point.value, point.share)));
    return new CumulativeTable(scaled);
  }

  private static double between(Point low, Point high, double share) {
    return low.value + (high.value - low.value) * (share - low.share) / (high.share - low.share);
  }
}
