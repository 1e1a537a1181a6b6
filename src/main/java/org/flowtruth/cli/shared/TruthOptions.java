package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.truth.GroundTruth;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that takes its ground truth from stored or new ns-3 runs. */
public final class TruthOptions {
  @Mixin Ns3Options ns3;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where ns-3's runs are kept and found again; commands may share it.")
  @Nullable Path store;

  /** Without {@code --store}, the runs are kept in the user's cache. */
  public GroundTruth open(PrintWriter err) {
    return open(Ns3Settings.userCache().resolve("store"), err);
  }

  public GroundTruth open(Path defaultStore, PrintWriter err) {
    return GroundTruth.open(store == null ? defaultStore : store, ns3.settings(err));
  }
}
