package org.flowtruth.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.flowtruth.Reference;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.generate.Generators;
import org.flowtruth.lean.LeanRun;
import org.flowtruth.lean.net.Clock;
import org.flowtruth.lean.net.Wires;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.ns3.install.Ns3Worker;
import org.flowtruth.ns3.protocol.Ns3Protocol;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** lean against the ns-3 worker, both with all their series, in CPU time; and lean's scheduler. */
public final class LeanBench {
  private static final Path DIRECTORY = Path.of("target/bench-lean");
  private static final RunOptions OPTIONS = new RunOptions(1, true);
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();
  private static final long WARM_UP_NANOS = 2_000_000_000L;
  private static final int HOLDS = 5_000_000;

  private LeanBench() {}

  public static void main(String[] args) throws IOException {
    Files.createDirectories(DIRECTORY);
    Ns3Worker worker = Ns3Worker.locate(Ns3Settings.defaults());
    Measure measure = Measure.steady(new Time(5), new Time(25));
    compare(
        "bulk flows, drop-tail",
        new Reference("droptail-101").scenario().withMeasure(measure),
        worker);
    compare("bulk flows, RED", new Reference("red-101").scenario().withMeasure(measure), worker);
    compare(
        "200 DCTCP transfers", leafSpine("workload.sizes=websearch", "workload.flows=200"), worker);
    for (int flows : new int[] {30_000, 300_000}) {
      Scenario many = leafSpine("workload.sizes=10kB", "workload.flows=" + flows);
      long start = THREAD.getCurrentThreadCpuTime();
      LeanRun run = LeanRun.of(many, OPTIONS);
      double seconds = (THREAD.getCurrentThreadCpuTime() - start) / 1e9;
      print(
          "%d transfers of 10 kB: %.2f s, with room for %d packets",
          flows, seconds, run.packetRows());
    }
    for (int channels : new int[] {16, 128, 1024}) {
      print(
          "scheduler, %d channels: tournament %.0f ns, binary heap %.0f ns",
          channels,
          best(() -> holdWires(channels)) / HOLDS,
          best(() -> holdHeap(channels)) / HOLDS);
    }
  }

  private static Scenario leafSpine(String sizes, String flows) {
    List<String> settings =
        List.of(
            "racks=4",
            "hosts=8",
            "spines=2",
            "tcp.variant=dctcp",
            "workload.load=0.5",
            sizes,
            flows);
    return Generators.generate("leaf-spine", settings, 1, 1).get(0).scenario();
  }

  private static void compare(String name, Scenario scenario, Ns3Worker worker) throws IOException {
    long hops = 0;
    for (long until = THREAD.getCurrentThreadCpuTime() + WARM_UP_NANOS;
        THREAD.getCurrentThreadCpuTime() < until; ) {
      hops = LeanRun.of(scenario, OPTIONS).hops();
    }
    double leanSeconds = best(() -> LeanRun.of(scenario, OPTIONS)) / 1e9;
    Path request = DIRECTORY.resolve("request.json");
    Path result = DIRECTORY.resolve("result.json");
    Files.writeString(request, Ns3Protocol.request(scenario, OPTIONS));
    double ns3Seconds = cpuSeconds(worker.fileCommand(request, result));
    Outcome outcome = Ns3Protocol.parse(Files.readString(result), scenario, OPTIONS);
    if (!outcome.isOk()) {
      throw new IOException(outcome.message());
    }
    print(
        "%s: ns-3 %.1f s, lean %.3f s: %.0f times as fast, %.1f million packet hops a second",
        name, ns3Seconds, leanSeconds, ns3Seconds / leanSeconds, hops / leanSeconds / 1e6);
  }

  private static double cpuSeconds(List<String> command) throws IOException {
    List<String> timed =
        new ArrayList<>(List.of("bash", "-c", "TIMEFORMAT='%U %S'; time \"$@\"", "-"));
    timed.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(timed).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(output);
    }
    return Arrays.stream(output.strip().split(" ")).mapToDouble(Double::parseDouble).sum();
  }

  /** The least CPU time of three, in nanoseconds. */
  private static double best(Runnable work) {
    long best = Long.MAX_VALUE;
    for (int i = 0; i < 3; i++) {
      long start = THREAD.getCurrentThreadCpuTime();
      work.run();
      best = Math.min(best, THREAD.getCurrentThreadCpuTime() - start);
    }
    return (double) best;
  }

  /** The hold model: take the first event, and put it back a random time later. */
  private static void holdWires(int channels) {
    SplittableRandom random = new SplittableRandom(1);
    Wires wires = new Wires(channels);
    for (int channel = 0; channel < channels; channel++) {
      wires.set(channel, random.nextInt(1 << 20));
    }
    for (int i = 0; i < HOLDS; i++) {
      wires.set(wires.nextChannel(), wires.nextDue() + random.nextInt(1 << 20));
    }
  }

  private static void holdHeap(int channels) {
    SplittableRandom random = new SplittableRandom(1);
    Clock clock = new Clock();
    Clock.Timer[] timers = new Clock.Timer[channels];
    for (int channel = 0; channel < channels; channel++) {
      int own = channel;
      timers[own] = clock.timer(() -> timers[own].set(clock.now() + random.nextInt(1 << 20)));
      timers[own].set(random.nextInt(1 << 20));
    }
    for (int i = 0; i < HOLDS; i++) {
      clock.fireNext();
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
