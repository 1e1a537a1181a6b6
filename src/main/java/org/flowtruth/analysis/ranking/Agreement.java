package org.flowtruth.analysis.ranking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flowtruth.analysis.score.TruthGap;

/**
 * How far two truths are from each other over some scenarios, as MeanLogErr between their means.
 *
 * @param where {@code all}, or a swept value such as {@code tcp.variant=cubic}
 * @param explained how far their noise alone would put them; NaN without replications
 */
public record Agreement(String where, int scenarios, double distance, double explained) {
  /** Closer than this, no model's score would notice. */
  private static final double NEGLIGIBLE = 0.02;

  private static final double NOISE_FACTOR = 1.5;

  /** The two truths on one scenario. */
  public record Case(Map<String, String> swept, TruthGap gap) {}

  /** Over all cases, and then at each swept value; empty without a case. */
  public static List<Agreement> of(List<Case> cases) {
    Map<String, List<TruthGap>> groups = new LinkedHashMap<>();
    cases.forEach(one -> groups.computeIfAbsent("all", unused -> new ArrayList<>()).add(one.gap()));
    for (String parameter :
        cases.stream().flatMap(one -> one.swept().keySet().stream()).distinct().toList()) {
      cases.stream()
          .filter(one -> one.swept().containsKey(parameter))
          .forEach(
              one ->
                  groups
                      .computeIfAbsent(
                          parameter + "=" + one.swept().get(parameter), unused -> new ArrayList<>())
                      .add(one.gap()));
    }
    return groups.entrySet().stream().map(group -> of(group.getKey(), group.getValue())).toList();
  }

  private static Agreement of(String where, List<TruthGap> gaps) {
    return new Agreement(
        where,
        gaps.size(),
        gaps.stream().mapToDouble(gap -> gap.distance().mean()).average().orElseThrow(),
        gaps.stream()
            .map(TruthGap::explained)
            .mapToDouble(error -> error == null ? Double.NaN : error.mean())
            .average()
            .orElseThrow());
  }

  /** In a word; one run of each cannot tell a difference from noise. */
  public String reading() {
    if (distance <= NEGLIGIBLE || distance <= NOISE_FACTOR * explained) {
      return "agree";
    }
    return Double.isNaN(explained) ? "unknown" : "differ";
  }
}
