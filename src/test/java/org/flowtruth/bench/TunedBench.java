package org.flowtruth.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.flowtruth.Reference;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Catalogue;
import org.flowtruth.ns3.install.Ns3Installation;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/**
 * The last tuned ns-3 against the worker and a stock script on the system's, on scenarios that did
 * not train it. An argument names an ordinary build of its version, whose figures it must equal.
 */
public final class TunedBench {
  private TunedBench() {}

  public static void main(String[] args) throws IOException {
    Ns3Settings system = Ns3Settings.defaults().withPrefix(null);
    List<Ns3Installation> built =
        Ns3Catalogue.of(system).all().stream().filter(Ns3Installation::isTuned).toList();
    if (built.isEmpty()) {
      System.out.println("not measured: flowtruth ns3 build SOURCE makes the ns-3 that this times");
      return;
    }
    Ns3Worker tuned = Ns3Worker.locate(system.withPrefix(built.get(0).prefix()));
    Ns3Worker usual = Ns3Worker.locate(system);
    for (String name : List.of("deep-101", "droptail-101", "red-101")) {
      Scenario scenario =
          new Reference(name).scenario().withMeasure(Measure.steady(new Time(5), new Time(15)));
      TimedRun fast = TimedRun.ofWorker(tuned, scenario);
      double worker = TimedRun.ofWorker(usual, scenario).cpuSeconds();
      double stock = TimedRun.ofStock(scenario).cpuSeconds();
      System.out.printf(
          Locale.ROOT,
          "%s: tuned %s %.2f s; on %s, worker %.2f s (%.2f times), stock %.2f s (%.2f times)%n",
          name,
          tuned.ns3Version(),
          fast.cpuSeconds(),
          usual.ns3Version(),
          worker,
          worker / fast.cpuSeconds(),
          stock,
          stock / fast.cpuSeconds());
      if (args.length > 0) {
        TimedRun ordinary =
            TimedRun.ofWorker(Ns3Worker.locate(system.withPrefix(Path.of(args[0]))), scenario);
        if (!Arrays.equals(ordinary.goodputBps(), fast.goodputBps())) {
          throw new IllegalStateException("the ordinary build gives other goodputs");
        }
        System.out.printf(
            Locale.ROOT,
            "  the ordinary build gives the same goodputs in %.2f s%n",
            ordinary.cpuSeconds());
      }
    }
  }
}
