package org.flowtruth.lean.net;

/** Packets in the order in which they came, linked through their rows. */
public final class PacketList {
  private final Packets packets;
  private int first = Packets.NONE;
  private int last;
  private int size;

  public PacketList(Packets packets) {
    this.packets = packets;
  }

  public int size() {
    return size;
  }

  public void add(int packet) {
    if (size++ == 0) {
      first = packet;
    } else {
      packets.next[last] = packet;
    }
    last = packet;
  }

  /** Removes the first packet, or gives {@link Packets#NONE}. */
  public int poll() {
    int packet = first;
    if (packet != Packets.NONE) {
      first = --size == 0 ? Packets.NONE : packets.next[packet];
    }
    return packet;
  }
}
