package org.flowtruth.model.shared.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class PftkTest {
  private final Pftk wide = new Pftk(2, 1000);
  private final Pftk narrow = new Pftk(2, 8);

  @Test
  void matchesValuesWorkedOutFromThePapersFormulas() {
    assertThat(wide.fullRate(0.01, 0.1, 1)).isCloseTo(69.52, within(0.005));
    assertThat(narrow.fullRate(0.01, 0.1, 1)).isCloseTo(52.43, within(0.005));
    assertThat(wide.shortRate(0.01, 0.1, 1)).isCloseTo(70.65, within(0.005));
    assertThat(narrow.shortRate(0.01, 0.1, 1)).isCloseTo(70.65, within(0.005));
  }

  @Test
  void withoutLossTheWindowSetsTheRate() {
    for (double loss : new double[] {0, Double.MIN_VALUE, 1e-90, 1e-15}) {
      assertThat(narrow.shortRate(loss, 0.1, 1)).isCloseTo(80, within(1e-9));
      assertThat(narrow.fullRate(loss, 0.1, 1)).isCloseTo(80, within(1e-9));
      assertThat(narrow.fullGoodput(loss, 0.1, 1)).isCloseTo(80, within(1e-9));
    }
  }

  @Test
  void smallLossGivesTheSquareRootLaw() {
    double law = Math.sqrt(1.5 / 1e-8) / 0.1;
    assertThat(new Pftk(1, 1e9).shortRate(1e-8, 0.1, 1)).isCloseTo(law, withinPercentage(0.01));
    assertThat(new Pftk(1, 1e9).fullRate(1e-8, 0.1, 1)).isCloseTo(law, withinPercentage(0.1));
  }

  @Test
  void totalLossLeavesOnePacketInEachLongestTimeout() {
    assertThat(wide.fullRate(1, 0.1, 1)).isCloseTo(1.0 / 64, within(1e-15));
    assertThat(wide.fullGoodput(1, 0.1, 1)).isZero();
  }
}
