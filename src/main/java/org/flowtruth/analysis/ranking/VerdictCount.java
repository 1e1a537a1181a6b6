package org.flowtruth.analysis.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * One model's verdicts over a study, copies counted once.
 *
 * @param invalid the scenarios on which it is invalid even allowing for their number, worst first
 * @param doubtful how many more are invalid when taken alone
 * @param where the swept values at which it is invalid most often, if some stand out
 * @param replications the median number that would settle an undecided one; null if none would
 */
public record VerdictCount(
    String model,
    int judged,
    List<ScenarioScores> invalid,
    int doubtful,
    int valid,
    List<Place> where,
    @Nullable Integer replications) {
  /** A swept value, with how many of its scenarios are invalid. */
  public record Place(String parameter, String value, int invalid, int judged) {}

  /**
   * Benjamini and Hochberg's rule: of those called invalid, at most a share of {@code risk} is
   * expected not to be.
   */
  public static VerdictCount of(
      String label,
      int model,
      List<ScenarioScores> scenarios,
      List<String> sweptParameters,
      double risk) {
    Function<ScenarioScores, Verdict> verdict =
        one -> Objects.requireNonNull(one.cells().get(model).verdict());
    List<ScenarioScores> scored = scenarios.stream().filter(one -> one.isScored(model)).toList();
    List<ScenarioScores> judged =
        ScenarioScores.distinct(scored).stream()
            .sorted(Comparator.comparingDouble(one -> verdict.apply(one).chance()))
            .toList();
    int sure = judged.size();
    while (sure > 0
        && verdict.apply(judged.get(sure - 1)).chance() >= risk * sure / judged.size()) {
      sure--;
    }
    List<ScenarioScores> invalid =
        judged.stream()
            .limit(sure)
            .sorted(Comparator.comparingDouble(one -> -one.error(model, Metric.MEAN)))
            .toList();
    List<Verdict> rest = judged.stream().skip(sure).map(verdict).toList();
    List<Integer> needed =
        rest.stream().map(Verdict::replications).filter(Objects::nonNull).sorted().toList();
    Set<String> invalidSamples =
        invalid.stream().map(ScenarioScores::sample).collect(Collectors.toSet());
    return new VerdictCount(
        label,
        judged.size(),
        invalid,
        count(rest, Verdict.Kind.INVALID),
        count(rest, Verdict.Kind.VALID),
        sweptParameters.stream()
            .flatMap(parameter -> worstValue(parameter, scored, invalidSamples).stream())
            .toList(),
        needed.isEmpty() ? null : needed.get(needed.size() / 2));
  }

  private static int count(List<Verdict> verdicts, Verdict.Kind kind) {
    return (int) verdicts.stream().filter(verdict -> verdict.kind() == kind).count();
  }

  private static Optional<Place> worstValue(
      String parameter, List<ScenarioScores> scored, Set<String> invalidSamples) {
    List<Place> places = new ArrayList<>();
    Ranking.byValueOf(parameter, scored)
        .forEach(
            (value, all) -> {
              List<ScenarioScores> some = ScenarioScores.distinct(all);
              places.add(
                  new Place(
                      parameter,
                      value,
                      (int)
                          some.stream()
                              .filter(one -> invalidSamples.contains(one.sample()))
                              .count(),
                      some.size()));
            });
    Comparator<Place> byShare =
        Comparator.comparingDouble(place -> (double) place.invalid() / place.judged());
    return places.stream()
        .max(byShare)
        .filter(worst -> places.stream().anyMatch(other -> byShare.compare(other, worst) < 0));
  }

  public int undecided() {
    return judged - invalid.size() - valid;
  }
}
