package org.flowtruth.study.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.engine.Outcome;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.study.results.ScenarioResult;

/**
 * One scenario of a study, with what the study file says about it.
 *
 * @param truthSource {@link ScenarioResult#NS3}, or the names of the user's files
 * @param givenTruth the user's measurements; empty where ns-3 is to run
 * @param predicted the user's predictions, by label
 */
public record Case(
    Scenario scenario,
    Map<String, String> swept,
    String truthSource,
    List<Outcome> givenTruth,
    Map<String, Outcome> predicted) {
  static Case simulated(Scenario scenario, Map<String, String> swept) {
    return new Case(scenario, swept, ScenarioResult.NS3, List.of(), Map.of());
  }

  Case plusSwept(String parameter, String value) {
    Map<String, String> more = new LinkedHashMap<>(swept);
    more.put(parameter, value);
    return new Case(scenario, more, truthSource, givenTruth, predicted);
  }

  public boolean needsNs3() {
    return givenTruth.isEmpty();
  }
}
