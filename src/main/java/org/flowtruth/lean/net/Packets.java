package org.flowtruth.lean.net;

import java.util.Arrays;

/** Every packet in flight, as a row of flat arrays. A packet is its row's number. */
public final class Packets {
  public static final int NONE = -1;

  /** The flags that queues read and write. Higher bits are the transport's own. */
  public static final int ECN_CAPABLE = 1;

  public static final int MARKED = 2;

  /** As many as fit beside the timestamps. */
  public static final int SACK_BLOCKS = 3;

  private static final int FIRST_ROWS = 256;

  /** Links the packets of a queue, and the free rows. */
  public int[] next = new int[0];

  int[] hop = new int[0];
  public int[] wireBytes = new int[0];
  public int[] flags = new int[0];
  public PacketStream[] stream = new PacketStream[0];

  /** When it entered a queue that reads its wait. */
  public long[] queuedAt = new long[0];

  /** A segment's number, or the first one that an ACK still waits for. */
  public long[] sequence = new long[0];

  /** When a segment left; in an ACK, when the segment that set it off did. */
  public long[] stamp = new long[0];

  /** The timestamp that an ACK echoes. */
  public long[] echo = new long[0];

  public int[] sackBlocks = new int[0];

  /** With {@link #SACK_BLOCKS} places for each packet. */
  public long[] sackStart = new long[0];

  public long[] sackEnd = new long[0];

  private int firstFree = NONE;

  public int take() {
    if (firstFree == NONE) {
      grow();
    }
    int packet = firstFree;
    firstFree = next[packet];
    return packet;
  }

  public void release(int packet) {
    next[packet] = firstFree;
    firstFree = packet;
  }

  /** The most packets that there has been room for at once. */
  public int rows() {
    return next.length;
  }

  private void grow() {
    int old = rows();
    int rows = Math.max(FIRST_ROWS, 2 * old);
    next = Arrays.copyOf(next, rows);
    hop = Arrays.copyOf(hop, rows);
    wireBytes = Arrays.copyOf(wireBytes, rows);
    flags = Arrays.copyOf(flags, rows);
    stream = Arrays.copyOf(stream, rows);
    queuedAt = Arrays.copyOf(queuedAt, rows);
    sequence = Arrays.copyOf(sequence, rows);
    stamp = Arrays.copyOf(stamp, rows);
    echo = Arrays.copyOf(echo, rows);
    sackBlocks = Arrays.copyOf(sackBlocks, rows);
    sackStart = Arrays.copyOf(sackStart, SACK_BLOCKS * rows);
    sackEnd = Arrays.copyOf(sackEnd, SACK_BLOCKS * rows);
    for (int packet = rows - 1; packet >= old; packet--) {
      release(packet);
    }
  }
}
