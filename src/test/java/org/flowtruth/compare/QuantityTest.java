package org.flowtruth.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.flowtruth.engine.FlowResult;
import org.flowtruth.engine.FlowStatus;
import org.flowtruth.engine.Limit;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Outcome;
import org.flowtruth.report.StoredStudy;
import org.flowtruth.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuantityTest {
  private static final Scenario SCENARIO = StoredStudy.oneLink("s", 1);

  private static Outcome run(
      double rttSeconds, double queuePackets, double loss, double backQueuePackets) {
    return Outcome.ok(
        40,
        List.of(
            new FlowResult(
                "f0", 1e6, null, rttSeconds, loss, FlowStatus.OK, Limit.UNKNOWN, Map.of())),
        List.of(
            new LinkResult("a", "b", 1, queuePackets, loss, Map.of()),
            new LinkResult("b", "a", 0, backQueuePackets, 0.0, Map.of())));
  }

  private static Comparison score(Quantity quantity, Outcome prediction) {
    return Comparison.of(
        "m",
        prediction,
        new Truth(
            SCENARIO,
            List.of(run(0.1, 30, 0.01, 0), run(0.3, 50, 0.03, 0.2)),
            quantity,
            flow -> true));
  }

  @ParameterizedTest
  @CsvSource({"GOODPUT,1", "RTT,2", "QUEUE,4", "LOSS,200"})
  void eachIsHeldAgainstItsMeanWhereThereIsAnyOfIt(Quantity quantity, double factor) {
    // No loss counts as one in 10,000, and the idle way back does not dilute the mean.
    assertThat(score(quantity, run(0.4, 10, 0, 0.5)).error().mean())
        .isCloseTo(Math.log(factor), within(1e-12));
  }

  @Test
  void aQueueThatOnlyTheModelSeesIsAnError() {
    Comparison row = score(Quantity.QUEUE, run(0.2, 40, 0.02, 9));
    assertThat(row.error().max()).isCloseTo(Math.log(9), within(1e-12));
    assertThat(row.worstFlow()).isEqualTo("b->a");
  }

  @Test
  void aFigureThatASideLacksGivesNoScore() {
    assertThat(score(Quantity.RTT, StoredStudy.rates(0)).message())
        .isEqualTo("the model gives no rtt");
    assertThat(score(Quantity.COMPLETION, run(1, 1, 0, 0)).message())
        .startsWith("nothing is measured");
  }
}
