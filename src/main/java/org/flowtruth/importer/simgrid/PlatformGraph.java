package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.ImportedNetwork;
import org.flowtruth.scenario.Link;

/** The point-to-point network that a SimGrid platform is laid out on. */
final class PlatformGraph {
  private final List<Link> links = new ArrayList<>();
  private final Set<List<String>> joined = new HashSet<>();
  private final Set<List<String>> connectors = new LinkedHashSet<>();
  private final Set<String> placedIds = new HashSet<>();
  private final Set<String> names;
  private final Notes notes;

  PlatformGraph(Set<String> declaredNames, Notes notes) {
    names = new HashSet<>(declaredNames);
    this.notes = notes;
  }

  /** A node of our own, with a name that nothing else has. */
  String newNode(String wish) {
    String name = wish;
    while (!names.add(name)) {
      name += "'";
    }
    return name;
  }

  boolean joins(String a, String b) {
    return joined.contains(ImportedNetwork.pair(a, b));
  }

  boolean holds(String linkId) {
    return placedIds.contains(linkId);
  }

  /**
   * Places a link with its up direction from a to b.
   *
   * @param bothWays whether routes cross it in both directions
   */
  void place(PlatformLink link, String a, String b, boolean bothWays) {
    switch (link.sharing()) {
      case FATPIPE ->
          notes.add("flows will share these FATPIPE links, unlike in SimGrid", link.id());
      case SHARED ->
          notes.add(
              bothWays
                  ? "made SHARED links full duplex, so that their two directions do not compete"
                  : "led all data one way over SHARED links, so that only ACKs do not compete",
              link.id());
      case SPLITDUPLEX -> {}
    }
    Edge edge = new Edge(a, b, null, null, null, 0, false, link.place());
    links.add(ImportedNetwork.link(edge, link.upBps(), link.downBps(), link.seconds(), notes));
    joined.add(ImportedNetwork.pair(a, b));
    placedIds.add(link.id());
  }

  void connect(String a, String b) {
    if (!a.equals(b) && joined.add(ImportedNetwork.pair(a, b))) {
      connectors.add(List.of(a, b));
    }
  }

  ImportedNetwork wiring(List<String> hosts, ImportedNetwork.Paths paths) {
    Set<String> wired = new ImportedNetwork(links, connectors, hosts, paths).nodes();
    hosts.stream()
        .filter(host -> !wired.contains(host))
        .forEach(host -> notes.add("dropped hosts that have no route", host));
    return new ImportedNetwork(
        links, connectors, hosts.stream().filter(wired::contains).toList(), paths);
  }
}
