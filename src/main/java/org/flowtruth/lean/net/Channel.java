package org.flowtruth.lean.net;

import java.util.random.RandomGenerator;

/**
 * One direction of a link. Each kind of queue extends it, and decides what is sent.
 *
 * <p>A hop costs one event, the packet's arrival. Packets leave in the order in which the queue
 * hands them over, so that instant is known at once. One ring holds them all: those that wait, the
 * one that is being sent, and those on the wire.
 */
public abstract class Channel {
  protected final Packets packets;
  protected final RandomGenerator random;
  private final Wires wires;
  private final Channel[] channels;
  private final int index;
  private final double ticksPerByte;
  private final long latency;
  private final double wireLoss;

  /** Two values for each packet: its arrival; and its next channel, above its number. */
  private long[] ring = {Ticks.NEVER, 0, 0, 0, 0, 0, 0, 0};

  private int head;
  private int tail;
  private int firstUnsent;
  private long lastStart;
  private long freeAt;

  private long busy;
  private double waited;
  private long taken;
  private long offered;
  private long drops;
  private long marks;
  private long wireLosses;

  /** What a channel has done since the run began. Times are ticks. */
  public record Totals(
      long busy, double waited, long offered, long sent, long drops, long marks, long wireLosses) {}

  protected Channel(Site site) {
    packets = site.fabric().packets;
    wires = site.fabric().wires;
    channels = site.fabric().channels;
    index = site.index();
    random = site.random();
    ticksPerByte = 8 * Ticks.SECOND / site.capacityBps();
    latency = Ticks.of(site.link().latency().seconds());
    wireLoss = site.link().loss();
  }

  /** True sends the packet. Else the queue has dropped it, or will {@link #transmit} it itself. */
  protected abstract boolean passes(int packet, long now);

  /** For a queue that holds packets back: hands over those whose turn came before now. */
  protected void catchUp(long now) {}

  /** The ticks for which packets have been held back, in all. */
  protected double heldUntil(long now) {
    return 0;
  }

  final void accept(int packet, long now) {
    offered++;
    if (passes(packet, now)) {
      transmit(packet, now);
    }
  }

  /** Passes the first packet on. The clock stands at its arrival. */
  public final void deliver(long now) {
    catchUp(now);
    long cargo = ring[(2 * head++ + 1) & (ring.length - 1)];
    int packet = (int) cargo;
    wires.set(index, arrival(head));
    if (wireLoss > 0 && random.nextDouble() < wireLoss) {
      wireLosses++;
      packets.stream[packet].lost(packet, now);
      packets.release(packet);
    } else if (cargo >= 0) {
      channels[(int) (cargo >> 32)].accept(packet, now);
    } else {
      packets.stream[packet].arrived(packet);
      packets.release(packet);
    }
  }

  /** Sends the packet after all those before it. */
  protected final void transmit(int packet, long now) {
    long wait = Ticks.atLeastZero(freeAt - now);
    long sending = (long) (packets.wireBytes[packet] * ticksPerByte + 0.5);
    lastStart = now + wait;
    freeAt = Math.min(Ticks.NEVER, lastStart + sending);
    busy += freeAt - lastStart;
    waited += wait;
    taken++;
    if (2 * (tail - head + 1) == ring.length) {
      widen();
    }
    // The way on is looked up here, where nothing waits for it.
    long onward = packets.stream[packet].route[++packets.hop[packet]];
    int place = 2 * tail++;
    ring[place & (ring.length - 1)] = freeAt + latency;
    ring[(place + 1) & (ring.length - 1)] = onward << 32 | packet;
    ring[(place + 2) & (ring.length - 1)] = Ticks.NEVER;
    if (tail - head == 1) {
      wires.set(index, freeAt + latency);
    }
  }

  private void widen() {
    long[] wider = new long[2 * ring.length];
    System.arraycopy(ring, 0, wider, 0, ring.length);
    System.arraycopy(ring, 0, wider, ring.length, ring.length);
    ring = wider;
  }

  /** {@link Ticks#NEVER} at the tail. */
  private long arrival(int place) {
    return ring[(2 * place) & (ring.length - 1)];
  }

  /** 1 if the packet has left, else 0. One that comes just as it does finds its place taken. */
  private int hasLeft(int place, long now) {
    return (int) ((arrival(place) - latency - now) >>> 63);
  }

  /** Whether {@link #unsent} is at least {@code count}, in constant time and with one branch. */
  protected final boolean hasUnsent(long count, long now) {
    return ((tail - head - count) | -hasLeft(tail - (int) count, now)) >= 0;
  }

  /** The packets that wait in the ring, and the one that is being sent. */
  protected final int unsent(long now) {
    int place = tail - Math.min(tail - head, (tail - firstUnsent) & Integer.MAX_VALUE);
    // Most calls need only these steps, which have no branch to guess wrong.
    place += hasLeft(place, now);
    place += hasLeft(place, now);
    while (hasLeft(place, now) == 1) {
      place++;
    }
    firstUnsent = place;
    return tail - place;
  }

  /** When the latest packet begins to leave. */
  protected final long lastStart() {
    return lastStart;
  }

  protected final long freeAt() {
    return freeAt;
  }

  /** The packet is lost, on its arrival or later. */
  public final void drop(int packet, long now) {
    drops++;
    packets.stream[packet].lost(packet, now);
    packets.release(packet);
  }

  /** Marks the packet with ECN, and says whether it could. */
  public final boolean mark(int packet) {
    if ((packets.flags[packet] & Packets.ECN_CAPABLE) == 0) {
      return false;
    }
    packets.flags[packet] |= Packets.MARKED;
    marks++;
    return true;
  }

  public final long busyUntil(long now) {
    catchUp(now);
    return busy - Ticks.atLeastZero(freeAt - now);
  }

  /** Without what the packets in the ring have yet to do. */
  public final Totals totals(long now) {
    catchUp(now);
    int waiting = Math.max(0, unsent(now) - 1);
    double yetToWait = 0;
    for (int place = tail - 1 - waiting; place != tail - 1; place++) {
      yetToWait += arrival(place) - latency - now;
    }
    double allWaited = waited - yetToWait + heldUntil(now);
    return new Totals(
        busyUntil(now), allWaited, offered, taken - waiting, drops, marks, wireLosses);
  }
}
