package org.flowtruth.analysis.score;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.flowtruth.compare.LogError;
import org.jspecify.annotations.Nullable;

/**
 * How far two truths are from each other on one scenario, as log errors between their means.
 *
 * @param explained how far their noise alone would put them; null unless both have replications
 */
public record TruthGap(LogError distance, @Nullable LogError explained) {
  public static final List<String> COLUMNS =
      List.of("mean_log_err", "max_log_err", "explained_mean_log_err", "explained_max_log_err");

  /** Empty unless both have figures for some flow. */
  public static Optional<TruthGap> of(Scoresheet first, Scoresheet second) {
    if (first.truth().isEmpty() || second.truth().isEmpty()) {
      return Optional.empty();
    }
    double mean = Math.hypot(first.floor(Metric.MEAN), second.floor(Metric.MEAN));
    double max = Math.hypot(first.floor(Metric.MAX), second.floor(Metric.MAX));
    return first
        .truth()
        .get()
        .errorsOf(second.truth().get())
        .error()
        .map(
            distance ->
                new TruthGap(distance, Double.isNaN(mean) ? null : new LogError(mean, max)));
  }

  public List<@Nullable Object> cells() {
    return Arrays.<@Nullable Object>asList(
        distance.mean(),
        distance.max(),
        explained == null ? null : explained.mean(),
        explained == null ? null : explained.max());
  }
}
