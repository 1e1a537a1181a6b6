package org.flowtruth.lean.net;

/** A queue. Calls come in the order of time, but may lag the clock, so each brings its instant. */
public interface Discipline {
  /** Keeps the packet, or hands it to {@link Channel#drop}. */
  void enqueue(int packet, long now);

  /** For a packet that finds the channel idle: true spares it the way through the queue. */
  default boolean letsThrough(long now) {
    return false;
  }

  /** The next packet to send, or {@link Packets#NONE}. */
  int dequeue(long now);
}
