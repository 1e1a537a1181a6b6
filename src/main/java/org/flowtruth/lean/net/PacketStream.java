package org.flowtruth.lean.net;

/** The packets that go one way between two sockets, and the socket at which they end. */
public abstract class PacketStream {
  /** Stands for the addresses and ports by which a router tells streams apart. */
  public final int id;

  protected final Packets packets;
  protected final Clock clock;
  final Channel[] route;

  protected PacketStream(Fabric fabric, Channel[] route) {
    this.route = route;
    id = fabric.newStreamId();
    packets = fabric.packets;
    clock = fabric.clock;
  }

  /** Hands a packet, which the caller has taken and may have filled in, to the first queue. */
  public final void send(int packet, int wireBytes, int flags) {
    packets.wireBytes[packet] = wireBytes;
    packets.flags[packet] = flags;
    packets.stream[packet] = this;
    packets.hop[packet] = 0;
    route[0].accept(packet, clock.now());
  }

  /** A packet has reached the far end, and is released when this returns. */
  protected abstract void arrived(int packet);

  /** A queue dropped the packet, or a wire lost it. */
  protected void lost(int packet, long instant) {}
}
