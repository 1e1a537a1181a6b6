package org.flowtruth.analysis.arrivals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;

class ArrivalAnalysisTest {
  private static final double SERVICE_SECONDS = 1;
  private final Random random = new Random(7);

  private static double[] times(DoubleSupplier gap) {
    double[] times = new double[30_000];
    for (int i = 1; i < times.length; i++) {
      times[i] = times[i - 1] + gap.getAsDouble();
    }
    return times;
  }

  private static ArrivalAnalysis analyse(double[] times) {
    return ArrivalAnalysis.of(times, SERVICE_SECONDS, 20);
  }

  private static double figure(ArrivalAnalysis analysis, String measure) {
    return analysis.evidence().stream()
        .filter(one -> one.measure().equals(measure))
        .findFirst()
        .orElseThrow()
        .value();
  }

  @Test
  void poissonPacketsAreNotTakenForBatchesEvenAtFullLoad() {
    double[] times = times(random::nextExponential);
    ArrivalAnalysis analysis = analyse(times);
    assertThat(analysis.fit()).isEqualTo(ArrivalModel.POISSON);
    assertThat(figure(analysis, "mean_batch_packets")).isCloseTo(1, within(0.03));
    assertThat(ArrivalAnalysis.dispersion(times, 20).orElseThrow()).isCloseTo(1, within(0.1));
  }

  @Test
  void poissonBatchesAreFoundWithTheirMeanSize() {
    ArrivalAnalysis analysis =
        analyse(times(() -> random.nextInt(4) == 0 ? 5 * random.nextExponential() : 0.01));
    assertThat(analysis.fit()).isEqualTo(ArrivalModel.BATCH);
    assertThat(figure(analysis, "mean_batch_packets")).isCloseTo(4, within(0.15));
  }

  @Test
  void evenSpacingFitsNeither() {
    ArrivalAnalysis analysis = analyse(times(() -> 2.1));
    assertThat(analysis.fit()).isEqualTo(ArrivalModel.NEITHER);
    assertThat(figure(analysis, "distance_from_exponential"))
        .isCloseTo(1 - Math.exp(-1), within(1e-6));
    assertThat(analyse(times(() -> 0.5)).fit()).isEqualTo(ArrivalModel.NEITHER);
  }

  @Test
  void exponentialGapsThatEchoFitNeither() {
    // Each gap repeats the seventh before it half the time, which is their correlation.
    List<Double> gaps = new ArrayList<>();
    ArrivalAnalysis analysis =
        analyse(
            times(
                () -> {
                  int n = gaps.size();
                  gaps.add(
                      n >= 7 && random.nextBoolean() ? gaps.get(n - 7) : random.nextExponential());
                  return gaps.get(n);
                }));
    assertThat(figure(analysis, "distance_from_exponential")).isLessThan(0.02);
    assertThat(analysis.peakLag()).isEqualTo(7);
    assertThat(analysis.autocorrelation()[6]).isCloseTo(0.5, within(0.04));
    assertThat(analysis.fit()).isEqualTo(ArrivalModel.NEITHER);
  }
}
