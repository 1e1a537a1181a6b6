package org.flowtruth.lean.tcp;

import org.flowtruth.lean.net.Packets;

/**
 * Runs of segments that arrived out of order, the latest first (RFC 2018). A receiver remembers
 * four, and an ACK has room for three, so a sender that loses ACKs may never hear of some.
 */
final class SackBlocks {
  private static final int REMEMBERED = 4;

  private final long[] starts = new long[REMEMBERED];
  private final long[] ends = new long[REMEMBERED];
  private int count;

  void add(long segment) {
    long start = segment;
    long end = segment + 1;
    for (int block = count - 1; block >= 0; block--) {
      if (ends[block] == segment || starts[block] == segment + 1) {
        start = Math.min(start, starts[block]);
        end = Math.max(end, ends[block]);
        remove(block);
      }
    }
    count = Math.min(REMEMBERED, count + 1);
    System.arraycopy(starts, 0, starts, 1, count - 1);
    System.arraycopy(ends, 0, ends, 1, count - 1);
    starts[0] = start;
    ends[0] = end;
  }

  void forgetBefore(long segment) {
    for (int block = count - 1; block >= 0; block--) {
      if (ends[block] <= segment) {
        remove(block);
      }
    }
  }

  private void remove(int block) {
    count--;
    System.arraycopy(starts, block + 1, starts, block, count - block);
    System.arraycopy(ends, block + 1, ends, block, count - block);
  }

  /** Puts as many as fit into the ACK, and counts them. */
  int write(Packets packets, int ack) {
    int blocks = Math.min(count, Packets.SACK_BLOCKS);
    packets.sackBlocks[ack] = blocks;
    for (int block = 0; block < blocks; block++) {
      packets.sackStart[Packets.SACK_BLOCKS * ack + block] = starts[block];
      packets.sackEnd[Packets.SACK_BLOCKS * ack + block] = ends[block];
    }
    return blocks;
  }

  /** Becomes those of the ACK. */
  void read(Packets packets, int ack) {
    count = packets.sackBlocks[ack];
    for (int block = 0; block < count; block++) {
      starts[block] = packets.sackStart[Packets.SACK_BLOCKS * ack + block];
      ends[block] = packets.sackEnd[Packets.SACK_BLOCKS * ack + block];
    }
  }

  /** The first segment from this one on that is in no block. */
  long skip(long from) {
    for (int block = 0; block < count; block++) {
      if (starts[block] <= from && from < ends[block]) {
        return skip(ends[block]);
      }
    }
    return from;
  }
}
