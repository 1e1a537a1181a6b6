package org.flowtruth.model.shared.dynamic;

import org.flowtruth.scenario.Distribution;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * A scenario in the units of the dynamic models: seconds and packets. A packet is a full TCP data
 * packet on the wire; a datagram or a short segment is the share of one that its bytes make up.
 */
public final class PacketView {
  private final Scenario scenario;
  private final int[][] routes;
  private final double[] forwardSeconds;
  private final double[] baseRttSeconds;
  private final boolean[] used;

  public PacketView(Scenario scenario) {
    this.scenario = scenario;
    int flows = scenario.flows().size();
    routes = new int[flows][];
    forwardSeconds = new double[flows];
    baseRttSeconds = new double[flows];
    used = new boolean[scenario.network().channelCount()];
    Tcp tcp = scenario.tcp();
    // A window that cannot fill one delayed ACK waits for the receiver's timer in every round.
    double ackWait =
        maxWindowPackets() < tcp.delayedAckSegments() ? tcp.delayedAckTimeout().seconds() : 0;
    for (int f = 0; f < flows; f++) {
      routes[f] = scenario.route(f);
      baseRttSeconds[f] = ackWait;
      for (int channel : routes[f]) {
        int back = Network.reverse(channel);
        forwardSeconds[f] += crossingSeconds(channel, 1);
        baseRttSeconds[f] += crossingSeconds(channel, 1) + crossingSeconds(back, ackSize());
        used[channel] = true;
        used[back] |= isTcp(f);
      }
    }
  }

  public Scenario scenario() {
    return scenario;
  }

  public int flowCount() {
    return routes.length;
  }

  public int channelCount() {
    return used.length;
  }

  public Flow flow(int flow) {
    return scenario.flows().get(flow);
  }

  public boolean isTcp(int flow) {
    return !(flow(flow).traffic() instanceof Traffic.Udp);
  }

  /** The channels of a flow's data; not copied. */
  public int[] route(int flow) {
    return routes[flow];
  }

  /** Whether any data or ACK crosses a channel. */
  public boolean isUsed(int channel) {
    return used[channel];
  }

  public QueueDisc queue(int channel) {
    return scenario.network().link(channel).queue();
  }

  public double wireLoss(int channel) {
    return scenario.network().link(channel).loss();
  }

  public double packetBits() {
    return 8.0 * scenario.tcp().dataPacketBytes();
  }

  public double capacityPps(int channel) {
    return scenario.network().capacityBps(channel) / packetBits();
  }

  /** Latency and serialisation, for something of the given size in packets. */
  public double crossingSeconds(int channel, double size) {
    return scenario.network().latencySeconds(channel) + size / capacityPps(channel);
  }

  /** From sender to receiver through empty queues. */
  public double forwardSeconds(int flow) {
    return forwardSeconds[flow];
  }

  /** There and back through empty queues. */
  public double baseRttSeconds(int flow) {
    return baseRttSeconds[flow];
  }

  /** An ACK, as a share of a packet. */
  public double ackSize() {
    return 8 * Tcp.HEADER_BYTES / packetBits();
  }

  public double acksPerPacket() {
    return 1.0 / scenario.tcp().delayedAckSegments();
  }

  public double maxWindowPackets() {
    return Math.floor(scenario.tcp().maxWindow().bytes() / scenario.tcp().mssBytes());
  }

  public double initialWindowPackets() {
    return Math.min(scenario.tcp().initialWindowSegments(), maxWindowPackets());
  }

  /** The size in bytes of a flow's transfers, or null if it has none. */
  public @Nullable Distribution transferBytes(int flow) {
    Traffic traffic = flow(flow).traffic();
    if (traffic instanceof Traffic.Sized sized) {
      return Distribution.constant(sized.size().bytes());
    }
    if (traffic instanceof Traffic.Mice mice) {
      return mice.sizeBytes();
    }
    return traffic instanceof Traffic.OnOff onOff ? onOff.sizeBytes() : null;
  }

  /** The payload in a packet's worth of a flow's traffic. */
  public double payloadBits(int flow) {
    double mss = scenario.tcp().mssBytes();
    Distribution size = transferBytes(flow);
    if (size == null) {
      return packetBits() * mss / (mss + (isTcp(flow) ? Tcp.HEADER_BYTES : Tcp.UDP_HEADER_BYTES));
    }
    double full = size.mean() / mss;
    double segments =
        size.law() == Distribution.Law.CONSTANT ? Math.ceil(full) : Math.max(1, full + 0.5);
    return packetBits() * size.mean() / (size.mean() + segments * Tcp.HEADER_BYTES);
  }

  /** The mean size of a flow's transfers; infinite if it has none. */
  public double meanTransferPackets(int flow) {
    Distribution size = transferBytes(flow);
    return size == null ? Double.POSITIVE_INFINITY : 8 * size.mean() / payloadBits(flow);
  }

  /** What all members of a UDP flow send together; 0 for TCP. */
  public double udpPps(int flow) {
    return flow(flow).traffic() instanceof Traffic.Udp udp
        ? flow(flow).count() * udp.rate().bps() / payloadBits(flow)
        : 0;
  }
}
