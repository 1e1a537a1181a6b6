package org.flowtruth.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.flowtruth.engine.Outcome;
import org.flowtruth.report.StoredStudy;
import org.flowtruth.report.StudyReport;
import org.flowtruth.report.figure.Selection;
import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerdictTest {
  private static Truth truth(double... logRates) {
    return new Truth(
        StoredStudy.oneLink("s", 1), Arrays.stream(logRates).mapToObj(StoredStudy::rates).toList());
  }

  @Test
  void theFloorOfTwoRunsIsHalfTheirGap() {
    // Their difference has twice the deviation of their mean.
    assertThat(truth(0, 0.2).errorFloor().orElseThrow().mean()).isCloseTo(0.1, within(1e-12));
    assertThat(truth(0).errorFloor()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10})
  void onNormalNoiseTheFloorIsWhatTheTrueMeanScores(int runs) {
    Random random = new Random(1);
    Scenario scenario = StoredStudy.oneLink("s", 2000);
    Truth truth =
        new Truth(
            scenario,
            Stream.generate(
                    () ->
                        StoredStudy.rates(
                            DoubleStream.generate(() -> 0.02 * random.nextGaussian())
                                .limit(2000)
                                .toArray()))
                .limit(runs)
                .toList());
    // The mean of |N(0, s)| is s times the root of 2 / pi.
    assertThat(
            truth.errorFloor().orElseThrow().mean()
                / (0.02 / Math.sqrt(runs) * Math.sqrt(2 / Math.PI)))
        .isCloseTo(1, within(0.04));
  }

  /**
   * The runs' standard error is 0.0115, their floor 0.0094, and Student's one-sided quantile 2.92.
   */
  @ParameterizedTest
  @CsvSource({"0.05,VALID", "0.075,UNDECIDED", "0.135,UNDECIDED", "0.15,INVALID", "-0.15,INVALID"})
  void aVerdictNeedsAMarginOnEitherSideOfTheTolerance(double error, Verdict.Kind kind) {
    Verdict verdict = Comparison.of("m", StoredStudy.rates(error), truth(-0.02, 0, 0.02)).verdict();
    assertThat(verdict.kind()).isEqualTo(kind);
    assertThat(verdict.replications()).isEqualTo(kind == Verdict.Kind.UNDECIDED ? 4 : null);
  }

  @Test
  void oneRunDecidesNothing() {
    assertThat(Comparison.of("m", StoredStudy.rates(5), truth(0)).verdict().kind())
        .isEqualTo(Verdict.Kind.UNDECIDED);
  }

  @Test
  void aVerdictThatHoldsAloneMayNotHoldAmongMany(@TempDir Path directory) {
    StoredStudy study = new StoredStudy(directory, "test", List.of("m"));
    for (int s = 0; s < 20; s++) {
      // Chances of 0.00004 and 0.036, against bounds of 0.05 / 20 and 0.1 / 20.
      double error = s == 0 ? 1.4 : s == 1 ? 0.15 : 0;
      study.add(
          StoredStudy.oneLink("s" + s, 1),
          Map.of("half", s < 10 ? "first" : "second"),
          truth(-0.02, 0, 0.02).replications(),
          List.of(StoredStudy.rates(error)));
    }
    assertThat(new StudyReport(study.finish(), Selection.EVERYTHING).text())
        .startsWith("Verdicts against ns-3")
        .contains(
            "m is invalid on 1 of 20 scenarios, valid on 18 and undecided on 1 (1 invalid if taken alone).",
            "half=first (1 of 10)",
            "flowtruth explain "
                + directory.resolve("by-scenario/s0.json")
                + " --model m --against ns3");
  }

  @Test
  void heavyTailedSizesRaiseTheFloorToWhatTheTrueMeanScores() {
    // Each flow's runs are sums of 64 sizes on average, from a lognormal law whose mean is known.
    Distribution sizes = new Distribution(Distribution.Law.LOGNORMAL, 1e4, 2.5);
    Scenario endless = StoredStudy.oneLink("s", 1500);
    Scenario scenario =
        endless.withFlows(
            endless.flows().stream()
                .map(flow -> flow.withTraffic(new Traffic.Mice(1.6, sizes)))
                .toList());
    Random random = new Random(5);
    PoissonDistribution arrivals = new PoissonDistribution(64);
    Supplier<Outcome> run =
        () ->
            StoredStudy.rates(
                random
                    .doubles(1500)
                    .map(
                        u ->
                            DoubleStream.generate(() -> sizes.sample(random))
                                .limit(arrivals.inverseCumulativeProbability(u))
                                .sum())
                    .map(bytes -> Math.log(bytes / 64e4))
                    .toArray());
    Truth truth = new Truth(scenario, Stream.generate(run).limit(3).toList());
    assertThat(
            truth.errorOf(StoredStudy.rates(new double[1500])).mean()
                / truth.errorFloor().orElseThrow().mean())
        .isBetween(0.85, 1.15);
  }
}
