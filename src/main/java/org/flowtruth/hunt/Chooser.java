package org.flowtruth.hunt;

import java.util.List;
import org.flowtruth.hunt.space.Genome;

/** A strategy: proposes the scenarios that ns-3 runs next. */
@FunctionalInterface
interface Chooser {
  /** Called before each round, with all that is known, the best first. */
  default void learn(List<Candidate> ranked) {}

  Genome next();
}
