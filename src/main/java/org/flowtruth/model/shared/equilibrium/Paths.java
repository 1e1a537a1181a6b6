package org.flowtruth.model.shared.equilibrium;

import java.util.Arrays;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/**
 * The flows' routes in flat arrays, over only the links that some flow crosses. These are numbered
 * anew; channel {@code c ^ 1} is still the reverse of {@code c}.
 */
public final class Paths {
  /** Flow {@code f} crosses {@code hops[first[f]]} up to, but without, {@code hops[first[f+1]]}. */
  final int[] first;

  final int[] hops;
  final double[] propagationSeconds;

  /** The RTT of a full packet and its ACK on empty queues. */
  final double[] emptyRttSeconds;

  private final int[] usedIndex;
  private final int[] usedLinks;

  Paths(Scenario scenario) {
    Network network = scenario.network();
    int flows = scenario.flows().size();
    first = new int[flows + 1];
    for (int f = 0; f < flows; f++) {
      first[f + 1] = first[f] + scenario.route(f).length;
    }
    hops = new int[first[flows]];
    propagationSeconds = new double[flows];
    emptyRttSeconds = new double[flows];
    usedIndex = new int[scenario.links().size()];
    Arrays.fill(usedIndex, -1);
    int[] links = new int[usedIndex.length];
    int used = 0;
    for (int f = 0; f < flows; f++) {
      propagationSeconds[f] = 2 * scenario.latencySeconds(f);
      emptyRttSeconds[f] = propagationSeconds[f];
      int at = first[f];
      for (int channel : scenario.route(f)) {
        if (usedIndex[channel >> 1] < 0) {
          links[used] = channel >> 1;
          usedIndex[channel >> 1] = used++;
        }
        hops[at++] = ownChannel(channel);
        emptyRttSeconds[f] +=
            8.0 * scenario.tcp().dataPacketBytes() / network.capacityBps(channel)
                + 8.0 * Tcp.HEADER_BYTES / network.capacityBps(Network.reverse(channel));
      }
    }
    usedLinks = Arrays.copyOf(links, used);
  }

  int channelCount() {
    return 2 * usedLinks.length;
  }

  int networkChannel(int ownChannel) {
    return 2 * usedLinks[ownChannel >> 1] + (ownChannel & 1);
  }

  /** Negative for a channel of a link that no flow crosses. */
  int ownChannel(int networkChannel) {
    return 2 * usedIndex[networkChannel >> 1] + (networkChannel & 1);
  }
}
