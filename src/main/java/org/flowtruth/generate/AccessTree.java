package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.QueueJson;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Time;

/**
 * The access network of Baccelli and Hong. Each of their routers is the link from a node to its
 * parent. Main flows climb from the leaves through the root, and a cross flow uses one router only.
 * Fast links to hosts give each class of flows its round-trip time.
 */
record AccessTree(List<Level> levels, double latencySeconds, List<Double> rttsSeconds, int flows)
    implements Topology {
  static final Generator GENERATOR =
      new Generator(
          "access-tree",
          "Baccelli and Hong's tree of routers, with cross traffic and classes of round-trip time",
          AccessTree::read,
          Map.of(
              "paper",
              """
              {"fanouts": [10, 20, 50], "bandwidths": ["50Gbps", "5Gbps", "250Mbps", "6Mbps"],
               "buffers": [1000000, 100000, 5000, 100], "crossFlows": [10000, 10000, 500, 0],
               "flows": 100, "rtts": ["100ms", "200ms", "300ms", "400ms"]}"""),
          new GeneratorParameter("fanouts", "[2, 2]", "Children of a router, from the root down"),
          new GeneratorParameter(
              "bandwidths", "[\"6Mbps\", \"4Mbps\", \"2Mbps\"]", "Of each level, root first"),
          GeneratorParameter.optional("buffers", "Of each level, in place of the queue's limit"),
          GeneratorParameter.optional("crossFlows", "Of one router at each level; else a tenth"),
          GeneratorParameter.of("flows", 2, "Main flows of each leaf router"),
          new GeneratorParameter(
              "rtts", "[\"100ms\", \"200ms\"]", "Round-trip propagation time of each class"),
          GeneratorParameter.of("latency", "1ms", "Of each router's link; not a range"));

  private static final String TOP = "top";
  private static final double HOST_SPEEDUP = 10;

  record Level(int routers, Span bandwidthBps, QueueDisc queue, int crossFlows) {}

  private static AccessTree read(JsonValue json) {
    List<Integer> fanouts = json.get("fanouts").asList(v -> Arguments.whole(v, 1, 100_000));
    int depth = fanouts.size() + 1;
    int flows = Arguments.whole(json.get("flows"), 1, Limits.MAX_COUNT);
    double latency = Span.latency(json.get("latency")).min();
    if (latency != Span.latency(json.get("latency")).max()) {
      throw json.get("latency").error("a range would blur the classes", "give one latency");
    }
    List<Double> rtts = json.get("rtts").asList(rtt -> rtt(rtt, 2 * depth * latency));
    if (rtts.isEmpty()) {
      throw json.get("rtts").error("there is no class", "list at least one round-trip time");
    }
    double leaves = fanouts.stream().mapToDouble(f -> f).reduce(1, (a, b) -> a * b);
    Arguments.checkSize(json, Math.min(leaves, 1e18), 1, leaves * Math.min(flows, rtts.size()));
    List<Level> levels = new ArrayList<>();
    double nodes = 1 + rtts.size();
    int routers = 1;
    for (int l = 0; l < depth; l++) {
      int tenth = (int) Math.min(Limits.MAX_COUNT, Math.rint(leaves / routers * flows / 10));
      Level level =
          new Level(
              routers,
              Span.bandwidth(ofLevel(json, "bandwidths", l, depth).orElseThrow()),
              queue(json.get("queue"), ofLevel(json, "buffers", l, depth)),
              ofLevel(json, "crossFlows", l, depth)
                  .map(value -> Arguments.whole(value, 0, Limits.MAX_COUNT))
                  .orElse(tenth));
      levels.add(level);
      nodes += routers * (1.0 + Math.min(level.crossFlows, rtts.size()));
      routers *= l < fanouts.size() ? fanouts.get(l) : 1;
    }
    Arguments.checkSize(json, nodes, nodes, 1);
    return new AccessTree(levels, latency, rtts, flows);
  }

  private static double rtt(JsonValue json, double treeSeconds) {
    double seconds = json.asTime().seconds();
    if (seconds < treeSeconds + 2e-6 || seconds > 100) {
      throw json.error(
          json.asTime() + " is out of range",
          "use at most 100s, and more than the tree's own " + new Time(Span.round(treeSeconds)));
    }
    return seconds;
  }

  private static Optional<JsonValue> ofLevel(JsonValue json, String key, int level, int depth) {
    Optional<List<JsonValue>> values =
        (key.equals("bandwidths") ? Optional.of(json.get(key)) : json.find(key))
            .map(list -> list.asList(value -> value));
    if (values.isPresent() && values.get().size() != depth) {
      throw json.get(key)
          .error(
              values.get().size() + " values for a tree of " + depth + " levels",
              "give one more than there are fanouts");
    }
    return values.map(list -> list.get(level));
  }

  // The queue is read again with the limit in it, since defaults of thresholds follow the limit.
  private static QueueDisc queue(JsonValue queue, Optional<JsonValue> buffer) {
    QueueDisc plain = QueueJson.read(queue);
    if (buffer.isEmpty()) {
      return plain;
    }

    try {
      return QueueJson.read(queue.with("limit", buffer.get()));
    } catch (InputException e) {
      throw e.at(buffer.get().error("", "").place());
    }
  }

  @Override
  public void draw(Sketch sketch) {
    List<String> above = List.of(TOP);
    for (int l = 0; l < levels.size(); l++) {
      Level level = levels.get(l);
      LinkClass kind = new LinkClass(level.bandwidthBps, Span.of(latencySeconds));
      List<String> routers = Sketch.names("r" + (l + 1) + "-", level.routers);
      for (int r = 0; r < routers.size(); r++) {
        String parent = above.get(r / (routers.size() / above.size()));
        sketch.link(routers.get(r), parent, kind, level.queue);
        for (int c = 0; c < rttsSeconds.size(); c++) {
          int members = members(level.crossFlows, r, c);
          if (members > 0) {
            String id = "cross-" + routers.get(r) + "-c" + c;
            hostLink(sketch, id + "-src", routers.get(r), level, c, 1);
            sketch.route(new Route(id, id + "-src", parent, List.of(), members));
          }
        }
      }
      above = routers;
    }
    List<String> servers = Sketch.names("server", rttsSeconds.size());
    for (int c = 0; c < servers.size(); c++) {
      hostLink(sketch, TOP, servers.get(c), levels.get(0), c, levels.size());
    }
    for (int r = 0; r < above.size(); r++) {
      for (int c = 0; c < servers.size(); c++) {
        int members = members(flows, r, c);
        if (members > 0) {
          String id = "main-" + r + "-c" + c;
          sketch.route(new Route(id, above.get(r), servers.get(c), List.of(), members));
        }
      }
    }
  }

  /** A class's part of a router's flows; the remainder goes round, so that classes stay even. */
  private int members(int total, int router, int rttClass) {
    int classes = rttsSeconds.size();
    int turn = Math.floorMod(rttClass - (long) router * total, classes);
    return total / classes + (turn < total % classes ? 1 : 0);
  }

  private void hostLink(Sketch sketch, String a, String b, Level level, int rttClass, int hops) {
    double seconds = rttsSeconds.get(rttClass) / 2 - hops * latencySeconds;
    LinkClass kind =
        new LinkClass(
            Span.of(HOST_SPEEDUP * level.bandwidthBps.max()),
            Span.of(Math.rint(seconds * 1e9) / 1e9));
    sketch.accessLink(a, b, kind, new QueueDisc.DropTail(level.queue.limitPackets()));
  }
}
