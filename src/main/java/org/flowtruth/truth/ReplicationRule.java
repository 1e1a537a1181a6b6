package org.flowtruth.truth;

import java.util.List;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;

/**
 * How many replications a scenario should have. It goes by outcomes alone, never by their order of
 * arrival.
 */
public interface ReplicationRule {
  int least();

  int most();

  /** Given fewer than {@link #most} runs, all {@code OK}; their own number means enough. */
  int wanted(Scenario scenario, List<Outcome> runs);
}
