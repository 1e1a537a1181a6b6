package org.flowtruth.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.flowtruth.engine.Engine;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.ModelProvider;
import org.flowtruth.engine.Outcome;
import org.flowtruth.engine.Parameters;
import org.flowtruth.engine.RunException;
import org.flowtruth.engine.RunOptions;
import org.flowtruth.model.ModelCatalog;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.junit.jupiter.api.Test;

/** The fit must find again the parameters with which a model made the observations. */
class CalibratorTest {
  private static final ModelCatalog CATALOG = ModelCatalog.standard();
  private static final String PLANTED = "lv08-cross:alpha=7:beta=0.9:gamma=9000:epsilon=0.12";
  private static final Map<String, Double> PLANTED_VALUES =
      Map.of("alpha", 7.0, "beta", 0.9, "gamma", 9000.0, "epsilon", 0.12);
  private static final Testbed TESTBED =
      new Testbed(Tcp.DEFAULT, QueueDisc.Red.withLimit(100), new Rate(4e6), new Time(45));

  private static Calibrator calibrator(String model, String... names) {
    ModelProvider provider = CATALOG.provider(model);
    return new Calibrator(
        provider,
        new Parameters(provider.parameters(), Map.of()),
        List.of(names),
        TESTBED,
        UnaryOperator.identity());
  }

  private static Function<Scenario, List<Outcome>> observed(String model, double noise, long seed) {
    Engine engine = CATALOG.resolve(model);
    Random random = new Random(seed);
    return scenario -> {
      Outcome exact = engine.run(scenario, RunOptions.of(1));
      List<FlowResult> flows =
          exact.flows().stream()
              .map(
                  f ->
                      FlowResult.of(
                          f.id(), f.goodputBps() * Math.exp(noise * random.nextGaussian())))
              .toList();
      return List.of(Outcome.ok(exact.windowSeconds(), flows, List.of()));
    };
  }

  @Test
  void findsPlantedParameters() {
    Calibration result = calibrator("lv08-cross").calibrate(observed(PLANTED, 0, 1));
    assertThat(result.estimates())
        .hasSize(4)
        .allSatisfy(
            e ->
                assertThat(e.value()).isCloseTo(PLANTED_VALUES.get(e.name()), withinPercentage(3)));
    // Beta alone is off by ln(0.97 / 0.9) = 0.075.
    assertThat(result.heldOut().before()).isGreaterThan(0.05);
    assertThat(result.heldOut().after()).isLessThan(0.01);
  }

  @Test
  void intervalsCoverThePlantedValuesAndAreNotVacuous() {
    int covered = 0;
    for (int seed = 0; seed < 20; seed++) {
      for (FittedParameter e :
          calibrator("lv08-cross").calibrate(observed(PLANTED, 0.03, seed)).estimates()) {
        double planted = PLANTED_VALUES.get(e.name());
        covered += e.interval().low() <= planted && planted <= e.interval().high() ? 1 : 0;
        assertThat(e.interval().high() / e.interval().low()).isLessThan(4);
      }
    }
    assertThat(covered).isGreaterThanOrEqualTo(72);
  }

  @Test
  void parameterWithoutEffectKeepsItsStart() {
    Calibration result =
        calibrator("roundtrip", "renoGain", "vegasLow")
            .calibrate(observed("roundtrip:renoGain=1.1", 0, 1));
    assertThat(result.estimates().get(0).value()).isCloseTo(1.1, withinPercentage(1));
    assertThat(result.estimates().get(1).interval()).isNull();
    assertThat(result.file().values()).containsEntry("vegasLow", "1");
  }

  @Test
  void heldOutScenariosDoNotMoveTheFit() {
    var plain = observed(PLANTED, 0, 1);
    var other = observed("lv08-cross:beta=0.3", 0, 1);
    Calibration first = calibrator("lv08-cross").calibrate(plain);
    Calibration second =
        calibrator("lv08-cross")
            .calibrate(s -> (TESTBED.heldOut().contains(s) ? other : plain).apply(s));
    assertThat(second.file()).isEqualTo(first.file());
    assertThat(second.heldOut().after()).isGreaterThan(0.5);
  }

  @Test
  void failedTruthEndsTheFit() {
    assertThatThrownBy(
            () -> calibrator("lv08").calibrate(s -> List.of(Outcome.failed("it crashed"))))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("it crashed");
  }
}
