package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Level;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Site;

/**
 * Holds one packet between a {@link Discipline} and the transmitter. It needs no event: it catches
 * up whenever a packet arrives at either end, which is early enough, as none can overtake.
 */
final class Device extends Channel {
  private final Discipline discipline;
  private final Level held = new Level();
  private int next = Packets.NONE;

  Device(Site site, Discipline discipline) {
    super(site);
    this.discipline = discipline;
  }

  @Override
  protected boolean passes(int packet, long now) {
    catchUp(now);
    packets.queuedAt[packet] = now;
    discipline.enqueue(packet, now);
    if (next == Packets.NONE) {
      next = discipline.dequeue(now);
      if (next != Packets.NONE && freeAt() <= now) {
        sendNext(now);
      }
    }
    count(now);
    return false;
  }

  @Override
  protected void catchUp(long now) {
    while (next != Packets.NONE && freeAt() < now) {
      long start = freeAt();
      sendNext(start);
      count(start);
    }
  }

  private void sendNext(long start) {
    transmit(next, start);
    next = discipline.dequeue(start);
  }

  private void count(long instant) {
    held.set(instant, discipline.size() + (next == Packets.NONE ? 0 : 1));
  }

  @Override
  protected double heldUntil(long now) {
    return held.areaUntil(now);
  }
}
