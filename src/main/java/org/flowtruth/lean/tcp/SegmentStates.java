package org.flowtruth.lean.tcp;

/** A byte for each segment of a sliding window, 0 until it is set. It grows with the window. */
final class SegmentStates {
  private byte[] ring = new byte[16];

  /** Makes room for the segments from {@code first} to {@code last}. */
  void cover(long first, long last) {
    while (last - first >= ring.length) {
      byte[] wider = new byte[2 * ring.length];
      for (long segment = first; segment < first + ring.length; segment++) {
        wider[(int) segment & (wider.length - 1)] = get(segment);
      }
      ring = wider;
    }
  }

  byte get(long segment) {
    return ring[(int) segment & (ring.length - 1)];
  }

  void set(long segment, byte state) {
    ring[(int) segment & (ring.length - 1)] = state;
  }
}
