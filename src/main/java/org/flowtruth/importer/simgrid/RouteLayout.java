package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.importer.Notes;
import org.jgrapht.alg.util.UnionFind;

/**
 * Lays SimGrid's routes, which are lists of links, out on a graph. Links that share routes form a
 * group. A group that a {@link RouteDrawing} can draw becomes that graph. In any other, each link
 * gets two nodes of its own, and connectors lead each route from link to link. Either way a route
 * crosses exactly the links that it lists.
 */
final class RouteLayout {
  private RouteLayout() {}

  static void place(List<PlatformRoute> routes, PlatformGraph graph, Notes notes) {
    pairOneWayLinks(routes, notes);
    Set<String> ids = new LinkedHashSet<>();
    routes.forEach(route -> route.uses().forEach(use -> ids.add(use.link().id())));
    UnionFind<String> groupOf = new UnionFind<>(ids);
    for (PlatformRoute route : routes) {
      route.uses().forEach(use -> groupOf.union(firstId(route), use.link().id()));
    }
    Map<String, List<PlatformRoute>> groups = new LinkedHashMap<>();
    for (PlatformRoute route : routes) {
      groups.computeIfAbsent(groupOf.find(firstId(route)), id -> new ArrayList<>()).add(route);
    }
    for (List<PlatformRoute> group : groups.values()) {
      if (!RouteDrawing.tryToPlace(group, graph)) {
        placeApart(group, graph, notes);
      }
    }
  }

  private static String firstId(PlatformRoute route) {
    return route.uses().get(0).link().id();
  }

  private static void pairOneWayLinks(List<PlatformRoute> routes, Notes notes) {
    Map<List<String>, PlatformLink> direct = new HashMap<>();
    Map<String, PlatformLink.Use> replacements = new HashMap<>();
    for (PlatformRoute route : routes) {
      PlatformLink down = route.uses().get(0).link();
      if (route.uses().size() == 1 && down.sharing() == PlatformLink.Sharing.SHARED) {
        direct.put(List.of(route.from(), route.to()), down);
        PlatformLink up = direct.get(List.of(route.to(), route.from()));
        if (up != null
            && !up.equals(down)
            && !replacements.containsKey(up.id())
            && !replacements.containsKey(down.id())) {
          PlatformLink both = PlatformLink.paired(up, down, notes);
          replacements.put(up.id(), new PlatformLink.Use(both, false));
          replacements.put(down.id(), new PlatformLink.Use(both, true));
        }
      }
    }
    routes.forEach(
        r -> r.uses().replaceAll(use -> replacements.getOrDefault(use.link().id(), use)));
  }

  private static void placeApart(List<PlatformRoute> group, PlatformGraph graph, Notes notes) {
    Map<String, List<String>> ends = new HashMap<>();
    for (PlatformRoute route : group) {
      List<String> nodes = route.nodes();
      nodes.add(route.from());
      for (PlatformLink.Use use : route.uses()) {
        List<String> own =
            ends.computeIfAbsent(
                use.link().id(),
                id -> {
                  List<String> pair = List.of(graph.newNode(id + ":a"), graph.newNode(id + ":b"));
                  graph.place(use.link(), pair.get(0), pair.get(1), false);
                  notes.add("gave their own nodes to links whose routes form no graph", id);
                  return pair;
                });
        String entry = own.get(use.down() ? 1 : 0);
        graph.connect(nodes.get(nodes.size() - 1), entry);
        Collections.addAll(nodes, entry, own.get(use.down() ? 0 : 1));
      }
      graph.connect(nodes.get(nodes.size() - 1), route.to());
      nodes.add(route.to());
    }
  }
}
