package org.flowtruth.importer.graph;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.flowtruth.importer.Notes;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of a file, with their gaps and faults still in them. */
public final class Graph {
  private static final double EARTH_RADIUS_KM = 6371;

  /** A node; its position is in degrees. */
  public record Node(String label, @Nullable Double latitude, @Nullable Double longitude) {
    public static final Node PLAIN = new Node("", null, null);

    /** Along a great circle, or null without both positions. */
    @Nullable Double kilometresTo(Node other) {
      if (latitude == null
          || longitude == null
          || other.latitude == null
          || other.longitude == null) {
        return null;
      }
      double haversine =
          halfSineSquared(other.latitude - latitude)
              + StrictMath.cos(StrictMath.toRadians(latitude))
                  * StrictMath.cos(StrictMath.toRadians(other.latitude))
                  * halfSineSquared(other.longitude - longitude);
      return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, Math.sqrt(haversine)));
    }

    private static double halfSineSquared(double degrees) {
      double sine = StrictMath.sin(StrictMath.toRadians(degrees) / 2);
      return sine * sine;
    }
  }

  private final Map<String, Node> nodes = new LinkedHashMap<>();
  private final List<Edge> edges = new ArrayList<>();
  private final Set<String> switches = new HashSet<>();

  public void addNode(String id, Node node, String place) {
    if (nodes.put(id, node) != null) {
      throw new InputException(place, "the node \"" + id + "\" is declared twice", "keep one");
    }
    if (nodes.size() > Limits.MAX_NODES) {
      throw new InputException(place, "too many nodes", "use at most " + Limits.MAX_NODES);
    }
  }

  /** Adds an edge between declared nodes. */
  public void addEdge(Edge edge) {
    for (String end : List.of(edge.from(), edge.to())) {
      if (!nodes.containsKey(end)) {
        throw new InputException(
            edge.place(), "the edge names an unknown node, \"" + end + "\"", "declare the node");
      }
    }
    edges.add(edge);
    if (edges.size() > 2 * Limits.MAX_LINKS) {
      throw new InputException(edge.place(), "too many edges", "use at most " + Limits.MAX_LINKS);
    }
  }

  /** Adds an edge in a format where edges name the nodes. */
  public void addEdgeAndEnds(Edge edge) {
    for (String end : List.of(edge.from(), edge.to())) {
      if (!nodes.containsKey(end)) {
        addNode(end, Node.PLAIN, edge.place());
      }
    }
    addEdge(edge);
  }

  /** Says that a node only forwards. */
  public void markSwitch(String id) {
    switches.add(id);
  }

  boolean isSwitch(String id) {
    return switches.contains(id);
  }

  public List<Edge> edges() {
    return edges;
  }

  Node node(String id) {
    return Objects.requireNonNull(nodes.get(id));
  }

  /** A different name for each id: its label where that will do. */
  Map<String, String> names(Notes notes) {
    Map<String, String> names = new LinkedHashMap<>();
    Map<String, Integer> uses = new HashMap<>();
    nodes.forEach(
        (id, node) -> {
          String label = node.label.isBlank() ? id : node.label;
          names.put(id, label.replaceAll("\\p{Cc}+", " ").strip());
          uses.merge(names.get(id), 1, Integer::sum);
        });
    Set<String> taken = new HashSet<>(uses.keySet());
    names.replaceAll(
        (id, label) -> {
          if (uses.getOrDefault(label, 0) == 1) {
            return label;
          }
          String name = label + "#" + id;
          while (!taken.add(name)) {
            name += "'";
          }
          notes.add("renamed nodes that share a label", name);
          return name;
        });
    noteLookalikes(names.values(), notes);
    return names;
  }

  private static void noteLookalikes(Collection<String> names, Notes notes) {
    Map<String, String> byLook = new HashMap<>();
    for (String name : names) {
      String look = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String other = byLook.putIfAbsent(look.replaceFirst("\\.$", ""), name);
      if (other != null) {
        notes.add("kept apart nodes whose names look alike", other + " and " + name);
      }
    }
  }
}
