package org.flowtruth.compare;

import java.util.BitSet;
import java.util.Optional;

/**
 * A prediction's error on each flow; for a quantity of links, on each channel. The arrays are not
 * copied, and have NaN for what is left out.
 *
 * @param logRatios ln(predicted / true), so positive where the model is too high
 * @param predicted with {@code truth}, the two figures of each ratio
 * @param idle how many are left out as there is nothing to score: idle on both sides, or without a
 *     figure in the truth
 * @param unanswered how many are left out as the truth has a figure and the prediction has none
 * @param starved those that had a figure raised to keep it finite, or did not fare well in the
 *     truth
 */
public record FlowErrors(
    double[] logRatios,
    double[] predicted,
    double[] truth,
    int idle,
    int unanswered,
    BitSet starved) {
  /** Empty if everything is left out. */
  public Optional<LogError> error() {
    return LogError.of(logRatios);
  }

  /** The index of the largest error, or -1. */
  public int worst() {
    int worst = -1;
    double most = -1;
    for (int i = 0; i < logRatios.length; i++) {
      if (Math.abs(logRatios[i]) > most) {
        most = Math.abs(logRatios[i]);
        worst = i;
      }
    }
    return worst;
  }
}
