package org.flowtruth.model.transfers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WaitingAcksTest {
  @Test
  void acksLeaveInTheOrderInWhichTheyCame() {
    WaitingAcks acks = new WaitingAcks();
    for (int density = 1; density <= 5; density++) {
      acks.add(2, density);
    }
    acks.serve(5);
    assertThat(acks.places).isEqualTo(3 + 2 * 4 + 2 * 5);
    // These wrap around the ring, and outgrow it.
    for (int density = 6; density <= 40; density++) {
      acks.add(2, density);
    }
    acks.serve(72);
    assertThat(acks.places).isEqualTo(39 + 2 * 40);
    acks.serve(10);
    assertThat(acks.places).isZero();
  }
}
