package org.flowtruth.lean.tcp;

/**
 * The segments that arrived out of order, which the sender reads up to the place that an ACK names.
 * This is SACK (RFC 2018) with room for any number of blocks.
 */
final class SackLog {
  private long[] ring = new long[0];
  private int written;
  private int read;

  void add(long segment) {
    if (written - read == ring.length) {
      long[] wider = new long[Math.max(16, 2 * ring.length)];
      for (int i = read; i != written; i++) {
        wider[i & (wider.length - 1)] = ring[i & (ring.length - 1)];
      }
      ring = wider;
    }
    ring[written++ & (ring.length - 1)] = segment;
  }

  int place() {
    return written;
  }

  boolean hasNewsBefore(int place) {
    return place - read > 0;
  }

  long next() {
    return ring[read++ & (ring.length - 1)];
  }
}
