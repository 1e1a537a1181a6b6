package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.Time;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs ns-3. */
public final class Ns3Options {
  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many ns-3 runs go at once (default: one for each core).")
  @Nullable Integer jobs;

  @Option(
      names = "--ns3-prefix",
      paramLabel = "DIR",
      description =
          "An ns-3 installation or build tree (default: FLOWTRUTH_NS3_PREFIX, or the system's).")
  @Nullable Path prefix;

  @Option(
      names = "--stall-timeout",
      paramLabel = "TIME",
      description = "An ns-3 run that makes no progress for this long has hung (default: 120s).")
  public @Nullable Time stallLimit;

  @Option(
      names = "--run-timeout",
      paramLabel = "TIME",
      description = "An ns-3 run that takes longer than this has failed (default: no limit).")
  public @Nullable Time wallLimit;

  public Ns3Settings settings(PrintWriter err) {
    Ns3Settings defaults = Ns3Settings.defaults();
    return new Ns3Settings(
        jobs == null ? defaults.jobs() : jobs,
        prefix == null ? defaults.prefix() : prefix,
        defaults.cacheDirectory(),
        stallLimit == null ? defaults.stallLimit() : stallLimit,
        wallLimit,
        notice -> err.println("flowtruth: " + notice));
  }
}
