package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.ImportedNetwork;
import org.flowtruth.importer.text.Element;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;

/** Reads a SimGrid platform: first what it declares, and then the routes between those things. */
public final class PlatformReader {
  private static final Pattern RADICAL = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?");

  private final Notes notes;
  private final Map<String, Zone> zones = new LinkedHashMap<>();
  private final Map<String, Zone> homes = new LinkedHashMap<>();
  private final Set<String> hosts = new LinkedHashSet<>();
  private final Map<String, PlatformLink> links = new LinkedHashMap<>();
  private final PlatformRoutes routes;
  private final List<Runnable> afterDeclarations = new ArrayList<>();

  private PlatformReader(Notes notes) {
    this.notes = notes;
    routes = new PlatformRoutes(homes, hosts, links, notes);
  }

  public static ImportedNetwork read(Element root, ImportOptions options, Notes notes) {
    if (!root.name().equals("platform")) {
      throw root.error("the root is <" + root.name() + ">", "a SimGrid file has <platform>");
    }
    if (root.get("version", "4").matches("0(\\.0)?")) {
      throw root.error("version 0 has other units", "convert it with simgrid_update_xml");
    }
    if (options.bandwidth() != null || options.latency() != null) {
      notes.add("--bandwidth and --latency are unused, since a platform has no gaps");
    }
    PlatformReader reader = new PlatformReader(notes);
    reader.readMembers(root, new Zone("", null, false, null));
    reader.afterDeclarations.forEach(Runnable::run);
    return reader.wiring();
  }

  private ImportedNetwork wiring() {
    PlatformGraph graph = new PlatformGraph(homes.keySet(), notes);
    Set<String> used = routes.usedLinkIds();
    links.keySet().stream()
        .filter(id -> !used.contains(id))
        .forEach(id -> notes.add("dropped links on no route between two nodes", id));
    RouteLayout.place(routes.all(), graph, notes);
    zones.values().stream().map(Zone::star).filter(Objects::nonNull).forEach(s -> s.place(graph));
    return graph.wiring(List.copyOf(hosts), new ZonePaths(homes, routes.bypasses()));
  }

  private void readMembers(Element parent, Zone zone) {
    for (Element element : parent.children()) {
      switch (element.name()) {
        case "zone", "AS" -> readMembers(element, zone(element, zone));
        case "cluster" -> cluster(element, zone);
        case "cabinet" -> addHosts(element, zone, star(element, zone));
        case "backbone" -> star(element, zone).setBackbone(PlatformLink.of(element));
        case "host" -> addHost(element, element.get("id"), zone);
        case "router" -> addRouter(element, element.get("id"), zone);
        case "link" -> {
          if (links.put(element.get("id"), PlatformLink.of(element)) != null) {
            throw declaredTwice(element, element.get("id"));
          }
        }
        case "host_link" ->
            afterDeclarations.add(() -> routes.hostLink(element, star(element, zone)));
        case "route", "zoneRoute", "ASroute" ->
            afterDeclarations.add(() -> routes.add(element, zone));
        case "bypassRoute" -> afterDeclarations.add(() -> routes.addBypass(element));
        case "trace_connect" -> {
          if (element.get("kind", "").matches("LINK_AVAIL|BANDWIDTH|LATENCY")) {
            throw element.unrepresentable("a " + element.get("kind") + " trace");
          }
          notes.add("ignored elements", "<trace_connect> of a host");
        }
        case "config", "prop", "trace", "storage", "storage_type", "actor", "process", "random" ->
            notes.add("ignored elements", "<" + element.name() + ">");
        default -> throw element.unrepresentable("<" + element.name() + ">");
      }
    }
  }

  private Zone zone(Element element, Zone parent) {
    String id = element.get("id");
    String routing = element.get("routing");
    return switch (routing.toLowerCase(Locale.ROOT)) {
      case "full", "none" -> open(element, new Zone(id, parent, false, null));
      case "floyd", "dijkstra", "dijkstracache" -> {
        notes.add("routed over the fewest links, where SimGrid may break ties otherwise, in", id);
        yield open(element, new Zone(id, parent, true, null));
      }
      case "cluster" -> open(element, new Zone(id, parent, false, new Star(id)));
      default ->
          throw element.unrepresentable("the " + routing + " routing of zone \"" + id + "\"");
    };
  }

