package org.flowtruth.report.draw;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Curves on one pair of axes.
 *
 * @param title above the panel, or empty
 */
public record Panel(String title, Axis x, Axis y, List<Curve> curves) {
  public Panel {
    curves = List.copyOf(curves);
  }

  public static Panel of(Axis x, Axis y, Curve... curves) {
    return new Panel("", x, y, List.of(curves));
  }

  boolean hasLevelBars() {
    return y.kind() == Axis.Kind.CATEGORY;
  }

  DoubleStream xValues() {
    return curves.stream().flatMapToDouble(curve -> values(curve.x(), curve, hasLevelBars()));
  }

  DoubleStream yValues() {
    return curves.stream().flatMapToDouble(curve -> values(curve.y(), curve, !hasLevelBars()));
  }

  private static DoubleStream values(double[] own, Curve curve, boolean withBars) {
    DoubleStream bars =
        DoubleStream.concat(Arrays.stream(curve.low()), Arrays.stream(curve.high()));
    return withBars ? DoubleStream.concat(Arrays.stream(own), bars) : Arrays.stream(own);
  }

  boolean hasCutBars() {
    Axis along = hasLevelBars() ? x : y;
    return curves.stream()
        .filter(curve -> curve.kind() != Curve.Kind.BAND)
        .anyMatch(
            curve ->
                Arrays.stream(curve.high()).anyMatch(high -> high > along.max())
                    || Arrays.stream(curve.low()).anyMatch(low -> low < along.min()));
  }

  /** The points that have values, but no place on a logarithmic axis or within fixed ends. */
  int hiddenPoints() {
    int hidden = 0;
    for (Curve curve : curves) {
      for (int i = 0; i < curve.x().length && curve.kind() != Curve.Kind.BAND; i++) {
        if (!Double.isNaN(curve.y()[i]) && !(x.shows(curve.x()[i]) && y.shows(curve.y()[i]))) {
          hidden++;
        }
      }
    }
    return hidden;
  }
}
