package org.flowtruth.model.transfers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RanksTest {
  private static void assertTypical(double[][] draws, double... expected) {
    assertThat(Ranks.typical(draws)).containsExactly(expected, within(1e-9));
  }

  @Test
  void theOneSlowFlowOfEachDrawIsTheOneThatIsMostOftenSlow() {
    assertTypical(new double[][] {{1, 100, 1}, {100, 1, 1}, {1, 100, 1}, {1, 1, 100}}, 1, 100, 1);
  }

  @Test
  void rankTakesTheGeometricMeanOfItsDraws() {
    assertTypical(new double[][] {{2, 10}, {8, 1000}}, 4, 100);
  }

  /** The ranks hold √10 and √40, and the steady flow is the slower on average. */
  @Test
  void flowThatLuckDoesNotTouchKeepsItsSlowdown() {
    assertTypical(new double[][] {{5, 2}, {5, 8}}, 5, Math.sqrt(40));
  }
}
