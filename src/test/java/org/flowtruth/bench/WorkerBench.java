package org.flowtruth.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.flowtruth.Reference;
import org.flowtruth.compare.LogError;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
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
  private static final Path DIRECTORY = Path.of("target/bench-worker");
  private static final Path STOCK_SOURCE = Path.of("bench/stock-ns3.cc");
  private static final Path STOCK = DIRECTORY.resolve("stock-ns3");
  private static final Path REQUEST = DIRECTORY.resolve("request.json");
  private static final Path RESULT = DIRECTORY.resolve("result.json");
  private static final Path OUTPUT = DIRECTORY.resolve("output.txt");
  private static final RunOptions OPTIONS = new RunOptions(1, true);
  private static final int MOST_STOCK_NODES = 500;

  private record Timed(double cpuSeconds, double[] goodputBps) {}

  private final Ns3Worker worker = Ns3Worker.locate(Ns3Settings.defaults());

  private WorkerBench() {}

  public static void main(String[] args) throws IOException {
    Files.createDirectories(DIRECTORY);
    buildStock();
    WorkerBench bench = new WorkerBench();
    for (int seconds : new int[] {20, 200}) {
      bench.compareRuns("deep-101", seconds);
      bench.compareRuns("droptail-101", seconds);
    }
    bench.compareSetUp("tree", node -> (node - 1) / 4);
    bench.compareSetUp("star", node -> 0);
  }

  private static void buildStock() throws IOException {
    if (Files.exists(STOCK)
        && Files.getLastModifiedTime(STOCK).compareTo(Files.getLastModifiedTime(STOCK_SOURCE))
            > 0) {
      return;
    }
    List<String> command = new ArrayList<>(List.of("g++", "-std=c++17", "-O2", "-DNDEBUG"));
    command.addAll(List.of(STOCK_SOURCE.toString(), "-o", STOCK.toString()));
    for (String module :
        List.of(
            "core", "network", "internet", "point-to-point", "applications", "traffic-control")) {
      command.add("-lns3-" + module);
    }
    cpuSeconds(command);
  }

  private void compareRuns(String name, int seconds) throws IOException {
    Scenario scenario =
        new Reference(name)
            .scenario()
            .withMeasure(Measure.steady(new Time(5), new Time(seconds - 5)));
    Timed ours = runWorker(scenario);
    Timed stock = runStock(scenario);
    print(
        "%s for %d s: stock %.2f s, worker %.2f s with all its series: %.2f times faster"
            + " (MeanLogErr between them %.3f)",
        name,
        seconds,
        stock.cpuSeconds,
        ours.cpuSeconds,
        stock.cpuSeconds / ours.cpuSeconds,
        LogError.between(ours.goodputBps, stock.goodputBps, 1).mean());
  }

  private void compareSetUp(String shape, IntFunction<Integer> parent) throws IOException {
    double smallSeconds = 0;
    for (int nodes : new int[] {MOST_STOCK_NODES, 10 * MOST_STOCK_NODES}) {
      Scenario scenario = instantRun(nodes, parent);
      double seconds = runWorker(scenario).cpuSeconds;
      if (nodes == MOST_STOCK_NODES) {
        smallSeconds = seconds;
        double stockSeconds = runStock(scenario).cpuSeconds;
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

  private Timed runWorker(Scenario scenario) throws IOException {
    Files.writeString(REQUEST, Ns3Protocol.request(scenario, OPTIONS));
    double seconds = cpuSeconds(worker.fileCommand(REQUEST, RESULT));
    Outcome outcome = Ns3Protocol.parse(Files.readString(RESULT), scenario, OPTIONS);
    if (!outcome.isOk()) {
      throw new IOException(outcome.message());
    }
    return new Timed(
        seconds, outcome.flows().stream().mapToDouble(FlowResult::goodputBps).toArray());
  }

  private static Timed runStock(Scenario scenario) throws IOException {
    Files.writeString(REQUEST, Ns3Protocol.request(scenario, OPTIONS));
    double seconds = cpuSeconds(List.of(STOCK.toString(), REQUEST.toString()));
    return new Timed(
        seconds, Files.readAllLines(OUTPUT).stream().mapToDouble(Double::parseDouble).toArray());
  }

  private static double cpuSeconds(List<String> command) throws IOException {
    double before = childrenCpuSeconds();
    Process process =
        new ProcessBuilder(command).inheritIO().redirectOutput(OUTPUT.toFile()).start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command + " failed");
    }
    return childrenCpuSeconds() - before;
  }

  // Fields 16 and 17 of proc(5): the user and system time of children that have been waited for.
  private static double childrenCpuSeconds() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] fromThird = stat.substring(stat.lastIndexOf(')') + 2).split(" ");
    return (Long.parseLong(fromThird[13]) + Long.parseLong(fromThird[14])) / 100.0;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
