package org.flowtruth.truth;

import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.lean.LeanEngine;
import org.flowtruth.model.Model;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.truth.cost.Cost;

/** Our own packet engine as the truth. */
public final class LeanTruth implements TruthEngine {
  public static final String NAME = "lean";

  /** Roughly; only the order of runs and the estimate of their time go by it. */
  private static final double TIMES_FASTER_THAN_NS3 = 50;

  private final Model engine = new Model(NAME, NAME, new LeanEngine());

  @Override
  public TruthName name() {
    return TruthName.of(NAME);
  }

  @Override
  public Provenance provenance() {
    return new Provenance(NAME, "revision " + LeanEngine.REVISION);
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public Scenario asRun(Scenario scenario) {
    boolean open =
        scenario.tcp().renoFriendly() == null
            && IntStream.range(0, scenario.flows().size())
                .anyMatch(f -> scenario.variant(f) == Tcp.Variant.CUBIC);
    return open ? scenario.withTcp(scenario.tcp().withRenoFriendly(true)) : scenario;
  }

  @Override
  public double nominalSeconds(Scenario scenario) {
    return Cost.seconds(scenario) / TIMES_FASTER_THAN_NS3;
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress) {
    return engine.run(scenario, options);
  }
}
