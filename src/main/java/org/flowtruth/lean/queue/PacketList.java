package org.flowtruth.lean.queue;

import org.flowtruth.lean.net.Packets;

/** Packets in the order in which they came, linked through their rows. */
final class PacketList {
  private final Packets packets;
  private int first = Packets.NONE;
  private int last;
  private int size;

  PacketList(Packets packets) {
    this.packets = packets;
  }

  int size() {
    return size;
  }

  void add(int packet) {
    if (size++ == 0) {
      first = packet;
    } else {
      packets.next[last] = packet;
    }
    last = packet;
  }

  /** Removes the first packet, or gives {@link Packets#NONE}. */
  int poll() {
    int packet = first;
    if (packet != Packets.NONE) {
      first = --size == 0 ? Packets.NONE : packets.next[packet];
    }
    return packet;
  }
}
