package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.flowtruth.format.JsonValue;

/** Racks of hosts, whose switches each have a link to every spine. */
record LeafSpine(int racks, int hosts, int spines, LinkClass access, LinkClass fabric, int flows)
    implements Topology {
  static final GeneratorParameter QUEUE =
      new GeneratorParameter(
          "queue", "{\"type\": \"step\", \"limit\": 250}", "Drop-tail, which marks for ECN");
  static final GeneratorParameter TCP =
      new GeneratorParameter("tcp", "{\"preset\": \"datacentre\"}", "Timers for short round trips");
  static final Generator GENERATOR =
      new Generator(
          "leaf-spine",
          "A datacentre of racks and spines, with each flow over a random spine",
          LeafSpine::read,
          GeneratorParameter.of("racks", 4, "Racks, each with a leaf switch"),
          GeneratorParameter.of("hosts", 8, "Hosts of a rack"),
          GeneratorParameter.of("spines", 2, "Spine switches"),
          GeneratorParameter.of("bandwidth", "10Gbps", "Of each host's link"),
          GeneratorParameter.of("latency", "1us", "Of each link"),
          GeneratorParameter.of(
              "oversubscription", 1, "A rack's bandwidth to its hosts over that to the spines"),
          GeneratorParameter.of("flows", 4, "Flows between random hosts, if there is no workload"),
          QUEUE,
          TCP);

  private static LeafSpine read(JsonValue json) {
    int racks = Arguments.whole(json.get("racks"), 1, 100_000);
    int hosts = Arguments.whole(json.get("hosts"), racks == 1 ? 2 : 1, 100_000);
    int spines = Arguments.whole(json.get("spines"), 1, 100_000);
    int flows = Arguments.flows(json.get("flows"), 1);
    Arguments.checkSize(
        json, racks * (hosts + 1.0) + spines, (double) racks * (hosts + spines), flows);
    LinkClass access = LinkClass.read(json);
    double meanBps = (access.bandwidthBps().min() + access.bandwidthBps().max()) / 2;
    JsonValue ratio = json.get("oversubscription");
    double uplinkBps = Math.rint(hosts * meanBps / spines / Arguments.number(ratio, 1e-3, 1e3));
    if (uplinkBps < 1 || uplinkBps > 1e14) {
      throw ratio.error(
          "the links to the spines would be outside 1bps to 100Tbps",
          "change it, or the bandwidth");
    }
    return new LeafSpine(
        racks,
        hosts,
        spines,
        access,
        new LinkClass(Span.of(uplinkBps), access.latencySeconds()),
        flows);
  }

  @Override
  public void draw(Sketch sketch) {
    List<String> all = Sketch.names("h", racks * hosts);
    List<String> leaves = Sketch.names("leaf", racks);
    List<String> tops = Sketch.names("spine", spines);
    for (int h = 0; h < all.size(); h++) {
      sketch.link(all.get(h), leaves.get(h / hosts), access);
    }
    leaves.forEach(leaf -> tops.forEach(spine -> sketch.link(leaf, spine, fabric)));
    sketch.hosts(all);
    Random random = sketch.draws().stream("pairs", "");
    for (int f = 0; f < flows; f++) {
      int from = random.nextInt(all.size());
      int to = (from + 1 + random.nextInt(all.size() - 1)) % all.size();
      String spine = tops.get(random.nextInt(spines));
      List<String> path = new ArrayList<>(List.of(all.get(from), leaves.get(from / hosts)));
      if (from / hosts != to / hosts) {
        path.addAll(List.of(spine, leaves.get(to / hosts)));
      }
      path.add(all.get(to));
      sketch.route(Route.along("f" + f, path));
    }
  }
}
