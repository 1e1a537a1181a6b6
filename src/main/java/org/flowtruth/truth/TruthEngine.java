package org.flowtruth.truth;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.scenario.Scenario;

/** An engine that models are held against. Any thread may call it. */
public interface TruthEngine extends AutoCloseable {
  /** As messages and figures call it, such as {@code ns-3}. */
  String title();

  Provenance provenance();

  /** The outcome of a scenario that it cannot represent, found without a run. */
  Optional<Outcome> unsupported(Scenario scenario);

  /** One run's time on a nominal core. */
  double nominalSeconds(Scenario scenario);

  /** Blocks until the run ends; {@code progress} hears the share that is done. */
  Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress);

  /** Runs that are under way or waiting fail. */
  @Override
  void close();
}
