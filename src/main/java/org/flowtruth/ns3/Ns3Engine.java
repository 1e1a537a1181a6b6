package org.flowtruth.ns3;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.engine.Warning;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.process.WorkerFault;
import org.flowtruth.ns3.process.WorkerPool;
import org.flowtruth.ns3.protocol.Ns3Domain;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.ns3.protocol.RequestJson;
import org.flowtruth.ns3.protocol.ResultJson;
import org.flowtruth.scenario.Scenario;

/**
 * Real ns-3, in a pool of worker processes. Any number of threads may call it: {@code jobs} of them
 * run at once, and the rest wait in the order in which they came.
 */
public final class Ns3Engine implements Engine, AutoCloseable {
  private final Ns3Worker worker;
  private final WorkerPool pool;

  private Ns3Engine(Ns3Settings settings) {
    worker = Ns3Worker.locate(settings);
    pool = new WorkerPool(worker.binary(), settings);
  }

  /**
   * Builds the worker if the cache lacks it; throws {@code RunException} if that cannot be done.
   */
  public static Ns3Engine open(Ns3Settings settings) {
    return new Ns3Engine(settings);
  }

  /** Such as {@code 3.37}. */
  public String ns3Version() {
    return worker.ns3Version();
  }

  /** See {@link Ns3Worker#identity}. */
  public String identity() {
    return worker.identity();
  }

  @Override
  public Outcome run(Scenario scenario, RunOptions options) {
    return run(scenario, options, fraction -> {});
  }

  /**
   * Blocks until the run ends. An interrupt ends it as failed, and stays set.
   *
   * @param progress hears the share that is done, a few times a second, on the calling thread; a
   *     retry begins again at 0
   */
  public Outcome run(Scenario scenario, RunOptions options, DoubleConsumer progress) {
    Optional<Outcome> unsupported = Ns3Protocol.unsupported(scenario);
    if (unsupported.isPresent()) {
      return unsupported.get();
    }
    RequestJson request = RequestJson.of(scenario, options);
    try {
      Outcome outcome = Ns3Protocol.parse(pool.run(request.text(), progress), scenario, request);
      return Ns3Protocol.reviewed(scenario, outcome, ns3Version());
    } catch (WorkerFault fault) {
      return failed(fault);
    }
  }

  /** Runs the scenario as {@link #run} does, and notes each packet that reaches one queue. */
  public Arrivals traceArrivals(Scenario scenario, long seed, int channel) {
    Objects.checkIndex(channel, scenario.network().channelCount());
    Optional<Outcome> unsupported = Ns3Protocol.unsupported(scenario);
    if (unsupported.isPresent()) {
      return Arrivals.none(unsupported.get());
    }
    RequestJson request =
        RequestJson.tracing(scenario, RunOptions.of(seed), channel, Arrivals.MAX_PACKETS);
    try {
      String text = pool.run(request.text(), fraction -> {});
      Outcome outcome =
          Ns3Protocol.reviewed(scenario, Ns3Protocol.parse(text, scenario, request), ns3Version());
      if (!outcome.isOk()) {
        return Arrivals.none(outcome);
      }
      ResultJson.ArrivalsJson packets =
          Objects.requireNonNull(ResultJson.parse(text, request).arrivals());
      return new Arrivals(
          outcome, packets.timesSeconds(), packets.sizesBytes(), packets.truncated());
    } catch (WorkerFault fault) {
      return Arrivals.none(failed(fault));
    }
  }

  private static Outcome failed(WorkerFault fault) {
    return Outcome.failed(
        (fault.isWorthRetrying() ? "after one retry, " : "") + fault.getMessage());
  }

  /** An outcome carries these already. */
  @Override
  public List<Warning> warnings(Scenario scenario) {
    return Ns3Domain.warnings(scenario);
  }

  /** Ends every worker; runs that are under way or waiting fail. */
  @Override
  public void close() {
    pool.close();
  }
}