  private Zone open(Element element, Zone zone) {
    Zone parent = zone.parent();
    if (parent != null && parent.star() != null) {
      throw element.unrepresentable("a zone inside a zone of Cluster routing");
    }
    if (homes.containsKey(zone.id()) || zones.put(zone.id(), zone) != null) {
      throw declaredTwice(element, zone.id());
    }
    return zone;
  }

  private static Star star(Element element, Zone zone) {
    Star star = zone.star();
    if (star == null) {
      throw element.error(
          "<" + element.name() + "> stands outside a cluster", "give its zone routing=\"Cluster\"");
    }
    return star;
  }

  private void cluster(Element element, Zone parent) {
    String id = element.get("id");
    if (!element.get("topology", "FLAT").equals("FLAT")) {
      throw element.unrepresentable(
          "the " + element.get("topology") + " topology of cluster \"" + id + "\"");
    }
    if (isSet(element, "limiter_link")) {
      throw element.unrepresentable("the limiter_link of cluster \"" + id + "\"");
    }
    if (isSet(element, "loopback_bw")) {
      notes.add("dropped links on no route between two nodes", "the loopbacks of " + id);
    }
    Star star = new Star(id);
    Zone zone = open(element, new Zone(id, parent, false, star));
    addHosts(element, zone, star);
    String router = element.get("router_id", "");
    String usual = element.get("prefix", "") + id + "_router" + element.get("suffix", "");
    addRouter(element, router.isEmpty() ? usual : router, zone);
    if (isSet(element, "bb_bw") || isSet(element, "bb_lat")) {
      star.setBackbone(
          PlatformLink.read(
              element,
              id + "_backbone",
              "bb_bw",
              "bb_lat",
              "bb_sharing_policy",
              PlatformLink.Sharing.SHARED));
    }
  }

  private static boolean isSet(Element element, String key) {
    return !element.get(key, "").matches("[0.]*+[A-Za-z]*+");
  }

  private void addHosts(Element element, Zone zone, Star star) {
    checkLength(element, element.get("id"));
    for (String part : element.get("radical").split(",", -1)) {
      Matcher range = RADICAL.matcher(part.strip());
      int first = range.matches() ? Integer.parseInt(range.group(1)) : -1;
      int last = first < 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first < 0 || last < first) {
        throw element.error("the radical has the part \"" + part + "\"", "write it like 0-9,12");
      }
      // A host and its port are two nodes.
      if (homes.size() + last - first >= Limits.MAX_NODES / 2) {
        throw element.error("too many hosts", "use fewer than " + Limits.MAX_NODES / 2);
      }
      for (int i = first; i <= last; i++) {
        String host = element.get("prefix", "") + i + element.get("suffix", "");
        String link = element.get("id") + "_link_" + i;
        addHost(element, host, zone);
        star.addHost(
            host,
            PlatformLink.read(
                element, link, "bw", "lat", "sharing_policy", PlatformLink.Sharing.SPLITDUPLEX));
      }
    }
  }

  private void addHost(Element element, String id, Zone zone) {
    addNode(element, id, zone);
    hosts.add(id);
    if (!element.get("state_file", "").isEmpty()) {
      notes.add("ignored the state_file of hosts, which stay on", id);
    }
  }

  private void addRouter(Element element, String id, Zone zone) {
    addNode(element, id, zone);
    Star star = zone.star();
    if (star != null) {
      star.addRouter(id);
    }
  }

  private void addNode(Element element, String id, Zone zone) {
    checkLength(element, id);
    if (zones.containsKey(id) || homes.put(id, zone) != null) {
      throw declaredTwice(element, id);
    }
  }

  private static void checkLength(Element element, String id) {
    if (id.length() > Limits.MAX_NAME_LENGTH) {
      throw element.error("a name is too long", "use at most " + Limits.MAX_NAME_LENGTH);
    }
  }

  private static InputException declaredTwice(Element element, String id) {
    return element.error("\"" + id + "\" is declared twice", "give each its own id");
  }
}
