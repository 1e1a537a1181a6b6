package org.flowtruth.analysis.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.analysis.score.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootstrapTest {
  private static final ToDoubleFunction<ScenarioScores> ERROR = one -> one.error(0, Metric.MEAN);

  private static ScenarioScores scenario(int index, int topology, double... errors) {
    List<ScenarioScores.Cell> cells =
        Arrays.stream(errors)
            .mapToObj(
                error ->
                    new ScenarioScores.Cell(
                        ScoreStatus.OK,
                        Map.of(Metric.MEAN, error, Metric.MAX, error),
                        0,
                        0,
                        null,
                        null))
            .toList();
    return new ScenarioScores(
        index,
        "s" + index,
        Map.of(),
        "t" + topology,
        "s" + index,
        1,
        true,
        false,
        Double.NaN,
        Map.of(),
        Map.of(),
        cells);
  }

  @Test
  void manyScenariosGiveTheNormalInterval() {
    // Half are 0 and half are 1: the mean's deviation is 0.5 / sqrt(400), and 1.96 of it is 0.049.
    MeanEstimate estimate =
        new Bootstrap(IntStream.range(0, 400).mapToObj(s -> scenario(s, s, s % 2)).toList(), 1)
            .mean(ERROR);
    assertThat(estimate.mean()).isEqualTo(0.5);
    assertThat(estimate.low()).isCloseTo(0.451, within(0.002));
    assertThat(estimate.high()).isCloseTo(0.549, within(0.004));
  }

  @Test
  void aSweepsCopiesOfOneTopologyDoNotNarrowTheInterval() {
    // Errors of 1, 2 and 3 have a standard error of 1 / sqrt(3); Student's quantile is 4.303.
    MeanEstimate estimate =
        new Bootstrap(
                IntStream.range(0, 30).mapToObj(s -> scenario(s, s % 3, 1 + s % 3)).toList(), 1)
            .signedMean(ERROR, 1);
    assertThat(estimate.high()).isCloseTo(2 + 4.303 / Math.sqrt(3), within(1e-3));
  }

  /** An error is lognormal: a topology's factor, times the swept value's, times one of its own. */
  @ParameterizedTest
  @CsvSource({"4,5", "8,1", "8,6", "20,4"})
  void onSweepsWithAKnownAnswerTheIntervalsCoverIt(int topologies, int values) {
    Random random = new Random(2);
    double trueMean = 0.2 * Math.exp((0.5 * 0.5 + 0.2 * 0.2) / 2) * (values + 1) / 2;
    int trials = 600;
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      List<ScenarioScores> sweep = new ArrayList<>();
      for (int topology = 0; topology < topologies; topology++) {
        double hardness = 0.2 * Math.exp(0.5 * random.nextGaussian());
        for (int value = 1; value <= values; value++) {
          sweep.add(
              scenario(
                  sweep.size(),
                  topology,
                  hardness * value * Math.exp(0.2 * random.nextGaussian())));
        }
      }
      MeanEstimate estimate = new Bootstrap(sweep, trial).mean(ERROR);
      covered += estimate.low() < trueMean && trueMean < estimate.high() ? 1 : 0;
    }
    assertThat((double) covered / trials).isBetween(0.92, 0.99);
  }

  @Test
  void fiveEqualModelsAreSeldomToldApartInAnyOfTheirTenPairs() {
    Random random = new Random(3);
    Contest contest = new Contest(List.of("a", "b", "c", "d", "e"), Metric.MEAN, 1);
    int trials = 100;
    int misled = 0;
    for (int trial = 0; trial < trials; trial++) {
      Standings standings =
          Standings.of(
              contest,
              IntStream.range(0, 12)
                  .mapToObj(s -> scenario(s, s, random.doubles(5).toArray()))
                  .toList(),
              1);
      misled +=
          standings.pairs().stream().anyMatch(pair -> standings.separates(pair.difference()))
              ? 1
              : 0;
    }
    // Uncorrected, about 29 of 100 would be.
    assertThat(misled).isLessThanOrEqualTo(8);
  }

  @Test
  void theSeedAloneDecidesTheResamples() {
    List<ScenarioScores> skewed =
        IntStream.range(0, 12).mapToObj(s -> scenario(s, s, Math.pow(1.5, s))).toList();
    assertThat(new Bootstrap(skewed, 1).mean(ERROR))
        .isEqualTo(new Bootstrap(skewed, 1).mean(ERROR))
        .isNotEqualTo(new Bootstrap(skewed, 2).mean(ERROR));
  }
}
