package org.flowtruth.model.shared.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class Mm1kQueueTest {
  @Test
  void agreesWithTheSumOverStates() {
    for (int places : new int[] {1, 2, 10, 100}) {
      for (double load : new double[] {0.01, 0.5, 0.9999, 1 - 1e-13, 1, 1.00005, 1.001, 2, 50}) {
        double total = 0;
        double packets = 0;
        for (int n = 0; n <= places; n++) {
          total += Math.pow(load, n);
          packets += n * Math.pow(load, n);
        }
        assertThat(Mm1kQueue.loss(load, places))
            .isCloseTo(Math.pow(load, places) / total, withinPercentage(1e-8));
        assertThat(Mm1kQueue.meanPackets(load, places))
            .isCloseTo(packets / total, withinPercentage(1e-8));
        assertThat(Mm1kQueue.utilization(load, places))
            .isCloseTo(1 - 1 / total, withinPercentage(1e-8));
      }
    }
  }

  @Test
  void millionPlacesNeitherOverflowNorCancel() {
    assertThat(Mm1kQueue.loss(2, 1e6)).isCloseTo(0.5, within(1e-15));
    assertThat(Mm1kQueue.meanPackets(2, 1e6)).isCloseTo(1e6 - 1, within(1e-6));
    assertThat(Mm1kQueue.loss(0.5, 1e6)).isZero();
    assertThat(Mm1kQueue.meanPackets(0.5, 1e6)).isCloseTo(1, within(1e-12));
    assertThat(Mm1kQueue.meanPackets(1, 1e6)).isEqualTo(5e5);
  }

  @Test
  void noLoadAndEndlessLoadGiveTheLimits() {
    assertThat(Mm1kQueue.loss(0, 10)).isZero();
    assertThat(Mm1kQueue.meanPackets(0, 10)).isZero();
    assertThat(Mm1kQueue.packetsAhead(0.5, 1)).isZero();
    assertThat(Mm1kQueue.loss(Double.POSITIVE_INFINITY, 10)).isEqualTo(1);
    assertThat(Mm1kQueue.meanPackets(Double.POSITIVE_INFINITY, 10)).isEqualTo(10);
    assertThat(Mm1kQueue.utilization(Double.POSITIVE_INFINITY, 10)).isEqualTo(1);
  }
}
