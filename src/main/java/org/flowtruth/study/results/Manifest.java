package org.flowtruth.study.results;

import java.util.List;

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
    List<Entry> scenarios) {
  public static final int FORMAT = 1;

  public Manifest {
    models = List.copyOf(models);
    sweptParameters = List.copyOf(sweptParameters);
    scenarios = List.copyOf(scenarios);
  }

  /** Those of ns-3 and the worker are empty when all truth came from the user's files. */
  public record Versions(String flowtruth, String ns3, String worker) {}

  /**
   * A model.
   *
   * @param label as the user wrote it, and as the tables show it
   * @param resolved with every parameter's value
   */
  public record ModelName(String label, String resolved) {}

  /**
   * A scenario.
   *
   * @param name unique in the study
   * @param fileStem unique too, and safe in a file name or URL
   */
  public record Entry(String name, String fileStem) {}
}
