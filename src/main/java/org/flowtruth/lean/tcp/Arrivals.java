package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Packets;

/** Reads from ACKs which segments have arrived, and counts those that are news. */
final class Arrivals {
  private final Packets packets;
  private final Scoreboard board;
  private final Congestion congestion;

  /** Most of an ACK's blocks repeat those of the one before, and need no second look. */
  private final SackBlocks seen = new SackBlocks();

  Arrivals(Packets packets, Scoreboard board, Congestion congestion) {
    this.packets = packets;
    this.board = board;
    this.congestion = congestion;
  }

  int readInOrder(int ack) {
    int news = 0;
    while (board.head < packets.sequence[ack]) {
      if (board.acknowledgeHead()) {
        congestion.onDelivered(board.head - 1);
        news++;
      }
    }
    return news;
  }

  int readSacks(int ack) {
    if (packets.sackBlocks[ack] == 0) {
      return 0;
    }
    int news = 0;
    for (int block = 0; block < packets.sackBlocks[ack]; block++) {
      int place = Packets.SACK_BLOCKS * ack + block;
      long segment = seen.skip(packets.sackStart[place]);
      for (; segment < packets.sackEnd[place]; segment = seen.skip(segment + 1)) {
        if (board.sack(segment)) {
          congestion.onDelivered(segment);
          news++;
        }
      }
    }
    seen.read(packets, ack);
    return news;
  }
}
