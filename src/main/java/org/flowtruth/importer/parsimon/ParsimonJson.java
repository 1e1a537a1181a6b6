package org.flowtruth.importer.parsimon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.flowtruth.format.JsonValue;
import org.flowtruth.generate.Route;
import org.flowtruth.importer.graph.Demand;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Nodes {@code {id, kind}} and links {@code {a, b, bandwidth, delay}} at any depth, and flows. */
public final class ParsimonJson {

  private enum Kind {
    HOST,
    SWITCH
  }

  private ParsimonJson() {}

  public static Graph topology(JsonValue json) {
    Graph graph = new Graph();
    List<JsonValue> links = new ArrayList<>();
    List<JsonValue> nodes = new ArrayList<>();
    collect(json, nodes, links);
    // The order of an object's keys must not change which flows a seed draws.
    nodes.sort(Comparator.comparingLong(node -> node.get("id").asLong()));
    links.sort(
        Comparator.comparingLong((JsonValue link) -> link.get("a").asLong())
            .thenComparingLong(link -> link.get("b").asLong()));
    for (JsonValue node : nodes) {
      String id = id(node.get("id"));
      node.build(
          () -> {
            graph.addNode(id, Graph.Node.PLAIN, "");
            return id;
          });
      if (node.get("kind").asEnum(Kind.class) == Kind.SWITCH) {
        graph.markSwitch(id);
      }
    }
    for (JsonValue link : links) {
      // Finding a value's line takes a pass over the file, so it is done only for a fault.
      Edge edge =
          new Edge(
              id(link.get("a")),
              id(link.get("b")),
              positive(link.get("bandwidth")),
              null,
              link.get("delay").asDouble() / 1e9,
              0,
              false,
              "");
      link.build(
          () -> {
            graph.addEdge(edge);
            return edge;
          });
    }
    return graph;
  }

  private static double positive(JsonValue json) {
    if (json.asDouble() < 1) {
      throw json.error(json + " is no bandwidth", "write bits a second");
    }
    return json.asDouble();
  }

  private static void collect(JsonValue json, List<JsonValue> nodes, List<JsonValue> links) {
    if (json.isArray()) {
      json.items().forEach(item -> collect(item, nodes, links));
    } else if (json.isObject() && json.find("kind").isPresent()) {
      nodes.add(json);
    } else if (json.isObject() && (json.find("a").isPresent() || json.find("b").isPresent())) {
      links.add(json);
    } else if (json.isObject()) {
      json.keys().forEach(key -> collect(json.get(key), nodes, links));
    }
  }

  /** From a list of {@code {id, src, dst, size, start}}, in bytes and nanoseconds. */
  public static List<Demand> flows(JsonValue json, String source) {
    return (json.isObject() ? json.get("flows") : json)
        .asList(
            flow ->
                new Demand(
                    Route.of("f" + id(flow.get("id")), id(flow.get("src")), id(flow.get("dst"))),
                    flow.build(() -> new Traffic.Sized(new Size(flow.get("size").asDouble()))),
                    null,
                    new Time(flow.get("start").asDouble() / 1e9),
                    null,
                    source + ": flow " + id(flow.get("id"))));
  }

  private static String id(JsonValue json) {
    return Long.toString(json.asLong());
  }
}
