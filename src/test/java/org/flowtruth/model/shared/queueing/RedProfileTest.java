package org.flowtruth.model.shared.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.flowtruth.scenario.QueueDisc;
import org.junit.jupiter.api.Test;

class RedProfileTest {
  private final QueueDisc.Red gentle = new QueueDisc.Red(100, 5, 15, 0.1, 0.002, true, true);
  private final QueueDisc.Red abrupt = new QueueDisc.Red(100, 5, 15, 0.1, 0.002, false, false);

  @Test
  void risesToMaxPAndThenGentlyOrAtOnceToOne() {
    assertThat(RedProfile.probability(gentle, 4)).isZero();
    assertThat(RedProfile.probability(gentle, 10)).isCloseTo(0.05, within(1e-15));
    assertThat(RedProfile.probability(gentle, 22.5)).isCloseTo(0.55, within(1e-15));
    assertThat(RedProfile.probability(gentle, 30)).isEqualTo(1);
    assertThat(RedProfile.probability(abrupt, 15.01)).isEqualTo(1);
  }

  @Test
  void theInverseFindsTheQueue() {
    assertThat(RedProfile.averagePackets(gentle, 0.05)).isCloseTo(10, within(1e-12));
    assertThat(RedProfile.averagePackets(gentle, 0.55)).isCloseTo(22.5, within(1e-12));
    assertThat(RedProfile.averagePackets(abrupt, 0.55)).isEqualTo(15);
  }

  @Test
  void spacingScalesAllButForcedDrops() {
    assertThat(RedProfile.dropRate(gentle, 10)).isCloseTo(0.1 / 3, within(1e-15));
    assertThat(RedProfile.dropRate(abrupt, 10)).isCloseTo(0.1, within(1e-15));
    assertThat(RedProfile.dropRate(gentle, 31)).isEqualTo(1);
  }
}
