package org.flowtruth.importer.simgrid;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.ImportedNetwork;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

class RouteLayoutTest {
  /** Routes that are any lists of links at all must still cross exactly those links, in order. */
  @Property(tries = 300, seed = "1")
  void routesCrossTheLinksThatTheyList(@ForAll long seed) {
    Random random = new Random(seed);
    List<PlatformLink> links = new ArrayList<>();
    for (int i = 1; i <= 6; i++) {
      // The bandwidth tells the link again.
      PlatformLink.Sharing sharing =
          random.nextBoolean() ? PlatformLink.Sharing.SHARED : PlatformLink.Sharing.SPLITDUPLEX;
      links.add(new PlatformLink("l" + i, i, i, 1, sharing, "test"));
    }
    List<String> hosts = List.of("p", "q", "r", "s");
    Map<List<String>, PlatformRoute> routes = new LinkedHashMap<>();
    Map<List<String>, List<PlatformLink.Use>> listed = new HashMap<>();
    for (int r = random.nextInt(5); r >= 0; r--) {
      int from = random.nextInt(4);
      List<String> ends = List.of(hosts.get(from), hosts.get((from + 1 + random.nextInt(3)) % 4));
      Collections.shuffle(links, random);
      List<PlatformLink.Use> uses =
          links.subList(0, 1 + random.nextInt(3)).stream()
              .map(link -> new PlatformLink.Use(link, false))
              .map(use -> random.nextBoolean() ? use : use.reversed())
              .toList();
      listed.put(ends, uses);
      routes.put(ends, new PlatformRoute(ends.get(0), ends.get(1), uses, "test"));
    }
    PlatformGraph graph = new PlatformGraph(Set.copyOf(hosts), new Notes());
    RouteLayout.place(List.copyOf(routes.values()), graph, new Notes());

    ImportedNetwork wiring = graph.wiring(hosts, (from, to) -> Optional.empty());
    List<Link> all = new ArrayList<>(wiring.links());
    wiring
        .connectors()
        .forEach(
            pair ->
                all.add(
                    Link.of(
                        pair.get(0), pair.get(1), new Rate(99), new Time(1), QueueDisc.DEFAULT)));
    Map<PlatformLink.Use, Integer> channels = new HashMap<>();
    routes.forEach(
        (ends, route) -> {
          Flow flow =
              Flow.of("f", route.from(), route.to(), Traffic.ENDLESS).withPinnedPath(route.nodes());
          Scenario scenario = new Scenario("s", Tcp.DEFAULT, all, List.of(flow), Measure.DEFAULT);
          Network network = scenario.network();
          int[] real =
              IntStream.of(scenario.route(0)).filter(c -> network.capacityBps(c) < 99).toArray();
          assertThat(real).hasSameSizeAs(listed.get(ends));
          for (int hop = 0; hop < real.length; hop++) {
            PlatformLink.Use use = listed.get(ends).get(hop);
            assertThat(network.capacityBps(real[hop])).isEqualTo(use.link().upBps());
            if (use.link().sharing() == PlatformLink.Sharing.SPLITDUPLEX) {
              int channel = real[hop];
              assertThat(channels.computeIfAbsent(use, key -> channel)).isEqualTo(channel);
              assertThat(channels.getOrDefault(use.reversed(), -1)).isNotEqualTo(channel);
            }
          }
        });
  }
}
