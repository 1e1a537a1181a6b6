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
import org.flowtruth.lean.meter.SeriesTable;
import org.flowtruth.lean.net.Channel;
import org.flowtruth.lean.net.Fabric;
import org.flowtruth.lean.net.PacketStream;
import org.flowtruth.lean.net.Site;
import org.flowtruth.lean.net.Ticks;
import org.flowtruth.lean.queue.Queues;
import org.flowtruth.lean.tcp.FlowContext;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;

/** The channels that some flow crosses. The others cost nothing. */
final class UsedChannels {
  final Fabric fabric;
  private final Scenario scenario;
  private final Network network;
  private final int[] used;
  private final Channel.Totals[] inWarmup;

  /** For each channel of the network, its place among those in use, or -1. */
  private final int[] places;

  UsedChannels(Scenario scenario, SplittableRandom random) {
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
    fabric = new Fabric(used.length, scenario.measure());
    places = new int[network.channelCount()];
    Arrays.fill(places, -1);
    inWarmup = new Channel.Totals[used.length];
    for (int place = 0; place < used.length; place++) {
      places[used[place]] = place;
      fabric.channels[place] = build(place, random.split());
    }
  }

  private Channel build(int place, RandomGenerator random) {
    int channel = used[place];
    double bps = network.capacityBps(channel);
    int fullBytes = scenario.tcp().dataPacketBytes();
    return Queues.channelAt(new Site(fabric, place, network.link(channel), bps, fullBytes, random));
  }

  FlowContext context(int flow, FlowCounts meter) {
    int[] route = scenario.route(flow);
    int[] out = new int[route.length + 1];
    int[] back = new int[route.length + 1];
    out[route.length] = PacketStream.END;
    back[route.length] = PacketStream.END;
    double latencySeconds = scenario.latencySeconds(flow);
    double outSecondsPerByte = 0;
    double backSecondsPerByte = 0;
    for (int hop = 0; hop < route.length; hop++) {
      int reverse = Network.reverse(route[hop]);
      out[hop] = places[route[hop]];
      back[route.length - 1 - hop] = places[reverse];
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

  void endWarmup() {
    Arrays.setAll(inWarmup, place -> fabric.channels[place].totals(fabric.warmup));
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
              : result(places[channel], from, to, end));
    }
    return results;
  }

  private LinkResult result(int place, String from, String to, long end) {
    Channel.Totals before = inWarmup[place];
    Channel.Totals all = fabric.channels[place].totals(end);
    double window = Math.max(1, end - fabric.warmup);
    double waited = Math.max(0, all.waited() - before.waited());
    double drops = all.drops() - before.drops();
    double losses = drops + (all.wireLosses() - before.wireLosses());
    return new LinkResult(
        from,
        to,
        (all.busy() - before.busy()) / window,
        waited / window,
        Math.min(1, losses / Math.max(1, all.offered() - before.offered())),
        Map.of(
            "drops",
            drops,
            "marks",
            (double) (all.marks() - before.marks()),
            "queue_delay_s",
            Ticks.seconds(waited) / Math.max(1, all.sent() - before.sent())));
  }

  void addSeriesTo(SeriesTable table) {
    for (int place = 0; place < used.length; place++) {
      Channel channel = fabric.channels[place];
      String label = network.label(used[place]);
      double bps = network.capacityBps(used[place]);
      table.add(Series.Quantity.TRAFFIC_BPS, label, now -> bps * channel.busyUntil(now));
      table.add(Series.Quantity.QUEUE_PACKETS, label, now -> channel.totals(now).waited());
    }
  }
}
