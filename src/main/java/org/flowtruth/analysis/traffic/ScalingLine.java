package org.flowtruth.analysis.traffic;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.special.Gamma;

/**
 * A line through a range of octaves, each weighted by its precision.
 *
 * @param margin half the width of the slope's 95% interval
 * @param pValue of the chi-square test that the points lie on a line
 */
public record ScalingLine(
    int firstOctave, int lastOctave, double slope, double intercept, double margin, double pValue) {
  static final double Z_95 = 1.959964;

  /** Below this p-value the octaves do not follow one power law. */
  private static final double POOR = 0.01;

  /** Takes three octaves or more. */
  static ScalingLine through(List<Octave> octaves) {
    double weight = sum(octaves, o -> 1);
    double meanOctave = sum(octaves, Octave::number) / weight;
    double spread = sum(octaves, o -> Math.pow(o.number() - meanOctave, 2));
    double slope = sum(octaves, o -> (o.number() - meanOctave) * o.log2Moment()) / spread;
    double intercept = sum(octaves, Octave::log2Moment) / weight - slope * meanOctave;
    double chiSquare =
        sum(octaves, o -> Math.pow(o.log2Moment() - intercept - slope * o.number(), 2));
    return new ScalingLine(
        octaves.get(0).number(),
        octaves.get(octaves.size() - 1).number(),
        slope,
        intercept,
        Z_95 / Math.sqrt(spread),
        Gamma.regularizedGammaQ((octaves.size() - 2) / 2.0, chiSquare / 2));
  }

  private static double sum(List<Octave> octaves, ToDoubleFunction<Octave> term) {
    return octaves.stream().mapToDouble(o -> term.applyAsDouble(o) / o.variance()).sum();
  }

  public boolean isPoor() {
    return pValue < POOR;
  }

  public double at(int octave) {
    return intercept + slope * octave;
  }
}
