package org.flowtruth.lean;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.flowtruth.engine.LinkResult;
import org.flowtruth.engine.Series;
import org.flowtruth.lean.meter.FlowCounts;
import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.lean.queue.Site;
import org.flowtruth.lean.tcp.FlowContext;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** The channels that some flow crosses. The others cost nothing. */
final class UsedChannels {
  final Fabric fabric;
  private final Scenario scenario;
  private final Network network;
  private final int[] used;
  private final Channel[] inUse;

  /** For each channel of the network, its place among those in use, or -1. */
  private final int[] places;

  UsedChannels(Scenario scenario, boolean series, SplittableRandom random) {
    this.scenario = scenario;
    network = scenario.network();
    BitSet crossed = new BitSet();
    for (int f = 0; f < scenario.flows().size(); f++) {
      for (int channel : scenario.route(f)) {
        crossed.set(channel);
        crossed.set(Network.reverse(channel));
      }
    }
    used = crossed.stream().toArray();
    fabric = new Fabric(used.length, scenario.measure(), series);
    places = new int[network.channelCount()];
    Arrays.fill(places, -1);
    inUse = new Channel[used.length];
    for (int place = 0; place < used.length; place++) {
      places[used[place]] = place;
      inUse[place] = build(place, random.split());
    }
  }

  private Channel build(int place, RandomGenerator random) {
    Link link = network.link(used[place]);
    double bps = network.capacityBps(used[place]);
    int fullBytes = scenario.tcp().dataPacketBytes();
    return new Channel(
        fabric,
        place,
        link,
        bps,
        random,
        channel ->
            new Site(channel, fabric.packets, bps, fullBytes, random).newQueue(link.queue()));
  }

  Channel inUse(int place) {
    return inUse[place];
  }

  int countInUse() {
    return inUse.length;
  }

  FlowContext context(int flow, FlowCounts meter) {
    int[] route = scenario.route(flow);
    Channel[] out = new Channel[route.length];
    Channel[] back = new Channel[route.length];
    double latencySeconds = scenario.latencySeconds(flow);
    double outSecondsPerByte = 0;
    double backSecondsPerByte = 0;
    for (int hop = 0; hop < route.length; hop++) {
      int reverse = Network.reverse(route[hop]);
      out[hop] = inUse[places[route[hop]]];
      back[route.length - 1 - hop] = inUse[places[reverse]];
      outSecondsPerByte += 8 / network.capacityBps(route[hop]);
      backSecondsPerByte += 8 / network.capacityBps(reverse);
    }
    return new FlowContext(
        fabric,
        out,
        back,
        Ticks.of(2 * latencySeconds + Tcp.HEADER_BYTES * (outSecondsPerByte + backSecondsPerByte)),
        Ticks.of(
            latencySeconds
                + (scenario.tcp().mssBytes() + Tcp.UDP_HEADER_BYTES) * outSecondsPerByte),
        scenario.tcp(),
        scenario.variant(flow),
        scenario.usesEcn(flow),
        meter);
  }

  List<LinkResult> results(long end) {
    Map<String, Double> nothing = Map.of("drops", 0.0, "marks", 0.0, "queue_delay_s", 0.0);
    List<LinkResult> results = new ArrayList<>(places.length);
    for (int channel = 0; channel < places.length; channel++) {
      String from = network.from(channel);
      String to = network.to(channel);
      results.add(
          places[channel] < 0
              ? new LinkResult(from, to, 0, 0.0, 0.0, nothing)
              : inUse[places[channel]].result(from, to, end));
    }
    return results;
  }

  List<Series> series(long end) {
    List<Series> all = new ArrayList<>();
    for (int place = 0; place < used.length; place++) {
      all.addAll(inUse[place].series(network.label(used[place]), end));
    }
    return all;
  }
}
