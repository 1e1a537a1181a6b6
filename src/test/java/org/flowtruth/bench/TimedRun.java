package org.flowtruth.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Scenario;

/** One run of ns-3, in the CPU time of its whole process. */
record TimedRun(double cpuSeconds, double[] goodputBps) {
  private static final Path DIRECTORY = Path.of("target/bench-worker");
  private static final Path STOCK_SOURCE = Path.of("bench/stock-ns3.cc");
  private static final Path STOCK = DIRECTORY.resolve("stock-ns3");
  private static final Path REQUEST = DIRECTORY.resolve("request.json");
  private static final Path RESULT = DIRECTORY.resolve("result.json");
  private static final Path OUTPUT = DIRECTORY.resolve("output.txt");
  private static final RunOptions OPTIONS = new RunOptions(1, true);

  private static void buildStock() throws IOException {
    Files.createDirectories(DIRECTORY);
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
    secondsOf(command);
  }

  static TimedRun ofWorker(Ns3Worker worker, Scenario scenario) throws IOException {
    Files.createDirectories(DIRECTORY);
    List<String> command = worker.fileCommand(REQUEST, RESULT);
    Files.writeString(REQUEST, Ns3Protocol.request(scenario, OPTIONS));
    double seconds = secondsOf(command);
    Outcome outcome = Ns3Protocol.parse(Files.readString(RESULT), scenario, OPTIONS);
    if (!outcome.isOk()) {
      throw new IOException(outcome.message());
    }
    return new TimedRun(
        seconds, outcome.flows().stream().mapToDouble(FlowResult::goodputBps).toArray());
  }

  static TimedRun ofStock(Scenario scenario) throws IOException {
    buildStock();
    Files.writeString(REQUEST, Ns3Protocol.request(scenario, OPTIONS));
    double seconds = secondsOf(List.of(STOCK.toString(), REQUEST.toString()));
    return new TimedRun(
        seconds, Files.readAllLines(OUTPUT).stream().mapToDouble(Double::parseDouble).toArray());
  }

  private static double secondsOf(List<String> command) throws IOException {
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
}
