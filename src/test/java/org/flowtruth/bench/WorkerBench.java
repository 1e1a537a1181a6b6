package org.flowtruth.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.flowtruth.Reference;
import org.flowtruth.compare.LogError;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** The ns-3 worker against a stock script, in the CPU time of whole processes. */
public final class WorkerBench {
  private static final int MOST_STOCK_NODES = 500;

  private final Ns3Worker worker = Ns3Worker.locate(Ns3Settings.defaults());

  private WorkerBench() {}

  public static void main(String[] args) throws IOException {

    WorkerBench bench = new WorkerBench();
    for (int seconds : new int[] {20, 200}) {
      bench.compareRuns("deep-101", seconds);
      bench.compareRuns("droptail-101", seconds);
    }
    bench.compareSetUp("tree", node -> (node - 1) / 4);
    bench.compareSetUp("star", node -> 0);
  }

  private void compareRuns(String name, int seconds) throws IOException {
    Scenario scenario =
        new Reference(name)
            .scenario()
            .withMeasure(Measure.steady(new Time(5), new Time(seconds - 5)));
    TimedRun ours = TimedRun.ofWorker(worker, scenario);
    TimedRun stock = TimedRun.ofStock(scenario);
    print(
        "%s for %d s: stock %.2f s, worker %.2f s with all its series: %.2f times faster"
            + " (MeanLogErr between them %.3f)",
        name,
        seconds,
        stock.cpuSeconds(),
        ours.cpuSeconds(),
        stock.cpuSeconds() / ours.cpuSeconds(),
        LogError.between(ours.goodputBps(), stock.goodputBps(), 1).mean());
  }

  private void compareSetUp(String shape, IntFunction<Integer> parent) throws IOException {
    double smallSeconds = 0;
    for (int nodes : new int[] {MOST_STOCK_NODES, 10 * MOST_STOCK_NODES}) {
      Scenario scenario = instantRun(nodes, parent);
      double seconds = TimedRun.ofWorker(worker, scenario).cpuSeconds();
      if (nodes == MOST_STOCK_NODES) {
        smallSeconds = seconds;
        double stockSeconds = TimedRun.ofStock(scenario).cpuSeconds();
        print(
            "set-up, %s of %d nodes: stock %.2f s, worker %.2f s: %.1f times faster",
            shape, nodes, stockSeconds, seconds, stockSeconds / seconds);
      } else {
        print(
            "set-up, %s of %d nodes: worker %.2f s: %.1f times the time for 10 times the nodes",
            shape, nodes, seconds, seconds / smallSeconds);
      }
    }
  }

  // A flow leaves every node, since the worker builds only what some flow crosses.
  private static Scenario instantRun(int nodes, IntFunction<Integer> parent) {
    List<Link> links = new ArrayList<>();
    List<Flow> flows = new ArrayList<>();
    for (int node = 1; node < nodes; node++) {
      String name = "n" + node;
      links.add(
          Link.of(
              "n" + parent.apply(node), name, new Rate(1e7), new Time(0.01), QueueDisc.DEFAULT));
      flows.add(Flow.of(name, name, "n" + (node + nodes / 2) % nodes, Traffic.ENDLESS));
    }
    Time instant = new Time(0.001);
    Measure measure = new Measure(Measure.Mode.STEADY, Time.ZERO, instant, Time.ZERO, null);
    return new Scenario("set-up", Tcp.DEFAULT, links, flows, measure);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
