package org.flowtruth.truth;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.flowtruth.analysis.score.TruthName;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.Ns3Engine;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Mend;
import org.flowtruth.ns3.protocol.Mends;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.cost.Cost;
import org.jspecify.annotations.Nullable;

/** One ns-3 as the truth. No worker is built or started before a run needs it. */
public final class Ns3Truth implements TruthEngine {
  private final TruthName name;
  private final Ns3Settings settings;
  private final Ns3Worker worker;
  private @Nullable Ns3Engine engine;
  private boolean closed;

  /** Throws {@link RunException} if there is no ns-3. */
  public Ns3Truth(Ns3Settings settings) {
    this("ns3", settings);
  }

  /** Takes a name such as {@code ns3@3.48}. */
  public Ns3Truth(String engine, Ns3Settings general) {
    name = TruthName.of(engine);
    settings = general.forEngine(engine);
    worker = Ns3Worker.locate(settings);
  }

  public Ns3Worker worker() {
    return worker;
  }

  @Override
  public TruthName name() {
    return name;
  }

  @Override
  public boolean isStored() {
    return true;
  }

  @Override
  public Scenario asRun(Scenario scenario) {
    return Ns3Protocol.asRun(scenario, worker.ns3Version());
  }

  @Override
  public List<Mend> mends(Scenario scenario) {
    return Mends.concerning(scenario, worker.ns3Version());
  }

  @Override
  public Outcome reviewed(Scenario scenario, Outcome run) {
    return Ns3Protocol.reviewed(scenario, run, worker.ns3Version());
  }

  @Override
  public Provenance provenance() {
    return new Provenance(worker.ns3Version(), worker.identity());
  }

  @Override
  public Optional<Outcome> unsupported(Scenario scenario) {
    return Ns3Protocol.unsupported(scenario);
  }

  @Override
  public double nominalSeconds(Scenario scenario) {
    return Cost.seconds(scenario);
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress) {
    return engine().run(scenario, options, progress);
  }

  private synchronized Ns3Engine engine() {
    if (closed) {
      throw new RunException("ns-3 has been shut down");
    }
    if (engine == null) {
      engine = Ns3Engine.open(settings);
    }
    return engine;
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (engine != null) {
      engine.close();
    }
  }
}
