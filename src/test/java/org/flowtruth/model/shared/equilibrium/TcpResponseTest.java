package org.flowtruth.model.shared.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.flowtruth.engine.Parameters;
import org.flowtruth.scenario.Tcp;
import org.junit.jupiter.api.Test;

/** One flow on a given path, whose round trip takes half a second. */
class TcpResponseTest {
  private final PathState path = new PathState();

  TcpResponseTest() {
    path.rttSeconds = 0.5;
    path.survival = 1;
  }

  private TcpResponse response(Tcp.Variant variant) {
    TcpResponse response =
        new TcpResponse(
            Tcp.DEFAULT.withVariant(variant), new Parameters(Constant.parameters(), Map.of()));
    response.respond(path);
    return response;
  }

  @Test
  void dctcpCutsDeeperWhileAlphaRemembersItsStart() {
    // A tenth of the packets and a fifth of the rounds are marked: 0.8 = 0.2 W alpha / 2.
    path.stepMarks = -Math.log(0.9);
    path.markedRounds = -Math.log(0.8);
    // After 16 rounds alpha is 0.1 + 0.9 (15/16)^16 = 0.42.
    path.ageSeconds = 8;
    assertThat(response(Tcp.Variant.DCTCP).windowPackets).isCloseTo(19.0, withinPercentage(1));
    path.ageSeconds = 1000;
    assertThat(response(Tcp.Variant.DCTCP).windowPackets).isCloseTo(80, withinPercentage(1));
  }

  @Test
  void bbrCountsOnlyWhatIsDelivered() {
    path.emptyRttSeconds = 0.1;
    path.survival = 0.75;
    // W = 2 (0.75 W / 0.5 s) 0.1 s + 5. Without the loss it would be 8.3.
    assertThat(response(Tcp.Variant.BBR).windowPackets).isCloseTo(5 / 0.7, withinPercentage(1));
  }

  @Test
  void bbrKeepsTwoPacketsMoreForEachStandingQueue() {
    path.standingQueues = 3;
    assertThat(response(Tcp.Variant.BBR).windowPackets).isCloseTo(5 + 6, withinPercentage(1));
  }

  @Test
  void bbrSendsAWindowTwiceEveryFiveSecondsOnlyOnAPathThatDrops() {
    assertThat(response(Tcp.Variant.BBR).usefulShare(path)).isEqualTo(1);
    path.survival = 0.85;
    // Ten new windows in that time, and one again.
    assertThat(response(Tcp.Variant.BBR).usefulShare(path))
        .isCloseTo(10.0 / 11, withinPercentage(0.5));
  }

  @Test
  void acksLostAtAFullBufferBringTimeouts() {
    // A window of 1.4 / 0.1 = 14, so a packet takes 1/28 s, and a timeout 1 s.
    path.signal = 0.01;
    path.dropOdds = 0.05;
    path.ackOverflowOdds = 0.15;
    assertThat(response(Tcp.Variant.NEWRENO).packetsPerSecond)
        .isCloseTo(1 / (1.0 / 28 + 2 * 0.05 * 0.2), withinPercentage(0.1));
  }
}
