package org.flowtruth.lean.net;

/** The packets that go one way between two sockets, and the socket at which they end. */
public abstract class PacketStream {
  public static final int END = -1;

  /** Stands for the addresses and ports by which a router tells streams apart. */
  public final int id;

  protected final Packets packets;
  protected final Clock clock;
  final int[] route;
  private final Channel first;

  /** {@code route} holds places in {@link Fabric#channels}, and then {@link #END}. */
  protected PacketStream(Fabric fabric, int[] route) {
    first = fabric.channels[route[0]];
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
    first.accept(packet, clock.now());
  }

  /** A packet has reached the far end, and is released when this returns. */
  protected abstract void arrived(int packet);

  /** A queue dropped the packet, or a wire lost it. */
  protected void lost(int packet, long instant) {}
}
