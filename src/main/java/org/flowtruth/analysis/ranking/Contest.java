package org.flowtruth.analysis.ranking;

import java.util.List;
import java.util.stream.Stream;
import org.flowtruth.analysis.score.Metric;

/**
 * The terms of a ranking.
 *
 * @param models their labels, in the order of each scenario's cells
 * @param seed of the bootstrap
 */
public record Contest(List<String> models, Metric metric, long seed) {
  /** The log errors, and the ruling metric if it is another. */
  public List<Metric> metrics() {
    return Stream.of(Metric.MEAN, Metric.MAX, metric).distinct().toList();
  }
}
