package org.flowtruth.report.draw;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Hands out colours that no reader takes for one another. */
final class Palette {
  /** The distance in CIELAB below which two thin lines look alike. */
  static final double LEAST_DISTANCE = 22;

  /** From Paul Tol's sets for colour-blind readers. */
  private static final int[] PREFERRED = {
    0x004488, 0xEE7733, 0x117733, 0xEE3377, 0x33BBEE, 0x997700, 0xAA3377, 0x009988, 0xCC3311,
    0x6699CC, 0x663333
  };

  private static final int LIGHTEST = 78;
  private static final int LEVELS = 6;

  private final List<Color> taken;

  Palette(Collection<Color> taken) {
    this.taken = new ArrayList<>(taken);
  }

  /**
   * The first preferred colour from a place on that is far from all taken; or else the farthest of
   * all.
   */
  Color take(int from) {
    Color chosen =
        IntStream.range(0, PREFERRED.length)
            .mapToObj(i -> new Color(PREFERRED[(from + i) % PREFERRED.length]))
            .filter(color -> clearance(color) >= LEAST_DISTANCE)
            .findFirst()
            .orElseGet(this::farthest);
    taken.add(chosen);
    return chosen;
  }

  private Color farthest() {
    int step = 255 / (LEVELS - 1);
    return IntStream.range(0, LEVELS * LEVELS * LEVELS)
        .mapToObj(
            i ->
                new Color(
                    step * (i % LEVELS),
                    step * (i / LEVELS % LEVELS),
                    step * (i / LEVELS / LEVELS)))
        .filter(color -> lab(color)[0] <= LIGHTEST)
        .max(Comparator.comparingDouble(this::clearance))
        .orElseThrow();
  }

  private double clearance(Color color) {
    return taken.stream()
        .mapToDouble(other -> distance(color, other))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  static double distance(Color first, Color second) {
    double[] a = lab(first);
    double[] b = lab(second);
    return StrictMath.hypot(a[0] - b[0], StrictMath.hypot(a[1] - b[1], a[2] - b[2]));
  }

  /** CIELAB of an sRGB colour, under D65. */
  private static double[] lab(Color color) {
    double red = linear(color.getRed());
    double green = linear(color.getGreen());
    double blue = linear(color.getBlue());
    double x = perceived((0.4124 * red + 0.3576 * green + 0.1805 * blue) / 0.9505);
    double y = perceived(0.2126 * red + 0.7152 * green + 0.0722 * blue);
    double z = perceived((0.0193 * red + 0.1192 * green + 0.9505 * blue) / 1.089);
    return new double[] {116 * y - 16, 500 * (x - y), 200 * (y - z)};
  }

  private static double linear(int channel) {
    double share = channel / 255.0;
    return share <= 0.04045 ? share / 12.92 : StrictMath.pow((share + 0.055) / 1.055, 2.4);
  }

  private static double perceived(double share) {
    return share > 0.008856 ? StrictMath.cbrt(share) : 7.787 * share + 16.0 / 116;
  }
}
