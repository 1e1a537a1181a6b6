package org.flowtruth.analysis.ranking;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A study's models in order: over all scenarios, and at each value of each swept parameter. Where
 * narrow models cost the ranking many scenarios, a second, broad ranking leaves those models out.
 */
public final class Ranking {

  private final Standings overall;
  private final List<Standings.Pair> pairs;
  private final Optional<Standings> broad;
  private final Map<String, Map<String, Standings>> byParameter = new LinkedHashMap<>();

  public Ranking(Contest contest, List<ScenarioScores> scenarios, List<String> sweptParameters) {
    overall = Standings.of(contest, scenarios, 1);
    pairs = overall.pairs();
    broad = broader(overall, 0.9).or(() -> broader(overall, 0.5));
    for (String parameter : sweptParameters) {
      Map<String, Standings> byValue = new LinkedHashMap<>();
      byValueOf(parameter, scenarios)
          .forEach((value, some) -> byValue.put(value, Standings.of(contest, some, 1)));
      byParameter.put(parameter, byValue);
    }
  }

  private static Optional<Standings> broader(Standings overall, double share) {
    int fewest =
        (int)
            Math.ceil(
                share
                    * ScenarioScores.distinct(
                            overall.scenarios().stream().filter(ScenarioScores::isScored).toList())
                        .size());
    return overall.shared() >= fewest
        ? Optional.empty()
        : Optional.of(Standings.of(overall.contest(), overall.scenarios(), fewest))
            .filter(standings -> standings.ranked().size() > 1);
  }

  static Map<String, List<ScenarioScores>> byValueOf(
      String parameter, List<ScenarioScores> scenarios) {
    return scenarios.stream()
        .filter(scenario -> scenario.swept().containsKey(parameter))
        .collect(
            Collectors.groupingBy(
                scenario -> scenario.swept().getOrDefault(parameter, ""),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  public Standings overall() {
    return overall;
  }

  public List<Standings.Pair> pairs() {
    return pairs;
  }

  public Optional<Standings> broad() {
    return broad;
  }

  public Map<String, Map<String, Standings>> byParameter() {
    return byParameter;
  }
}
