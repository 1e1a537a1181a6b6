package org.flowtruth.cli.shared;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.truth.GroundTruths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that takes its ground truth from stored or new runs. */
public final class TruthOptions {
  @Mixin Ns3Options ns3;
  @Mixin AgainstOptions against;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Where the truth's runs are kept and found again; commands may share it.")
  @Nullable Path store;

  /**
   * The engines of {@code --against}, or else the usual ones. Without {@code --store}, runs are
   * kept in the user's cache.
   */
  public GroundTruths openAll(ModelCatalog catalog, List<String> usual, PrintWriter err) {
    return openAll(catalog, usual, Ns3Settings.userCache().resolve("store"), err);
  }

  public GroundTruths openAll(
      ModelCatalog catalog, List<String> usual, Path defaultStore, PrintWriter err) {
    return GroundTruths.open(
        against.choices(catalog, usual), store == null ? defaultStore : store, ns3.settings(err));
  }

  public boolean namesEngines() {
    return against.isGiven();
  }
}
