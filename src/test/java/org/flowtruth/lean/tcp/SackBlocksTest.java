package org.flowtruth.lean.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.lean.net.Packets;
import org.junit.jupiter.api.Test;

class SackBlocksTest {
  private final SackBlocks blocks = new SackBlocks();

  private List<String> afterArrivalOf(long... segments) {
    for (long segment : segments) {
      blocks.add(segment);
    }
    return reported();
  }

  private List<String> reported() {
    Packets packets = new Packets();
    int ack = packets.take();
    int first = Packets.SACK_BLOCKS * ack;
    return IntStream.range(first, first + blocks.write(packets, ack))
        .mapToObj(place -> packets.sackStart[place] + "-" + packets.sackEnd[place])
        .toList();
  }

  /** RFC 2018, section 7, case 3, in its segments of 500 bytes. */
  @Test
  void followsTheExampleOfTheRfc() {
    assertThat(afterArrivalOf(12)).containsExactly("12-13");
    assertThat(afterArrivalOf(14)).containsExactly("14-15", "12-13");
    assertThat(afterArrivalOf(16)).containsExactly("16-17", "14-15", "12-13");
    assertThat(afterArrivalOf(13)).containsExactly("12-15", "16-17");
    blocks.forgetBefore(15);
    assertThat(reported()).containsExactly("16-17");
  }

  @Test
  void theFourthBlockComesBackWhenThereIsRoomAndTheFifthDoesNot() {
    assertThat(afterArrivalOf(1, 3, 5, 7, 9)).containsExactly("9-10", "7-8", "5-6");
    assertThat(afterArrivalOf(8, 6)).containsExactly("5-10", "3-4");
  }
}
