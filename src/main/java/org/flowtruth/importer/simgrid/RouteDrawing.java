package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.alg.util.UnionFind;

/**
 * Tries to draw routes as walks on a graph whose edges are their links. It walks each route,
 * shortest first, gluing the ends of links to each other and to nodes, and then checks the result:
 * a wrong guess costs the plain graph, never a wrong route. Near linear in the routes' lengths.
 */
final class RouteDrawing {
  /** A declared node, or end 0 or 1 of a link. */
  private record Point(String id, int end) {
    static Point node(String name) {
      return new Point(name, -1);
    }

    Point opposite() {
      return new Point(id, 1 - end);
    }
  }

  private final UnionFind<Point> glued = new UnionFind<>(Set.of());
  private final Set<Point> nodes = new LinkedHashSet<>();
  private final Map<String, PlatformLink> links = new LinkedHashMap<>();
  private final Map<String, Point> upEntries = new HashMap<>();
  private final Map<Point, String> names = new HashMap<>();
  private final List<List<Point>> entriesOfRoute = new ArrayList<>();
  private boolean directionsAgree = true;

  private RouteDrawing() {}

  /** Places the links and fills in each route's nodes; or changes nothing and returns false. */
  static boolean tryToPlace(List<PlatformRoute> group, PlatformGraph graph) {
    List<PlatformRoute> routes =
        group.stream().sorted(Comparator.comparingInt(route -> route.uses().size())).toList();
    RouteDrawing drawing = new RouteDrawing();
    routes.forEach(drawing::walk);
    if (!drawing.isSimpleGraph(graph)) {
      return false;
    }
    drawing.links.forEach(
        (id, link) -> {
          Point up = drawing.upEntries.getOrDefault(id, new Point(id, 0));
          graph.place(link, drawing.name(up, graph), drawing.name(up.opposite(), graph), true);
        });
    for (int r = 0; r < routes.size(); r++) {
      PlatformRoute route = routes.get(r);
      drawing.entriesOfRoute.get(r).forEach(entry -> route.nodes().add(drawing.name(entry, graph)));
      route.nodes().add(route.to());
    }
    return true;
  }

  private void walk(PlatformRoute route) {
    Point here = node(route.from());
    Point goal = node(route.to());
    List<Point> entries = new ArrayList<>();
    for (int i = 0; i < route.uses().size(); i++) {
      PlatformLink.Use use = route.uses().get(i);
      Point entry = new Point(use.link().id(), 0);
      if (links.putIfAbsent(entry.id, use.link()) == null) {
        glued.addElement(entry);
        glued.addElement(entry.opposite());
      } else if (glued.inSameSet(here, entry.opposite())
          || (!glued.inSameSet(here, entry) && leadsOn(entry, route, i + 1))) {
        entry = entry.opposite();
      }
      if (use.link().sharing() == PlatformLink.Sharing.SPLITDUPLEX) {
        Point up = use.down() ? entry.opposite() : entry;
        directionsAgree &= upEntries.computeIfAbsent(up.id, id -> up).equals(up);
      }
      glued.union(here, entry);
      entries.add(entry);
      here = entry.opposite();
    }
    glued.union(here, goal);
    entriesOfRoute.add(entries);
  }

  /** Whether the route is known to go on from this point to its next link, or to end there. */
  private boolean leadsOn(Point point, PlatformRoute route, int next) {
    if (next == route.uses().size()) {
      return glued.inSameSet(point, Point.node(route.to()));
    }
    Point end = new Point(route.uses().get(next).link().id(), 0);
    return links.containsKey(end.id)
        && (glued.inSameSet(point, end) || glued.inSameSet(point, end.opposite()));
  }

  private Point node(String name) {
    Point point = Point.node(name);
    if (nodes.add(point)) {
      glued.addElement(point);
    }
    return point;
  }

  private boolean isSimpleGraph(PlatformGraph graph) {
    for (Point node : nodes) {
      if (names.put(glued.find(node), node.id) != null) {
        return false;
      }
    }
    Set<Set<Point>> edges = new HashSet<>();
    for (String id : links.keySet()) {
      Point a = glued.find(new Point(id, 0));
      Point b = glued.find(new Point(id, 1));
      String nameA = names.get(a);
      String nameB = names.get(b);
      if (a.equals(b)
          || !edges.add(Set.of(a, b))
          || (nameA != null && nameB != null && graph.joins(nameA, nameB))) {
        return false;
      }
    }
    return directionsAgree && entriesOfRoute.stream().allMatch(this::hasNoLoop);
  }

  private boolean hasNoLoop(List<Point> entries) {
    Set<Point> visited = new HashSet<>(List.of(glued.find(entries.get(0))));
    return entries.stream().allMatch(entry -> visited.add(glued.find(entry.opposite())));
  }

  private String name(Point point, PlatformGraph graph) {
    return names.computeIfAbsent(
        glued.find(point), root -> graph.newNode(point.id + (point.end == 0 ? ":a" : ":b")));
  }
}
