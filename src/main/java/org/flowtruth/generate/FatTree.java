package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowtruth.format.JsonValue;

/**
 * The k-ary fat-tree of Al-Fares, Loukissas and Vahdat (2008): k pods, k^3/4 hosts and k^2/4 core
 * switches. Each flow is pinned to a random one of its shortest paths, as ECMP would hash it.
 */
record FatTree(LinkClass fabric, LinkClass access, int k, int flows, Pairing pairing)
    implements Topology {
  static final Generator GENERATOR =
      new Generator(
          "fat-tree",
          "A k-ary fat-tree, with each flow on a random one of its shortest paths",
          FatTree::read,
          GeneratorParameter.of("k", 4, "Ports of a switch; even"),
          GeneratorParameter.of("bandwidth", "3Mbps", "Of each link"),
          GeneratorParameter.of("latency", "2ms", "Of each link"),
          GeneratorParameter.optional("hostBandwidth", "Replaces bandwidth on hosts' links"),
          GeneratorParameter.optional("hostLatency", "Replaces latency on hosts' links"),
          GeneratorParameter.of("flows", 8, "Flows"),
          GeneratorParameter.of(
              "pattern", "random", "random pairs, or a permutation of the hosts"));

  enum Pairing {
    RANDOM,
    PERMUTATION
  }

  private static FatTree read(JsonValue json) {
    int k = Arguments.whole(json.get("k"), 2, 128);
    if (k % 2 != 0) {
      throw json.get("k").error(k + " is odd", "use an even number of ports");
    }
    return new FatTree(
        LinkClass.read(json),
        LinkClass.read(json, "host"),
        k,
        Arguments.flows(json.get("flows"), 1),
        json.get("pattern").asEnum(Pairing.class));
  }

  @Override
  public void draw(Sketch sketch) {
    int half = k / 2;
    List<String> hosts = Sketch.names("h", k * half * half);
    List<String> edges = Sketch.names("edge", k * half);
    List<String> aggregates = Sketch.names("agg", k * half);
    List<String> cores = Sketch.names("core", half * half);
    for (int s = 0; s < k * half; s++) {
      for (int port = 0; port < half; port++) {
        sketch.link(edges.get(s), hosts.get(s * half + port), access);
        sketch.link(aggregates.get(s), edges.get(s / half * half + port), fabric);
        sketch.link(cores.get(s % half * half + port), aggregates.get(s), fabric);
      }
    }
    sketch.hosts(hosts);
    Random random = sketch.draws().stream("pairs", "");
    int[] cycle = shuffled(hosts.size(), sketch.draws().stream("permutation", ""));
    for (int f = 0; f < flows; f++) {
      int first = pairing == Pairing.RANDOM ? random.nextInt(cycle.length) : f % cycle.length;
      int step = pairing == Pairing.RANDOM ? 1 + random.nextInt(cycle.length - 1) : 1;
      int from = cycle[first];
      int to = cycle[(first + step) % cycle.length];
      int core = random.nextInt(cores.size());
      List<String> path = new ArrayList<>(List.of(hosts.get(from), edges.get(from / half)));
      if (from / half != to / half) {
        int fromPod = from / half / half;
        int toPod = to / half / half;
        path.add(aggregates.get(fromPod * half + core / half));
        if (fromPod != toPod) {
          path.add(cores.get(core));
          path.add(aggregates.get(toPod * half + core / half));
        }
        path.add(edges.get(to / half));
      }
      path.add(hosts.get(to));
      sketch.route(Route.along("f" + f, path));
    }
  }

  private static int[] shuffled(int count, Random random) {
    int[] order = new int[count];
    for (int i = 0; i < count; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = i;
    }
    return order;
  }
}
