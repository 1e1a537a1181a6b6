package org.flowtruth.hunt;

import org.flowtruth.hunt.explain.Explanation;
import org.flowtruth.hunt.lab.Ruling;

/**
 * A scenario on which some truth confirms an error.
 *
 * @param explanation by experiments on the truth that searched
 */
public record Finding(Explanation explanation, Ruling ruling) {
  static final String DISPUTED = "disputed-";

  /** That of its files. */
  public String name() {
    return (ruling.isDisputed() ? DISPUTED : "") + explanation.cause();
  }

  public double error() {
    return ruling.decisive().error();
  }
}
