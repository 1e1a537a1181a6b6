package org.flowtruth.hunt.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.flowtruth.analysis.score.Metric;
import org.flowtruth.analysis.score.TruthName;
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
    return trial(Metric.MAX, predictedBps, trueBps);
  }

  private static Trial trial(Metric metric, double predictedBps, double... trueBps) {
    List<Outcome> runs = Arrays.stream(trueBps).mapToObj(TrialTest::rates).toList();
    return new Trial(TruthName.NS3, metric, rates(predictedBps), new Truth(TWO_FLOWS, runs));
  }

  @Test
  void confirmsOnlyWellAboveTheNoiseAndTheTolerance() {
    // The three pairs of 100, 150 and 200 kbit/s differ by ln 4 in all, and so by a third of that.
    assertThat(trial(4.1 * 150e3, 100e3, 200e3, 150e3).confirms()).isTrue();
    assertThat(trial(3.9 * 150e3, 100e3, 200e3, 150e3).confirms()).isFalse();
    assertThat(trial(109e3, 100e3, 100e3).confirms()).isFalse();
    assertThat(trial(115e3, 100e3, 100e3).confirms()).isTrue();
    assertThat(trial(Metric.MEAN, 115e3, 100e3, 100e3).confirms()).isFalse();
  }

  @Test
  void truthsDisagreeBeyondHalfOfTheError() {
    // The error is ln 4, so the other truth may be off by a factor of 2.
    Trial decisive = trial(400e3, 100e3, 100e3);
    assertThat(Jury.disagreement(decisive, trial(400e3, 195e3, 195e3))).isEmpty();
    assertThat(Jury.disagreement(decisive, trial(400e3, 205e3, 205e3))).isPresent();
    assertThat(Jury.disagreement(decisive, trial(400e3, 48e3, 48e3))).isPresent();
  }

  @Test
  void oneRunConfirmsNothing() {
    assertThat(trial(1e6, 1e4).confirms()).isFalse();
  }

  @Test
  void starvationCountsOnlyIfEverySeedShowsIt() {
    assertThat(trial(1e6, 0, 0, 3e4).confirms()).isFalse();
    assertThat(trial(1e6, 0, 0, 0).confirms()).isTrue();
  }
}
