package org.flowtruth.analysis.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BootstrapTest {
  @Test
  void manyScenariosGiveTheNormalInterval() {
    // Half are 0 and half are 1: the mean's deviation is 0.5 / sqrt(400), and 1.96 of it is 0.049.
    double[][] scenarios = new double[400][];
    Arrays.setAll(scenarios, s -> new double[] {s % 2});
    MeanEstimate estimate = new Bootstrap(scenarios, 1).mean(0);
    assertThat(estimate.mean()).isEqualTo(0.5);
    assertThat(estimate.low()).isCloseTo(0.451, within(0.006));
    assertThat(estimate.high()).isCloseTo(0.549, within(0.006));
  }

  @Test
  void eightScenariosCoverTheTrueMeanAboutAsOftenAsClaimed() {
    // Plain percentiles cover a normal mean 88% of the time at this size.
    Random random = new Random(2);
    int trials = 500;
    double[][] scenarios = new double[8][trials];
    for (double[] scenario : scenarios) {
      Arrays.setAll(scenario, trial -> random.nextGaussian());
    }
    Bootstrap bootstrap = new Bootstrap(scenarios, 3);
    int covered = 0;
    for (int trial = 0; trial < trials; trial++) {
      MeanEstimate estimate = bootstrap.mean(trial);
      covered += estimate.low() < 0 && estimate.high() > 0 ? 1 : 0;
    }
    assertThat((double) covered / trials).isBetween(0.92, 0.98);
  }

  @Test
  void theSeedAloneDecidesTheResamples() {
    double[][] scenarios = new double[30][];
    Arrays.setAll(scenarios, s -> new double[] {Math.sqrt(s)});
    assertThat(new Bootstrap(scenarios, 1).mean(0))
        .isEqualTo(new Bootstrap(scenarios, 1).mean(0))
        .isNotEqualTo(new Bootstrap(scenarios, 2).mean(0));
  }
}
