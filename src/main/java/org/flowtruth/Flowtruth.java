package org.flowtruth;

import java.nio.file.Path;
import java.util.List;
import org.flowtruth.compare.Comparison;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.format.ScenarioWriter;
import org.flowtruth.generate.Generators;
import org.flowtruth.importer.Measurements;
import org.flowtruth.model.Model;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.ns3.Ns3Settings;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.truth.GroundTruth;

/**
 * flowtruth as a library. Bad input throws {@link InputException}; a missing tool or a failed ns-3
 * run throws {@link RunException}. Nothing here prints.
 */
public final class Flowtruth {
  private Flowtruth() {}

  public static Scenario readScenario(Path file) {
    return ScenarioReader.read(file);
  }

  public static void writeScenario(Scenario scenario, Path file) {
    ScenarioWriter.BRIEF.write(scenario, file);
  }

  /** One scenario of a generator; its parameters are a JSON object, as in a study file. */
  public static Scenario generate(String generator, String parametersJson, long seed) {
    return Generators.generate(generator, parametersJson, seed);
  }

  /** A model as commands name it, such as {@code lv08:beta=0.92}. */
  public static Engine model(String name) {
    return ModelCatalog.standard().resolve(name);
  }

  /**
   * Runs ns-3 with the seeds from {@code firstSeed} on, on all cores, or finds them in the cache.
   */
  public static Truth simulate(Scenario scenario, long firstSeed, int replications) {
    try (GroundTruth ns3 =
        GroundTruth.open(Ns3Settings.userCache().resolve("store"), Ns3Settings.defaults())) {
      List<Outcome> runs = ns3.replicate(scenario, firstSeed, replications);
      for (Outcome run : runs) {
        if (!run.isOk()) {
          throw new RunException(
              "ns-3 gave no figures for " + scenario.name() + ": " + run.message());
        }
      }
      return new Truth(ns3.engine().asRun(scenario), runs);
    }
  }

  /**
   * A truth from tables of {@code flow,goodput_bps} or {@code flow,completion_s}, one for each
   * replication.
   */
  public static Truth readTruth(Scenario scenario, List<Path> files) {
    return new Truth(
        scenario, files.stream().map(file -> Measurements.read(file, scenario)).toList());
  }

  /** Runs an engine with seed 1 and holds it against the scenario's truth. */
  public static Comparison compare(String label, Engine engine, Scenario scenario, Truth truth) {
    // The model gets the Cubic that the truth ran.
    Boolean friendly = truth.scenario().tcp().renoFriendly();
    Scenario asRun =
        friendly == null || scenario.tcp().renoFriendly() != null
            ? scenario
            : scenario.withTcp(scenario.tcp().withRenoFriendly(friendly));
    return Comparison.of(
        label, new Model(label, label, engine).run(asRun, RunOptions.of(1)), truth);
  }
}
