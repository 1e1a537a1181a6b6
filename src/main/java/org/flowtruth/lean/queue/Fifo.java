package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Site;
import org.flowtruth.scenario.QueueDisc;

/** The base of the disciplines that judge each packet as it arrives. */
abstract class Fifo implements Discipline {
  final Site site;
  final PacketList waiting;
  final int limitPackets;

  Fifo(Site site, QueueDisc spec) {
    this.site = site;
    waiting = new PacketList(site.packets());
    limitPackets = spec.limitPackets();
  }

  /** Hears of every arrival. True marks the packet if it allows that, and else drops it. */
  boolean isCongested(int packet, long now) {
    return false;
  }

  void accepted(int packet, long now) {}

  @Override
  public final void enqueue(int packet, long now) {
    boolean congested = isCongested(packet, now);
    if (waiting.size() >= limitPackets || (congested && !site.channel().mark(packet))) {
      site.channel().drop(packet, now);
    } else {
      accepted(packet, now);
      waiting.add(packet);
    }
  }

  @Override
  public int dequeue(long now) {
    return waiting.poll();
  }

  @Override
  public final int size() {
    return waiting.size();
  }
}
