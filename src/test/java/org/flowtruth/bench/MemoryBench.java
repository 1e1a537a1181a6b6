package org.flowtruth.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Stream;
import org.flowtruth.cli.Cli;
import org.flowtruth.format.Directories;

/**
 * Studies of 1,000 and of 10,000 scenarios, each in a heap of 32 MiB and without figures. The
 * scenarios differ only in name, so that one ns-3 run serves all and the rest is the study's own
 * work.
 */
public final class MemoryBench {
  private static final String STUDY =
      """
      {"format": 1, "models": ["lv08"], "replications": 1, "scenarios": [
        {"generator": "single-link", "count": %d,
         "parameters": {"flows": 4, "measure": {"warmup": "0s", "duration": "1s"}}}]}""";

  private MemoryBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path directory = Files.createTempDirectory("memory-bench");
    try {
      double small = seconds(directory, 1000);
      double large = seconds(directory, 10_000);
      System.out.printf(
          Locale.ROOT, "ten times the scenarios: %.1f times the time%n", large / small);
    } finally {
      try (Stream<Path> files = Files.walk(directory)) {
        files.sorted(Comparator.reverseOrder()).forEach(Directories::delete);
      }
    }
  }

  private static double seconds(Path directory, int scenarios)
      throws IOException, InterruptedException {
    Path study = Files.writeString(directory.resolve("study.json"), STUDY.formatted(scenarios));
    ProcessBuilder builder =
        Cli.process("study", study, "--out", directory.resolve("out" + scenarios), "--no-figures");
    builder.command().add(1, "-Xmx32m");
    long start = System.nanoTime();
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(output);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        Locale.ROOT, "%d scenarios in a heap of 32 MiB: %.1f s%n", scenarios, seconds);
    return seconds;
  }
}
