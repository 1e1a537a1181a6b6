package org.flowtruth.hunt.lab;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** How a scenario's flows meet. */
public final class FlowPaths {
  private FlowPaths() {}

  /** The channels that the data of any of the flows crosses. */
  public static BitSet channels(Scenario scenario, Collection<Integer> flows) {
    BitSet channels = new BitSet();
    flows.forEach(flow -> Arrays.stream(scenario.route(flow)).forEach(channels::set));
    return channels;
  }

  /** The other direction of each channel. */
  public static BitSet reversed(BitSet channels) {
    BitSet reversed = new BitSet();
    channels.stream().map(Network::reverse).forEach(reversed::set);
    return reversed;
  }

  /** The flows whose data crosses any of the channels. */
  public static List<Integer> crossing(Scenario scenario, BitSet channels) {
    return IntStream.range(0, scenario.flows().size())
        .filter(flow -> Arrays.stream(scenario.route(flow)).anyMatch(channels::get))
        .boxed()
        .toList();
  }

  /** The round trip of a full packet and its ACK through empty queues. */
  public static double baseRttSeconds(Scenario scenario, int flow) {
    Network network = scenario.network();
    double seconds = 2 * scenario.latencySeconds(flow);
    for (int channel : scenario.route(flow)) {
      seconds += packetSeconds(scenario, channel);
      seconds += 8.0 * Tcp.HEADER_BYTES / network.capacityBps(Network.reverse(channel));
    }
    return seconds;
  }

  /** The time that a channel takes to send a full packet. */
  public static double packetSeconds(Scenario scenario, int channel) {
    return 8.0 * scenario.tcp().dataPacketBytes() / scenario.network().capacityBps(channel);
  }

  /** The slowest channel of a flow's route. */
  public static int narrowest(Scenario scenario, int flow) {
    return Arrays.stream(scenario.route(flow))
        .boxed()
        .min(Comparator.comparingDouble(scenario.network()::capacityBps))
        .orElseThrow();
  }
}
