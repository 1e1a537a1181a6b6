package org.flowtruth.truth;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.protocol.Mend;
import org.flowtruth.scenario.Scenario;

/** An engine that models are held against. Any thread may call it. */
public interface TruthEngine extends AutoCloseable {
  TruthName name();

  /** As messages and figures call it, such as {@code ns-3}. */
  default String title() {
    return name().title();
  }

  Provenance provenance();

  /** Whether its runs are dear, and its provenance sure, enough to keep them. A model's are not. */
  boolean isStored();

  /** The changes to its figures since the first release that concern a scenario, oldest first. */
  default List<Mend> mends(Scenario scenario) {
    return List.of();
  }

  /** The outcome of a scenario that it cannot represent, found without a run. */
  default Optional<Outcome> unsupported(Scenario scenario) {
    return Optional.empty();
  }

  /**
   * The scenario with all that it leaves to the truth filled in, which is what models are given.
   */
  Scenario asRun(Scenario scenario);

  /** A run, perhaps stored by an earlier release, with today's warnings. */
  default Outcome reviewed(Scenario scenario, Outcome run) {
    return run;
  }

  /** One run's time on a nominal core. */
  double nominalSeconds(Scenario scenario);

  /** Blocks until the run ends; {@code progress} hears the share that is done. */
  Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress);

  /** Runs that are under way or waiting fail. */
  @Override
  default void close() {}
}
