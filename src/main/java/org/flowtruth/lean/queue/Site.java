package org.flowtruth.lean.queue;

import java.util.random.RandomGenerator;
import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Discipline;
import org.flowtruth.lean.net.Packets;
import org.flowtruth.scenario.QueueDisc;

/**
 * What a queue knows of its place.
 *
 * @param fullPacketBytes a full data packet on the wire
 */
public record Site(
    Channel channel,
    Packets packets,
    double capacityBps,
    int fullPacketBytes,
    RandomGenerator random) {

  public Discipline newQueue(QueueDisc spec) {
    if (spec instanceof QueueDisc.DropTail || spec instanceof QueueDisc.Step) {
      return new DropTail(this, spec);
    } else if (spec instanceof QueueDisc.Red red) {
      return new Red(this, red);
    } else if (spec instanceof QueueDisc.CoDel codel) {
      return new CoDel(this, codel.limitPackets(), codel.target(), codel.interval());
    } else if (spec instanceof QueueDisc.FqCoDel fair) {
      return new FqCoDel(this, fair);
    } else if (spec instanceof QueueDisc.Pie pie) {
      return new Pie(this, pie);
    } else if (spec instanceof QueueDisc.Pi pi) {
      return new Pi(this, pi);
    } else if (spec instanceof QueueDisc.Rem rem) {
      return new Rem(this, rem);
    }
    return new Avq(this, (QueueDisc.Avq) spec);
  }

  double packetsPerSecond() {
    return capacityBps / 8 / fullPacketBytes;
  }

  /** A packet's size in full data packets, so that an ACK is not a packet's load. */
  double load(int packet) {
    return (double) packets.wireBytes[packet] / fullPacketBytes;
  }
}
