package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Packets;
import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.scenario.Time;

/** Controlled Delay, RFC 8289. */
final class CoDel implements Discipline {
  private static final int MEMORY_INTERVALS = 16;

  private final Site site;
  private final PacketList waiting;
  private final int limitPackets;
  private final long target;
  private final long interval;
  private long backlogBytes;
  private long aboveTargetUntil = Ticks.NEVER;
  private boolean dropping;
  private long nextDrop;
  private int count;
  private int lastCount;

  CoDel(Site site, int limitPackets, Time target, Time interval) {
    this.site = site;
    this.limitPackets = limitPackets;
    this.target = Ticks.of(target.seconds());
    this.interval = Ticks.of(interval.seconds());
    waiting = new PacketList(site.packets());
  }

  @Override
  public int size() {
    return waiting.size();
  }

  long backlogBytes() {
    return backlogBytes;
  }

  @Override
  public void enqueue(int packet, long now) {
    if (waiting.size() >= limitPackets) {
      site.channel().drop(packet, now);
    } else {
      waiting.add(packet);
      backlogBytes += site.packets().wireBytes[packet];
    }
  }

  @Override
  public int dequeue(long now) {
    int packet = poll();
    if (!hasStoodTooLong(packet, now)) {
      dropping = false;
    } else if (!dropping) {
      dropping = true;
      // A drop rate that controlled the queue a moment ago is a good place to begin.
      boolean recent = now - nextDrop < MEMORY_INTERVALS * interval;
      count = recent ? Math.max(1, count - lastCount) : 1;
      lastCount = count;
      nextDrop = now + gap();
      if (!site.channel().mark(packet)) {
        site.channel().drop(packet, now);
        packet = poll();
        hasStoodTooLong(packet, now);
      }
    } else {
      while (dropping && now >= nextDrop) {
        count++;
        if (site.channel().mark(packet)) {
          nextDrop += gap();
          break;
        }
        site.channel().drop(packet, now);
        packet = poll();
        dropping = hasStoodTooLong(packet, now);
        nextDrop += dropping ? gap() : 0;
      }
    }
    return packet;
  }

  /** The first packet, unjudged. */
  int poll() {
    int packet = waiting.poll();
    if (packet != Packets.NONE) {
      backlogBytes -= site.packets().wireBytes[packet];
    }
    return packet;
  }

  private boolean hasStoodTooLong(int packet, long now) {
    if (packet == Packets.NONE
        || now - site.packets().queuedAt[packet] < target
        || backlogBytes < site.fullPacketBytes()) {
      aboveTargetUntil = Ticks.NEVER;
    } else if (aboveTargetUntil == Ticks.NEVER) {
      aboveTargetUntil = now + interval;
    }
    return now >= aboveTargetUntil;
  }

  private long gap() {
    return (long) (interval / Math.sqrt(count));
  }
}
