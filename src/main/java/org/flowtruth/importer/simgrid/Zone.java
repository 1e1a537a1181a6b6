package org.flowtruth.importer.simgrid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.flowtruth.scenario.InputException;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BidirectionalDijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jspecify.annotations.Nullable;

/** A SimGrid zone, with the routes between its members: hosts, routers and inner zones. */
final class Zone {
  private final String id;
  private final @Nullable Zone parent;
  private final boolean chainsRoutes;
  private final @Nullable Star star;
  private final Map<List<String>, PlatformRoute> routes = new HashMap<>();
  private final SimpleDirectedWeightedGraph<String, DefaultWeightedEdge> graph =
      new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);

  /**
   * Opens a zone.
   *
   * @param chainsRoutes whether routes may be put end to end, as with Floyd and Dijkstra
   */
  Zone(String id, @Nullable Zone parent, boolean chainsRoutes, @Nullable Star star) {
    this.id = id;
    this.parent = parent;
    this.chainsRoutes = chainsRoutes;
    this.star = star;
  }

  String id() {
    return id;
  }

  @Nullable Zone parent() {
    return parent;
  }

  @Nullable Star star() {
    return star;
  }

  /** The member that is or holds a node of the given zone, or null if the node lies outside. */
  @Nullable String memberHolding(String node, Zone home) {
    String member = node;
    for (Zone zone = home; zone != null; zone = zone.parent) {
      if (zone.equals(this)) {
        return member;
      }
      member = zone.id;
    }
    return null;
  }

  /** Adds a route between two members, and returns false if it is there already. */
  boolean add(String from, String to, PlatformRoute route) {
    PlatformRoute earlier = routes.putIfAbsent(List.of(from, to), route);
    if (earlier != null && !earlier.uses().equals(route.uses())) {
      throw new InputException(
          route.place(),
          "\"" + from + "\" has another route to \"" + to + "\", at " + earlier.place(),
          "keep one, or mark both symmetrical=\"NO\"");
    }
    if (earlier == null && chainsRoutes) {
      graph.addVertex(from);
      graph.addVertex(to);
      graph.setEdgeWeight(graph.addEdge(from, to), route.uses().size());
    }
    return earlier == null;
  }

  /** The routes that lead from one member to another over the fewest links; none if none do. */
  List<PlatformRoute> between(String from, String to) {
    if (!chainsRoutes || !graph.containsVertex(from) || !graph.containsVertex(to)) {
      return Stream.ofNullable(routes.get(List.of(from, to))).toList();
    }
    GraphPath<String, DefaultWeightedEdge> path =
        BidirectionalDijkstraShortestPath.findPathBetween(graph, from, to);
    return path == null
        ? List.of()
        : path.getEdgeList().stream()
            .map(edge -> routes.get(List.of(graph.getEdgeSource(edge), graph.getEdgeTarget(edge))))
            .toList();
  }
}
