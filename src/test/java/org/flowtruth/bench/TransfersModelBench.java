package org.flowtruth.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.Locale;
import org.flowtruth.Flowtruth;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.generate.Generators;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.scenario.Scenario;

/**
 * The CPU time of {@code transfers} on DCTCP web-search flows at half load. With {@code
 * ARGS=worker} it runs 2,000 of them in ns-3 too, and with {@code ARGS=million} a million.
 */
public final class TransfersModelBench {
  private static final String WORKLOAD =
      """
      {"racks": %d, "hosts": %d, "spines": %d, "tcp.variant": "%s",
       "workload": {"sizes": "websearch", "load": 0.5, "flows": %d}}""";

  private static final Engine MODEL = Flowtruth.model("transfers");
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();
  private static final int WARM_RUNS = 10;

  private TransfersModelBench() {}

  public static void main(String[] args) throws IOException {
    Scenario small =
        Generators.generate("leaf-spine", WORKLOAD.formatted(4, 8, 2, "dctcp", 2_000), 1);
    double warmSeconds = leastCpuSeconds(small);
    System.out.printf(Locale.ROOT, "2000 flows on 32 hosts, warm: %.3f s%n", warmSeconds);
    if (List.of(args).contains("worker")) {
      double seconds =
          TimedRun.ofWorker(Ns3Worker.locate(Ns3Settings.defaults()), small).cpuSeconds();
      System.out.printf(
          Locale.ROOT, "the worker: %.1f s, %.0f times as long%n", seconds, seconds / warmSeconds);
      return;
    }
    Scenario lossy =
        Generators.generate("leaf-spine", WORKLOAD.formatted(4, 8, 2, "newreno", 2_000), 1);
    System.out.printf(
        Locale.ROOT, "the same on NewReno, in two draws: %.3f s%n", leastCpuSeconds(lossy));
    int flows = List.of(args).contains("million") ? 1_000_000 : 100_000;
    Scenario large =
        Generators.generate("leaf-spine", WORKLOAD.formatted(16, 16, 4, "dctcp", flows), 1);
    System.out.printf(
        Locale.ROOT,
        "%d flows on 256 hosts: %.1f s, in a heap of at most %d MiB%n",
        flows,
        cpuSeconds(large),
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private static double leastCpuSeconds(Scenario scenario) {
    double seconds = Double.POSITIVE_INFINITY;
    for (int run = 0; run < WARM_RUNS; run++) {
      seconds = Math.min(seconds, cpuSeconds(scenario));
    }
    return seconds;
  }

  private static double cpuSeconds(Scenario scenario) {
    long startNanos = CLOCK.getCurrentThreadCpuTime();
    Outcome outcome = MODEL.run(scenario, RunOptions.of(1));
    if (!outcome.isOk()) {
      throw new IllegalStateException(outcome.message());
    }
    return (CLOCK.getCurrentThreadCpuTime() - startNanos) / 1e9;
  }
}
