package org.flowtruth.model.shared.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Distribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SizeLawTest {
  @ParameterizedTest
  @CsvSource({"EXPONENTIAL, 0", "PARETO, 3", "LOGNORMAL, 1"})
  void agreesWithTheScenariosOwnSampler(Distribution.Law law, double shape) {
    Distribution bytes = new Distribution(law, 30_000, shape);
    Random random = new Random(1);
    double[] sample =
        IntStream.range(0, 200_000).mapToDouble(i -> bytes.sample(random)).sorted().toArray();
    SizeLaw sizes = new SizeLaw(bytes);
    assertThat(sizes.quantile(0.9)).isCloseTo(sample[180_000], withinPercentage(1));
    assertThat(sizes.shareAbove(sample[150_000])).isCloseTo(0.25, within(0.005));
    assertThat(sizes.meanSegments(1000))
        .isCloseTo(
            Arrays.stream(sample).map(size -> Math.ceil(size / 1000)).average().orElseThrow(),
            withinPercentage(0.7));
    assertThat(sizes.classMeans(4)[0])
        .isCloseTo(
            Arrays.stream(sample, 150_000, 200_000).average().orElseThrow(), withinPercentage(1));
  }
}
