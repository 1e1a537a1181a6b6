package org.flowtruth.analysis.ranking;

import java.util.ArrayList;
import java.util.List;
import org.flowtruth.analysis.score.Metric;

/** One model's error less another's, over the scenarios that both scored. */
public record Change(
    String before,
    String after,
    Metric metric,
    int scenarios,
    MeanEstimate difference,
    boolean separated) {
  /** Takes the pairs as places in the contest's models, the earlier first. */
  public static List<Change> of(
      Contest contest, List<ScenarioScores> scenarios, List<List<Integer>> pairs) {
    List<Change> changes = new ArrayList<>();
    for (Metric metric : contest.metric().shown()) {
      for (List<Integer> pair : pairs) {
        List<ScenarioScores> both =
            ScenarioScores.distinct(
                scenarios.stream().filter(one -> pair.stream().allMatch(one::isScored)).toList());
        if (!both.isEmpty()) {
          Bootstrap bootstrap = new Bootstrap(both, contest.seed());
          MeanEstimate difference =
              bootstrap.signedMean(
                  one -> one.error(pair.get(1), metric) - one.error(pair.get(0), metric),
                  pairs.size());
          changes.add(
              new Change(
                  contest.models().get(pair.get(0)),
                  contest.models().get(pair.get(1)),
                  metric,
                  both.size(),
                  difference,
                  Standings.separates(difference, bootstrap.topologies())));
        }
      }
    }
    return changes;
  }
}
