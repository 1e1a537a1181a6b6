package org.flowtruth.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A million web-search flows on 256 hosts at half load: generated, written, read, run by maxmin.
 */
public final class MillionBench {
  private static final Path DIRECTORY = Path.of("target/bench-million");

  private MillionBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Files.createDirectories(DIRECTORY);
    for (int flows : new int[] {100_000, 1_000_000}) {
      Path scenario = DIRECTORY.resolve("scenario.json");
      Path table = DIRECTORY.resolve("flows.csv");
      measure(
          scenario,
          "generate leaf-spine racks=16 hosts=16 spines=4 workload.load=0.5 workload.flows="
              + flows);
      measure(table, "run " + scenario + " --engine maxmin");
      try (Stream<String> rows = Files.lines(table)) {
        System.out.printf(
            Locale.ROOT,
            "%d of %d flows finished%n",
            rows.filter(row -> row.contains(",ok,")).count(),
            flows);
      }
      Files.delete(scenario);
      Files.delete(table);
    }
  }

  private static void measure(Path output, String words) throws IOException, InterruptedException {
    long startNanos = System.nanoTime();
    Process process =
        new ProcessBuilder(("./flowtruth " + words).split(" "))
            .inheritIO()
            .redirectOutput(output.toFile())
            .start();
    long peakKiB = 0;
    while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
      peakKiB = Math.max(peakKiB, peakKiB(process));
    }
    if (process.exitValue() != 0) {
      throw new IOException(words + " failed");
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f s, at most %d MiB resident%n",
        words,
        (System.nanoTime() - startNanos) / 1e9,
        peakKiB >> 10);
  }

  private static long peakKiB(Process process) {
    try {
      List<String> status = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"));
      return status.stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException ended) {
      return 0;
    }
  }
}
