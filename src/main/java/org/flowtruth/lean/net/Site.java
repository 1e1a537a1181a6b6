package org.flowtruth.lean.net;

import java.util.random.RandomGenerator;
import org.flowtruth.scenario.Link;

/**
 * What a channel and its queue know of their place.
 *
 * @param index the place in {@link Fabric#channels}
 * @param fullPacketBytes a full data packet on the wire
 */
public record Site(
    Fabric fabric,
    int index,
    Link link,
    double capacityBps,
    int fullPacketBytes,
    RandomGenerator random) {

  /** Once it is built. */
  public Channel channel() {
    return fabric.channels[index];
  }

  public Packets packets() {
    return fabric.packets;
  }

  public double packetsPerSecond() {
    return capacityBps / 8 / fullPacketBytes;
  }

  /** A packet's size in full data packets, so that an ACK is not a packet's load. */
  public double load(int packet) {
    return (double) fabric.packets.wireBytes[packet] / fullPacketBytes;
  }
}
