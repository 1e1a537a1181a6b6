package org.flowtruth.analysis.traffic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The wavelet logscale and multiscale diagrams of a signal (Veitch and Abry, A Wavelet-Based Joint
 * Estimator of the Parameters of Long-Range Dependence, 1999), in O(n).
 *
 * @param fit its slope is the scaling exponent alpha: the spectrum falls as frequency^-alpha
 */
public record Scaling(List<Octave> logscale, ScalingLine fit, List<Order> multiscale) {
  /** The least that gives three octaves. */
  public static final int FEWEST_SAMPLES = 92;

  private static final int FEWEST_COEFFICIENTS = 8;
  private static final int FEWEST_OCTAVES = 3;
  private static final double[] ORDERS = {0.5, 1, 1.5, 2, 3, 4, 5, 6};

  /** Details this far below the signal are an engine's rounding errors. */
  private static final double NOISE = 1e-6;

  /** Octaves to fit, both included. */
  public record Range(int first, int last) {}

  /**
   * One point of the multiscale diagram. For a self-similar signal zeta is H q; a concave curve
   * suggests a multifractal.
   *
   * @param margin half the width of zeta's 95% interval
   */
  public record Order(double q, double zeta, double margin) {}

  /** Empty if the signal does not vary in three octaves. A null range is chosen from the data. */
  public static Optional<Scaling> of(double[] signal, @Nullable Range range) {
    double floor = NOISE * NOISE * Octave.moment(signal, 2);
    List<double[]> details =
        Daubechies.details(signal, FEWEST_COEFFICIENTS).stream()
            .takeWhile(octave -> Octave.moment(octave, 2) > floor)
            .toList();
    if (details.size() < FEWEST_OCTAVES) {
      return Optional.empty();
    }
    List<Octave> logscale =
        IntStream.range(0, details.size())
            .mapToObj(i -> Octave.energy(i + 1, details.get(i)))
            .toList();
    ScalingLine fit =
        range == null ? finestFit(logscale) : fit(logscale, checked(range, logscale.size()));
    List<Order> multiscale = Arrays.stream(ORDERS).mapToObj(q -> order(details, fit, q)).toList();
    return Optional.of(new Scaling(logscale, fit, multiscale));
  }

  /** The Hurst parameter, of a stationary signal below alpha = 1 and a self-similar one above. */
  public double hurst() {
    return (fit.slope() + (fit.slope() < 1 ? 1 : -1)) / 2;
  }

  private static Range checked(Range range, int octaves) {
    if (range.first < 1 || range.last > octaves || range.last < range.first + FEWEST_OCTAVES - 1L) {
      throw new InputException(
          "",
          "octaves " + range.first + " to " + range.last + " cannot be fitted",
          "take three or more from 1 to " + octaves);
    }
    return range;
  }

  private static ScalingLine fit(List<Octave> logscale, Range range) {
    return ScalingLine.through(logscale.subList(range.first - 1, range.last));
  }

  /**
   * The longest line from the finest octave at which one begins. Sampling bends octave 1 of any
   * signal, so it is used only if the signal is too short to spare it.
   */
  private static ScalingLine finestFit(List<Octave> logscale) {
    int finest = logscale.size() > FEWEST_OCTAVES ? 2 : 1;
    for (int first = finest; first + FEWEST_OCTAVES - 1 <= logscale.size(); first++) {
      for (int last = logscale.size(); last >= first + FEWEST_OCTAVES - 1; last--) {
        ScalingLine fit = fit(logscale, new Range(first, last));
        if (!fit.isPoor()) {
          return fit;
        }
      }
    }
    return fit(logscale, new Range(finest, finest + FEWEST_OCTAVES - 1));
  }

  private static Order order(List<double[]> details, ScalingLine energy, double q) {
    ScalingLine fit =
        ScalingLine.through(
            IntStream.rangeClosed(energy.firstOctave(), energy.lastOctave())
                .mapToObj(j -> Octave.ofOrder(j, details.get(j - 1), q))
                .toList());
    return new Order(q, fit.slope() - q / 2, fit.margin());
  }
}
