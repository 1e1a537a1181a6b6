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
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.study.plan.Plan;
import org.flowtruth.study.plan.StudyFile;
import org.flowtruth.task.Progress;
import org.flowtruth.truth.Ns3Truth;
import org.flowtruth.truth.TruthEngine;
import org.flowtruth.truth.cost.TimeForecast;

/**
 * A study on two workers against one (the goal is 1.8), and the estimate of {@code --dry-run}
 * against the actual time (the goal is a factor of two). Each is a whole process, without figures.
 * The estimate's constants were not fitted on these scenarios.
 */
public final class StudyBench {
  private static final String STUDY =
      """
      {"format": 1, "models": ["lv08", "lv08-cross"], "replications": %2$d, "scenarios": [
        {"generator": "tiers", "parameters": {"flows": 20, "queue.type": "red", %1$s}},
        {"generator": "waxman", "parameters": {"flows": 30, "tcp.variant": "cubic", %1$s}},
        {"generator": "campus-ring", "parameters": {"count": 3, %1$s}},
        {"generator": "tree", "parameters": {"height": 3, "tcp.maxWindow": "16KiB", %1$s}},
        {"generator": "parking-lot", "parameters": {"bandwidth": "10Mbps", "loss": 0.005, %1$s}},
        {"generator": "ring", "parameters": {
          "background": {"kind": "mice", "arrivalRate": 4, "size": "15kB"}, %1$s}},
        {"generator": "fat-tree", "parameters": {
          "size": "1MB..4MB", "measure": {"mode": "all-completions"}}}]}""";
  private static final String MEASURE = "\"measure\": {\"warmup\": \"5s\", \"duration\": \"15s\"}";

  private StudyBench() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    compare(2);
    compare(20);
  }

  private static void compare(int replications) throws IOException, InterruptedException {
    Path directory = Files.createTempDirectory("study-bench");
    try {
      Path study =
          Files.writeString(
              directory.resolve("study.json"), STUDY.formatted(MEASURE, replications));
      Plan plan =
          Plan.of(new StudyFile(study, ModelCatalog.standard(), false).study(), 1, Progress.NONE);
      TimeForecast forecast;
      try (TruthEngine ns3 = new Ns3Truth(Ns3Settings.defaults().withJobs(1))) {
        forecast = TimeForecast.of(plan.replicator(0, ns3, Path.of("/dev/null"), Progress.NONE));
      }
      double[] seconds = new double[3];
      for (int jobs = 1; jobs <= 2; jobs++) {
        seconds[jobs] = seconds(study, directory.resolve("out" + jobs), jobs);
        System.out.printf(
            Locale.ROOT,
            "%d runs on %d: %.1f s, estimated %.1f s; actual/estimate %.2f%n",
            forecast.seconds().size(),
            jobs,
            seconds[jobs],
            forecast.wallSeconds(jobs),
            seconds[jobs] / forecast.wallSeconds(jobs));
      }
      System.out.printf(
          Locale.ROOT, "two workers against one: %.2f times%n", seconds[1] / seconds[2]);
      System.out.printf(
          Locale.ROOT,
          "again, with every run stored: %.1f s%n",
          seconds(study, directory.resolve("out2"), 2));
    } finally {
      try (Stream<Path> files = Files.walk(directory)) {
        files.sorted(Comparator.reverseOrder()).forEach(Directories::delete);
      }
    }
  }

  private static double seconds(Path study, Path out, int jobs)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        Cli.process("study", study, "--out", out, "--jobs", jobs, "--no-figures")
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(output);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
