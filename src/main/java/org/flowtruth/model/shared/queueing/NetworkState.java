package org.flowtruth.model.shared.queueing;

import java.util.Arrays;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * The half of a fixed point that belongs to the flows (Dutta et al., equations 8 to 12): from each
 * queue's loss and delay to each flow's rate, and from there to each channel's offered load. Each
 * pass is linear in the hops. A model supplies the other half, from load back to loss and delay.
 */
public final class NetworkState {
  private final Scenario scenario;
  private final RoundTrips trips;
  private final LossResponse[] sources;
  private final double[] members;
  private final double[] emptyRttSeconds;
  private final double[] loss;
  private final double[] delivered;
  private final double[] rttSeconds;
  private final double[] sendRate;
  private final double[] hopBps;
  private final double[] capacityBps;
  private final double[] wireLoss;
  private final double[] serviceSeconds;
  private final double[] channelLoss;
  private final double[] channelDelivered;
  private final double[] accepted;
  private final double[] waitSeconds;
  private final double[] offeredBps;

  /** Every queue is empty, and no flow is active. */
  public NetworkState(Scenario scenario, RenoLaw law) {
    this.scenario = scenario;
    trips = new RoundTrips(scenario);
    Network network = scenario.network();
    int channels = network.channelCount();
    capacityBps = new double[channels];
    Arrays.setAll(capacityBps, network::capacityBps);
    wireLoss = new double[channels];
    Arrays.setAll(wireLoss, c -> network.link(c).loss());
    serviceSeconds = new double[channels];
    channelLoss = new double[channels];
    channelDelivered = new double[channels];
    accepted = new double[channels];
    waitSeconds = new double[channels];
    offeredBps = new double[channels];
    hopBps = new double[trips.hopCount()];
    int flows = scenario.flows().size();
    sources = new LossResponse[flows];
    members = new double[flows];
    emptyRttSeconds = new double[flows];
    loss = new double[flows];
    delivered = new double[flows];
    rttSeconds = new double[flows];
    sendRate = new double[flows];
    for (int f = 0; f < flows; f++) {
      double narrowestBps = Double.POSITIVE_INFINITY;
      for (int hop = trips.firstHop(f); hop < trips.firstAckHop(f); hop++) {
        int c = trips.channel(hop);
        narrowestBps = Math.min(narrowestBps, capacityBps[c]);
        emptyRttSeconds[f] +=
            2 * network.latencySeconds(c)
                + 8.0 * scenario.tcp().dataPacketBytes() / capacityBps[c]
                + 8.0 * Tcp.HEADER_BYTES / capacityBps[Network.reverse(c)];
      }
      sources[f] = new LossResponse(scenario, scenario.flows().get(f).traffic(), law, narrowestBps);
    }
  }

  public void setActive(int flow, boolean active) {
    members[flow] = active ? scenario.flows().get(flow).count() : 0;
  }

  /** Begins a solve. A queue's places hold the largest data packets that cross it, or else ACKs. */
  public void emptyQueues() {
    QueueState empty = new QueueState();
    double fullBits = 8 * scenario.tcp().dataPacketBytes();
    for (int c = 0; c < capacityBps.length; c++) {
      double bits = Math.max(8 * Tcp.HEADER_BYTES, Math.min(fullBits, largestDataBits(c)));
      serviceSeconds[c] = bits / capacityBps[c];
      setQueue(c, empty);
    }
  }

  /** Whether the data of an active flow crosses the channel. */
  public boolean carriesData(int channel) {
    return largestDataBits(channel) > 0;
  }

  private double largestDataBits(int channel) {
    double bits = 0;
    for (int i = 0; i < trips.crossingCount(channel); i++) {
      int hop = trips.crossing(channel, i);
      if (trips.carriesData(hop) && members[trips.flow(hop)] > 0) {
        bits = Math.max(bits, sources[trips.flow(hop)].wireBits());
      }
    }
    return bits;
  }

  public void setQueue(int channel, QueueState queue) {
    accepted[channel] = queue.accepted;
    channelLoss[channel] = Math.min(1, queue.dropped + queue.accepted * wireLoss[channel]);
    channelDelivered[channel] = queue.accepted * (1 - wireLoss[channel]);
    waitSeconds[channel] = queue.packetsAhead * serviceSeconds[channel];
  }

  /** Sets each active flow's loss, RTT and rate from the queues. Lost ACKs do it no harm. */
  public void updateFlows() {
    for (int f = 0; f < sources.length; f++) {
      if (members[f] == 0) {
        continue;
      }
      double lost = 0;
      double left = 1;
      double seconds = emptyRttSeconds[f];
      for (int hop = trips.firstHop(f); hop < trips.firstAckHop(f); hop++) {
        int c = trips.channel(hop);
        lost += left * channelLoss[c];
        left *= channelDelivered[c];
        seconds += waitSeconds[c] + waitSeconds[Network.reverse(c)];
      }
      loss[f] = Math.min(1, lost);
      delivered[f] = left;
      rttSeconds[f] = seconds;
      sendRate[f] = sources[f].sendRate(loss[f], left, seconds);
    }
  }

  /** Sets each channel's offered load from the rates. What is lost loads no later channel. */
  public void updateLoads() {
    Arrays.fill(offeredBps, 0);
    for (int f = 0; f < sources.length; f++) {
      double packets = members[f] * sendRate[f];
      int firstAckHop = trips.firstAckHop(f);
      for (int hop = trips.firstHop(f); hop < trips.endHop(f); hop++) {
        int c = trips.channel(hop);
        hopBps[hop] = packets * (hop < firstAckHop ? sources[f].wireBits() : sources[f].ackBits());
        offeredBps[c] += hopBps[hop];
        packets *= channelDelivered[c];
      }
    }
  }

  void scaleRate(int flow, double factor) {
    sendRate[flow] *= factor;
  }

  public Scenario scenario() {
    return scenario;
  }

  public RoundTrips trips() {
    return trips;
  }

  public int flowCount() {
    return sources.length;
  }

  public int channelCount() {
    return capacityBps.length;
  }

  public LossResponse source(int flow) {
    return sources[flow];
  }

  /** 0 while the flow is not active. */
  public double members(int flow) {
    return members[flow];
  }

  public double loss(int flow) {
    return loss[flow];
  }

  public double delivered(int flow) {
    return delivered[flow];
  }

  public double rttSeconds(int flow) {
    return rttSeconds[flow];
  }

  /** Of one member, in packets a second. */
  public double sendRate(int flow) {
    return sendRate[flow];
  }

  /** What all the members of a flow offer to the channel of one of its hops. */
  public double hopBps(int hop) {
    return hopBps[hop];
  }

  public double offeredBps(int channel) {
    return offeredBps[channel];
  }

  public double capacityBps(int channel) {
    return capacityBps[channel];
  }

  public double serviceSeconds(int channel) {
    return serviceSeconds[channel];
  }

  double accepted(int channel) {
    return accepted[channel];
  }

  double channelLoss(int channel) {
    return channelLoss[channel];
  }

  double waitSeconds(int channel) {
    return waitSeconds[channel];
  }
}
