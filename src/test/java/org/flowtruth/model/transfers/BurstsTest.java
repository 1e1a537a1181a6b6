package org.flowtruth.model.transfers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Each case offers twice the capacity of 100 packets a second, so half is dropped. */
class BurstsTest {
  private final Bursts bursts = new Bursts(0.5);

  @Test
  void aSourcesBurstsFillTheQueueOnlyUntilTheNextDeparture() {
    bursts.add(200, true, false);
    // An ACK comes in two packets' time, and the queue is then full for half of one.
    assertThat(bursts.fullShare(200, 0.5)).isEqualTo(0.25);
  }

  @Test
  void behindAHoleTheBurstsComeTwiceAsOften() {
    bursts.add(200, true, true);
    assertThat(bursts.fullShare(200, 0.5)).isEqualTo(0.5);
  }

  @Test
  void evenlySpacedPacketsRefillAPlaceInHalfTheirGap() {
    bursts.add(200, false, true);
    // A place frees every 10 ms, and the next packet comes 2.5 ms later on average.
    assertThat(bursts.fullShare(200, 0.5)).isEqualTo(0.75);
  }

  @Test
  void aFlightThatHasEndedLeavesNoTrace() {
    bursts.add(200, true, false);
    bursts.add(50, false, true);
    bursts.add(-50, false, true);
    assertThat(bursts.fullShare(200, 0.5)).isEqualTo(0.25);
  }
}
