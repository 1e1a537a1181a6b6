package org.flowtruth.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Time;
import org.flowtruth.truth.slurm.SlurmSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose where a study's truths' runs happen. */
final class SlurmOptions {
  private static final double DEFAULT_PACK_SECONDS = 120;

  /** The places. */
  enum Executor {
    LOCAL,
    SLURM
  }

  @Option(
      names = "--executor",
      paramLabel = "local|slurm",
      description = "Where ns-3 and lean run (default: local).")
  Executor executor = Executor.LOCAL;

  @Option(
      names = "--sbatch",
      paramLabel = "OPTION",
      description = "An option for sbatch, as in --sbatch=--time=2:00:00; may be repeated.")
  List<String> sbatch = new ArrayList<>();

  @Option(
      names = "--pack",
      paramLabel = "TIME",
      description = "Short runs share a Slurm task up to this estimated time (default: 120s).")
  @Nullable Time pack;

  /** Empty for a local study. */
  Optional<SlurmSettings> settings() {
    if (executor == Executor.SLURM) {
      return Optional.of(
          new SlurmSettings(sbatch, pack == null ? DEFAULT_PACK_SECONDS : pack.seconds()));
    }
    if (!sbatch.isEmpty() || pack != null) {
      throw new InputException(
          sbatch.isEmpty() ? "--pack" : "--sbatch", "this is for Slurm", "add --executor slurm");
    }
    return Optional.empty();
  }
}
