package org.flowtruth.study.results;

import java.util.List;
import org.flowtruth.analysis.score.Criterion;
import org.flowtruth.analysis.score.TruthName;
import org.jspecify.annotations.Nullable;

/**
 * What a finished study was: {@code manifest.json}, the last file that it writes.
 *
 * @param command the command line that repeats it, quoted for a shell
 * @param seed of the models, and of each scenario's first replication; the next replications take
 *     the next numbers
 * @param replications the least for each scenario
 * @param models in the order of the tables; a scenario may lack one that is given as a CSV
 * @param sweptParameters every parameter that some scenario sweeps
 * @param dropped how many scenarios the study's filter left out
 * @param scenarios in the order of the tables
 * @param truths the engines; empty when all truth came from the user's files
 */
public record Manifest(
    int format,
    String name,
    String description,
    String command,
    Versions versions,
    long seed,
    int replications,
    List<ModelName> models,
    List<String> sweptParameters,
    int dropped,
    List<Entry> scenarios,
    List<Engine> truths,
    Criterion criterion) {
  public static final int FORMAT = 2;

  public Manifest {
    models = List.copyOf(models);
    sweptParameters = List.copyOf(sweptParameters);
    scenarios = List.copyOf(scenarios);
    if (format == 1) {
      // It knew one truth, the default ns-3, and one way to judge.
      truths =
          versions.ns3().isEmpty()
              ? List.of()
              : List.of(new Engine(TruthName.NS3, versions.ns3(), versions.worker(), false));
      criterion = Criterion.DEFAULT;
    }
    truths = List.copyOf(truths);
  }

  /** Those of ns-3 and the worker are of the first ns-3 among the truths, or empty. */
  public record Versions(String flowtruth, String ns3, String worker) {}

  /**
   * A truth.
   *
   * @param auditor whether it ran only the audited scenarios
   */
  public record Engine(TruthName engine, String version, String build, boolean auditor) {}

  /**
   * A model.
   *
   * @param label as the user wrote it, and as the tables show it
   * @param resolved with every parameter's value
   */
  public record ModelName(String label, String resolved) {
    public static final String OF_TABLES = "predictions from CSV files";
  }

  /**
   * A scenario. Format 1 has only its name and stem.
   *
   * @param name unique in the study
   * @param fileStem unique too, and safe in a file name or URL
   * @param topology shared by the scenarios of one draw of a generator, or of one file
   * @param sample shared by copies of one scenario
   * @param given whether its truth came from the user's files
   */
  public record Entry(
      String name,
      String fileStem,
      @Nullable String topology,
      @Nullable String sample,
      boolean given,
      boolean audited) {}
}
