package org.flowtruth.model.aimd;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flowtruth.model.shared.dynamic.ChannelMeter;
import org.flowtruth.model.shared.dynamic.PacketView;
import org.flowtruth.model.shared.dynamic.RunMeter;
import org.flowtruth.scenario.Network;

/**
 * The buffer of every channel (Baccelli and Hong, eq. 5), in packets of work. Each sees its TCP
 * senders' rates at the source, and the ACKs of what the opposite channel carries.
 */
final class Buffers {
  /** Rounding may leave a link this far short of the congestion that a step was aimed at. */
  private static final double NEARLY = 1 - 1e-9;

  private final int[] used;
  private final RunMeter tally;
  private final boolean linear;
  private final double acksPerPacket;
  private final double ackSize;
  private final double[] capacityPps;
  private final double[] limitPackets;
  private final double[] wireLoss;

  // What the senders add in a step: pairs of the packets sent and the rate at its end.
  private final double[] tcp;
  private final double[] udp;

  private final double[] inputPps;
  private final double[] backlog;
  private final double[] waitSeconds;
  private final double[] overflowShare;
  private final int[] congested;
  private int congestedCount;
  private double untilCongestionSeconds = Double.POSITIVE_INFINITY;

  Buffers(PacketView view, RunMeter tally, boolean linear) {
    this.tally = tally;
    this.linear = linear;
    int channels = view.channelCount();
    used = IntStream.range(0, channels).filter(view::isUsed).toArray();
    acksPerPacket = view.acksPerPacket();
    ackSize = view.ackSize();
    capacityPps = IntStream.range(0, channels).mapToDouble(view::capacityPps).toArray();
    wireLoss = IntStream.range(0, channels).mapToDouble(view::wireLoss).toArray();
    limitPackets = new double[channels];
    Arrays.setAll(limitPackets, c -> linear ? 0 : view.queue(c).limitPackets());
    tcp = new double[2 * channels];
    udp = new double[2 * channels];
    inputPps = new double[channels];
    backlog = new double[channels];
    waitSeconds = new double[channels];
    overflowShare = new double[channels];
    congested = new int[channels];
  }

  double forwardWaitSeconds(int[] route) {
    double seconds = 0;
    for (int channel : route) {
      seconds += waitSeconds[channel];
    }
    return seconds;
  }

  double roundWaitSeconds(int[] route) {
    double seconds = 0;
    for (int channel : route) {
      seconds += waitSeconds[channel] + waitSeconds[Network.reverse(channel)];
    }
    return seconds;
  }

  void loadTcp(int[] route, double packets, double endPps) {
    for (int channel : route) {
      tcp[2 * channel] += packets;
      tcp[2 * channel + 1] += endPps;
    }
  }

  /** The share of unresponsive packets that got through in the last step. */
  double survivingShare(int[] route) {
    double share = 1;
    for (int channel : route) {
      share *= survivingShare(channel);
    }
    return share;
  }

  private double survivingShare(int channel) {
    return (1 - overflowShare[channel]) * (1 - wireLoss[channel]);
  }

  /** Each hop gets what the earlier ones passed on in the step before. */
  void loadUdp(int[] route, double packets, double endPps) {
    double share = 1;
    for (int channel : route) {
      udp[2 * channel] += share * packets;
      udp[2 * channel + 1] += share * endPps;
      share *= survivingShare(channel);
    }
  }

  /** Fills and drains every buffer with the load of one step, and finds those that overflow. */
  void advance(double seconds) {
    congestedCount = 0;
    untilCongestionSeconds = Double.POSITIVE_INFINITY;
    for (int channel : used) {
      advance(channel, seconds);
    }
    Arrays.fill(tcp, 0);
    Arrays.fill(udp, 0);
  }

  private void advance(int c, double seconds) {
    int back = Network.reverse(c);
    double capacity = capacityPps[c];
    double data = tcp[2 * c] + udp[2 * c];
    double acks = acksPerPacket * Math.min(tcp[2 * back], capacityPps[back] * seconds);
    double work = data + acks * ackSize;
    double endPps =
        tcp[2 * c + 1]
            + udp[2 * c + 1]
            + acksPerPacket * ackSize * Math.min(tcp[2 * back + 1], capacityPps[back]);
    double slope = 2 * (endPps - work / seconds) / seconds;
    double excessPps = endPps - capacity;

    double before = backlog[c];
    double after = Math.max(0, before + work - capacity * seconds);
    if (excessPps > 0 && slope * seconds > excessPps) {
      // The input crossed the capacity within the step: nothing drained after that.
      after = Math.max(after, Math.min(work, excessPps * excessPps / (2 * slope)));
    }
    // An ACK takes a packet's place in the buffer, but little of its time.
    double meanSize = work > 0 ? work / (data + acks) : 1;
    double room = limitPackets[c] * meanSize;
    double overflow = Math.min(work, Math.max(0, after - Math.max(room, before)));
    after -= overflow;
    backlog[c] = after;
    waitSeconds[c] = after / capacity;
    inputPps[c] = endPps;
    overflowShare[c] = overflow > 0 ? overflow / work : 0;

    ChannelMeter meter = tally.channel(c);
    double queuePackets = Math.min(limitPackets[c], (before + after) / (2 * meanSize));
    meter.carry(data + acks, Math.max(0, before + work - overflow - after), queuePackets * seconds);
    if (overflow > 0 || wireLoss[c] > 0) {
      meter.signal((data + acks) * (1 - survivingShare(c)), 0);
    }
    if (tcp[2 * c] > 0) {
      if (overflow > 0 || (endPps >= NEARLY * capacity && after >= NEARLY * room)) {
        congested[congestedCount++] = c;
      } else {
        untilCongestionSeconds =
            Math.min(untilCongestionSeconds, untilFull(excessPps, slope, after, room));
      }
    }
  }

  /** When a buffer overflows if its input keeps its slope; eq. 2 if there is no buffer. */
  private double untilFull(double excessPps, double slope, double content, double room) {
    if (slope <= 0) {
      return excessPps > 0 ? (room - content) / excessPps : Double.POSITIVE_INFINITY;
    }
    if (linear) {
      return -excessPps / slope;
    }
    double square = excessPps * excessPps;
    boolean emptiesFirst = excessPps < 0 && square > 2 * slope * content;
    double free = emptiesFirst ? 2 * slope * room : square + 2 * slope * (room - content);
    return (Math.sqrt(Math.max(0, free)) - excessPps) / slope;
  }

  /** From the end of the last step to the next epoch, were no rate to halve. */
  double untilCongestionSeconds() {
    return untilCongestionSeconds;
  }

  int congestedCount() {
    return congestedCount;
  }

  int congested(int index) {
    return congested[index];
  }

  double inputPps(int channel) {
    return inputPps[channel];
  }

  double overflowShare(int channel) {
    return overflowShare[channel];
  }
}
