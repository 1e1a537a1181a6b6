package org.flowtruth.importer.attributed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.importer.text.Element;
import org.flowtruth.importer.text.Fields;
import org.flowtruth.importer.text.NamedQuantity;

/** GraphML and GML, where nodes and edges carry named attributes. */
public final class AttributedGraphs {
  private static final NamedQuantity LATITUDE = NamedQuantity.plain("latitude|lat");
  private static final NamedQuantity LONGITUDE = NamedQuantity.plain("longitude|long|lon|lng");
  private static final Set<String> STRUCTURE = Set.of("id", "key", "source", "target");

  private final Graph graph = new Graph();
  private final Edge.Reader edgeReader;
  private final Notes notes;

  private AttributedGraphs(ImportOptions options, Notes notes) {
    edgeReader = new Edge.Reader(options);
    this.notes = notes;
  }

  public static Graph gml(Element file, ImportOptions options, Notes notes) {
    AttributedGraphs reader = new AttributedGraphs(options, notes);
    Element graph = file.onlyChild("graph");
    boolean directed = graph.get("directed", "0").equals("1");
    graph.children("node").forEach(node -> reader.addNode(node, node));
    graph.children("edge").forEach(edge -> reader.addEdge(edge, edge, directed));
    return reader.graph;
  }

  public static Graph graphMl(Element root, ImportOptions options, Notes notes) {
    AttributedGraphs reader = new AttributedGraphs(options, notes);
    Map<String, Element> keys = new LinkedHashMap<>();
    root.children("key").forEach(key -> keys.put(key.get("id"), key));
    List<Element> defaulted =
        keys.values().stream().filter(key -> !key.children("default").isEmpty()).toList();
    Element graph = root.onlyChild("graph");
    for (Element child : graph.children()) {
      if (child.name().equals("hyperedge") || child.name().equals("locator")) {
        throw child.unrepresentable("a <" + child.name() + ">");
      }
      if (!child.children("graph").isEmpty()) {
        throw child.unrepresentable("a nested <graph>");
      }
    }
    graph.children("node").forEach(node -> reader.addNode(node, data(node, keys, defaulted)));
    String directed = Boolean.toString(graph.get("edgedefault", "").equals("directed"));
    for (Element edge : graph.children("edge")) {
      reader.addEdge(
          edge, data(edge, keys, defaulted), edge.get("directed", directed).matches("true|1"));
    }
    return reader.graph;
  }

  /** An element's data by {@code attr.name}, since the ids of keys differ from file to file. */
  private static Element data(Element owner, Map<String, Element> keys, List<Element> defaulted) {
    Element data = Element.open(owner.name(), owner.source(), owner.line());
    for (Element key : defaulted) {
      if (List.of("all", owner.name()).contains(key.get("for", "all"))) {
        data.attributes().put(name(key), key.children("default").get(0).text().toString());
      }
    }
    Set<String> given = new HashSet<>();
    for (Element datum : owner.children("data")) {
      Element key = keys.get(datum.get("key"));
      String name = key == null ? datum.get("key") : name(key);
      String value = datum.text().toString();
      String earlier = data.attributes().put(name, value);
      if (!given.add(name) && !value.equals(earlier)) {
        throw datum.error("this " + owner.name() + " has two values of " + name, "keep one");
      }
    }
    return data;
  }

  private static String name(Element key) {
    return key.get("attr.name", key.get("id"));
  }

  private void addNode(Element node, Element data) {
    Fields fields = Fields.of(data);
    Set<String> names = data.attributes().keySet();
    Double latitude = LATITUDE.find(fields, names);
    Double longitude = LONGITUDE.find(fields, names);
    if ((latitude != null && Math.abs(latitude) > 90)
        || (longitude != null && Math.abs(longitude) > 360)) {
      notes.add("ignored positions that are not in degrees, of nodes", node.get("id"));
      latitude = null;
    }
    String label = data.get("label", data.get("Label", data.get("name", "")));
    graph.addNode(node.get("id"), new Graph.Node(label, latitude, longitude), node.place());
  }

  private void addEdge(Element edge, Element data, boolean directed) {
    List<String> known = new ArrayList<>();
    for (String name : data.attributes().keySet()) {
      if (edgeReader.knows(name)) {
        known.add(name);
      } else if (!STRUCTURE.contains(name)) {
        notes.add("ignored attributes of edges", name);
      }
    }
    graph.addEdge(
        edgeReader.read(
            edge.get("source"),
            edge.get("target"),
            Fields.of(data),
            known,
            directed,
            edge.place()));
  }
}
