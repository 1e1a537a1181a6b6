package org.flowtruth.study.plan;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;

/**
 * One scenario of a study, with what the study file says about it.
 *
 * @param topology the same for all scenarios that are made of one draw of a generator, or of one
 *     file
 * @param truthFiles with {@code givenTruth}, the user's measurements; empty where an engine is to
 *     run
 * @param predicted the user's predictions, by label
 */
public record Case(
    Scenario scenario,
    String topology,
    Map<String, String> swept,
    List<Path> truthFiles,
    List<Outcome> givenTruth,
    Map<String, Outcome> predicted) {
  static Case simulated(Scenario scenario, String topology, Map<String, String> swept) {
    return new Case(scenario, topology, swept, List.of(), List.of(), Map.of());
  }

  Case plusSwept(String parameter, String value) {
    Map<String, String> more = new LinkedHashMap<>(swept);
    more.put(parameter, value);
    return new Case(scenario, topology, more, truthFiles, givenTruth, predicted);
  }

  public boolean isSimulated() {
    return givenTruth.isEmpty();
  }
}
