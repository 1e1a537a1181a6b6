package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Packets;

/**
 * A queue that must see its packets leave, and so stands before a {@link Device}. Calls come in the
 * order of time, but may lag the clock, so each brings its instant.
 */
interface Discipline {
  /** Keeps the packet, or drops it. */
  void enqueue(int packet, long now);

  /** The next packet to send, or {@link Packets#NONE}. */
  int dequeue(long now);

  int size();
}
