package org.flowtruth.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TcpTest {
  @Test
  void eachChangeKeepsTheEarlierOnes() {
    Size window = new Size(65_536);
    Time ack = new Time(0.04);
    Time rto = new Time(0.3);
    Time syn = new Time(0.5);
    Tcp changed =
        Tcp.DEFAULT
            .withRenoFriendly(false)
            .withTimers(ack, rto, syn)
            .withMaxWindow(window)
            .withEcn(true)
            .withHandshake(false)
            .withVariant(Tcp.Variant.CUBIC);
    assertThat(changed)
        .isEqualTo(
            new Tcp(
                Tcp.Variant.CUBIC, 1448, window, 2, ack, rto, true, 10, true, false, syn, false));
    assertThat(changed.withEcn(true)).isEqualTo(changed);
  }
}
