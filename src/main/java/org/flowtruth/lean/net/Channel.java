package org.flowtruth.lean.net;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Series;
import org.flowtruth.scenario.Link;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a link: a queue, a device that holds one more packet, a transmitter and a wire.
 *
 * <p>A hop costs one event, the packet's arrival. The transmitter has none: it catches up whenever
 * a packet arrives at either end, which is early enough, as no packet can overtake the one before.
 */
public final class Channel {

  private final Packets packets;
  private final Wires wires;
  private final long warmup;
  private final int index;
  private final double capacityBps;
  private final double ticksPerByte;
  private final long latency;
  private final double wireLoss;
  private final RandomGenerator random;
  private final Discipline queue;
  private int firstOnWire = Packets.NONE;
  private int lastOnWire;
  private int inDevice = Packets.NONE;
  private long freeAt;

  private final Level waiting;
  private final @Nullable Samples traffic;
  private long busySince;
  private long rested;
  private long arrivals;
  private long sent;
  private long drops;
  private long marks;
  private long wireLosses;

  /** {@code index} is its place in {@link Fabric#wires}. */
  public Channel(
      Fabric fabric,
      int index,
      Link link,
      double capacityBps,
      RandomGenerator random,
      Function<Channel, Discipline> queueOf) {

    this.index = index;
    this.capacityBps = capacityBps;
    this.random = random;
    packets = fabric.packets;
    ticksPerByte = 8 * Ticks.SECOND / capacityBps;
    latency = Ticks.of(link.latency().seconds());
    wireLoss = link.loss();
    wires = fabric.wires;
    warmup = fabric.warmup;
    traffic = fabric.series ? new Samples(fabric.measure) : null;
    waiting = new Level(fabric, fabric.series);

    queue = queueOf.apply(this);
  }

  void accept(int packet, long now) {
    catchUp(now);
    arrivals += counted(now);
    if (inDevice == Packets.NONE && freeAt <= now && queue.letsThrough(now)) {
      restUntil(now);
      putOnWire(packet);
      return;
    }
    waiting.change(now, 1);
    packets.instant[packet] = now;
    queue.enqueue(packet, now);
    if (inDevice == Packets.NONE) {
      inDevice = queue.dequeue(now);
      if (inDevice != Packets.NONE && freeAt <= now) {
        restUntil(now);
        transmit();
      }
    }
  }

  /** Passes the wire's first packet on. The clock stands at its arrival. */
  public void deliver(long now) {
    catchUp(now);
    int packet = firstOnWire;
    firstOnWire = packets.next[packet];
    wires.set(index, firstOnWire == Packets.NONE ? Ticks.NEVER : packets.instant[firstOnWire]);
    PacketStream stream = packets.stream[packet];
    int hop = ++packets.hop[packet];
    if (wireLoss > 0 && random.nextDouble() < wireLoss) {
      wireLosses += counted(now);
      stream.lost(packet, now);
      packets.release(packet);
    } else if (hop < stream.route.length) {
      stream.route[hop].accept(packet, now);
    } else {
      stream.arrived(packet);
      packets.release(packet);
    }
  }

  /** A packet that arrives just as a transmission ends still finds its place taken. */
  private void catchUp(long now) {
    while (inDevice != Packets.NONE && freeAt < now) {
      transmit();
    }
  }

  private void transmit() {
    long start = freeAt;
    waiting.change(start, -1);
    putOnWire(inDevice);
    inDevice = queue.dequeue(start);
  }

  private void putOnWire(int packet) {
    sent += counted(freeAt);
    freeAt += (long) (packets.wireBytes[packet] * ticksPerByte + 0.5);
    packets.instant[packet] = freeAt + latency;
    packets.next[packet] = Packets.NONE;
    if (firstOnWire == Packets.NONE) {
      firstOnWire = packet;
      wires.set(index, freeAt + latency);
    } else {
      packets.next[lastOnWire] = packet;
    }
    lastOnWire = packet;
  }

  private void restUntil(long now) {
    rested += Math.max(0, now - Math.max(freeAt, warmup));
    if (traffic != null && freeAt > busySince) {
      traffic.addOver(busySince, Math.min(freeAt, now), 1);
    }
    busySince = now;
    freeAt = now;
  }

  /** For the queue: the packet is lost, on its arrival or later. */
  public void drop(int packet, long now) {
    waiting.change(now, -1);
    drops += counted(now);
    packets.stream[packet].lost(packet, now);
    packets.release(packet);
  }

  /** For the queue: marks the packet with ECN, and says whether it could. */
  public boolean mark(int packet, long now) {
    if ((packets.flags[packet] & Packets.ECN_CAPABLE) == 0) {
      return false;
    }
    packets.flags[packet] |= Packets.MARKED;
    marks += counted(now);
    return true;
  }

  private int counted(long instant) {
    return instant >= warmup ? 1 : 0;
  }

  /** Closes the books. */
  public LinkResult result(String from, String to, long end) {
    catchUp(end);
    restUntil(end);
    double windowSeconds = Math.max(Double.MIN_NORMAL, Ticks.seconds(end - warmup));
    double waitedSeconds = waiting.areaUntil(end);
    return new LinkResult(
        from,
        to,
        Ticks.seconds(end - warmup - rested) / windowSeconds,
        waitedSeconds / windowSeconds,
        Math.min(1, (double) (drops + wireLosses) / Math.max(1, arrivals)),
        Map.of(
            "drops", (double) drops,
            "marks", (double) marks,
            "queue_delay_s", waitedSeconds / Math.max(1, sent)));
  }

  /** After {@link #result}. */
  public List<Series> series(String label, long end) {
    return List.of(
        Objects.requireNonNull(traffic)
            .finish(Series.Quantity.TRAFFIC_BPS, label, end, capacityBps),
        waiting.series(Series.Quantity.QUEUE_PACKETS, label, end, 1));
  }
}
