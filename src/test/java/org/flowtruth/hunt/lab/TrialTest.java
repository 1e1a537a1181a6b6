package org.flowtruth.hunt.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.compare.Truth;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.format.ScenarioReader;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;

class TrialTest {
  private static final Scenario TWO_FLOWS =
      ScenarioReader.read(Path.of("src/test/resources/causes/ack-cross-traffic.json"));

  private static Outcome rates(double loneBps) {
    return Outcome.ok(
        10, List.of(FlowResult.of("lone", loneBps), FlowResult.of("back", 1e5)), List.of());
  }

  private static Trial trial(double predictedBps, double... trueBps) {
    List<Outcome> runs = Arrays.stream(trueBps).mapToObj(TrialTest::rates).toList();
    return new Trial(TWO_FLOWS, rates(predictedBps), new Truth(TWO_FLOWS, runs));
  }

  @Test
  void confirmsOnlyWellAboveTheNoiseAndTheTolerance() {
    // Runs of 100 and 200 kbit/s differ by ln 2, so the model must miss their mean by over 8 times.
    assertThat(trial(8.1 * 150e3, 100e3, 200e3).confirms(Metric.MAX)).isTrue();
    assertThat(trial(7.9 * 150e3, 100e3, 200e3).confirms(Metric.MAX)).isFalse();
    assertThat(trial(109e3, 100e3, 100e3).confirms(Metric.MAX)).isFalse();
    assertThat(trial(115e3, 100e3, 100e3).confirms(Metric.MAX)).isTrue();
    assertThat(trial(115e3, 100e3, 100e3).confirms(Metric.MEAN)).isFalse();
  }

  @Test
  void oneRunConfirmsNothing() {
    assertThat(trial(1e6, 1e4).confirms(Metric.MAX)).isFalse();
  }

  @Test
  void starvationCountsOnlyIfEverySeedShowsIt() {
    assertThat(trial(1e6, 0, 0, 3e4).confirms(Metric.MAX)).isFalse();
    assertThat(trial(1e6, 0, 0, 0).confirms(Metric.MAX)).isTrue();
  }
}
