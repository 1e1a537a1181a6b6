package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.text.Element;
import org.flowtruth.scenario.Spelling;

/** Reads a SimGrid platform's routes, once its hosts, routers and links are known. */
final class PlatformRoutes {
  private final Map<String, Zone> homes;
  private final Set<String> hosts;
  private final Map<String, PlatformLink> links;
  private final Notes notes;
  private final List<PlatformRoute> all = new ArrayList<>();
  private final Map<List<String>, PlatformRoute> bypasses = new HashMap<>();
  private final Set<String> usedLinkIds = new HashSet<>();
  private final Map<String, String> defaultGateways = new HashMap<>();

  PlatformRoutes(
      Map<String, Zone> homes, Set<String> hosts, Map<String, PlatformLink> links, Notes notes) {
    this.homes = homes;
    this.hosts = hosts;
    this.links = links;
    this.notes = notes;
  }

  List<PlatformRoute> all() {
    return all;
  }

  Map<List<String>, PlatformRoute> bypasses() {
    return bypasses;
  }

  Set<String> usedLinkIds() {
    return usedLinkIds;
  }

  void add(Element element, Zone zone) {
    String from = element.get("src");
    String to = element.get("dst");
    if (zone.star() != null) {
      throw element.unrepresentable("a route inside a zone of Cluster routing");
    }
    if (from.equals(to)) {
      notes.add("dropped routes from a node to itself", from);
      return;
    }
    PlatformRoute route =
        route(element, gateway(element, "src", zone), gateway(element, "dst", zone));
    if (zone.add(from, to, route)) {
      all.add(route);
    }
    String symmetrical = element.get("symmetrical", "YES");
    if (!symmetrical.matches("(?i)yes|no")) {
      throw element.error("symmetrical is \"" + symmetrical + "\"", "write YES or NO");
    }
    PlatformRoute back = route.reversed();
    if (symmetrical.equalsIgnoreCase("YES") && zone.add(to, from, back)) {
      all.add(back);
    }
  }

  void addBypass(Element element) {
    List<String> ends = List.of(element.get("src"), element.get("dst"));
    if (!Objects.equals(home(element, ends.get(0)), home(element, ends.get(1)))) {
      throw element.unrepresentable("a bypassRoute between two zones");
    }
    if (ends.get(0).equals(ends.get(1))) {
      notes.add("dropped routes from a node to itself", ends.get(0));
      return;
    }
    PlatformRoute route = route(element, ends.get(0), ends.get(1));
    if (bypasses.put(ends, route) != null) {
      throw element.error("this bypassRoute is declared twice", "keep one");
    }
    all.add(route);
  }

  /** Gives a host of a hand-written cluster its link. */
  void hostLink(Element element, Star star) {
    String host = element.get("id");
    if (!star.equals(home(element, host).star())) {
      throw element.error("\"" + host + "\" is not in this cluster", "declare it here");
    }
    PlatformLink up = use(element, element.get("up"), "NONE").link();
    PlatformLink down = use(element, element.get("down"), "NONE").link();
    star.addHost(host, up.equals(down) ? up : PlatformLink.paired(up, down, notes));
  }

  /** The node where a route begins or ends: the member itself, or a zone's gateway. */
  private String gateway(Element element, String key, Zone zone) {
    String member = element.get(key);
    String node =
        element.name().equals("route") || homes.containsKey(member)
            ? member
            : element.get("gw_" + key, "").isEmpty()
                ? defaultGateways.computeIfAbsent(member, id -> defaultGateway(element, key))
                : element.get("gw_" + key);
    if (!member.equals(zone.memberHolding(node, home(element, node)))) {
      throw element.error(
          "\"" + node + "\" is no end or gateway for \"" + member + "\" in this zone",
          "join members of the route's own zone, through gateways inside them");
    }
    return node;
  }

  /** A zone's only router, or its only node. */
  private String defaultGateway(Element element, String key) {
    List<String> nodes =
        homes.entrySet().stream()
            .filter(home -> home.getValue().id().equals(element.get(key)))
            .map(Map.Entry::getKey)
            .toList();
    List<String> routers = nodes.stream().filter(node -> !hosts.contains(node)).toList();
    return routers.size() == 1
        ? routers.get(0)
        : nodes.size() == 1 ? nodes.get(0) : element.get("gw_" + key);
  }

  private Zone home(Element element, String node) {
    Zone home = homes.get(node);
    if (home == null) {
      throw element.error(
          "unknown host or router \"" + node + "\"", Spelling.advice(node, homes.keySet()));
    }
    return home;
  }

  private PlatformRoute route(Element element, String from, String to) {
    List<PlatformLink.Use> uses = new ArrayList<>();
    for (Element child : element.children()) {
      if (!child.name().matches("(link_)?ctn")) {
        throw child.error("<" + child.name() + "> stands in a route", "list <link_ctn> only");
      }
      uses.add(use(child, child.get("id"), child.get("direction", "NONE")));
    }
    if (uses.isEmpty()) {
      throw element.unrepresentable("a route without links");
    }
    return new PlatformRoute(from, to, uses, element.place());
  }

  private PlatformLink.Use use(Element element, String id, String direction) {
    PlatformLink link = links.get(id);
    int mark = id.lastIndexOf('_');
    // SimGrid knows the halves of a SPLITDUPLEX link as ID_UP and ID_DOWN.
    if (link == null && id.matches(".*_(UP|DOWN)") && links.containsKey(id.substring(0, mark))) {
      return use(element, id.substring(0, mark), id.substring(mark + 1));
    }
    if (link == null) {
      throw element.error("unknown link \"" + id + "\"", Spelling.advice(id, links.keySet()));
    }
    boolean split = link.sharing() == PlatformLink.Sharing.SPLITDUPLEX;
    if (split && !direction.matches("UP|DOWN")) {
      throw element.error(
          "the SPLITDUPLEX link \"" + id + "\" has no direction",
          "add direction=\"UP\" or \"DOWN\"");
    }
    usedLinkIds.add(id);
    return new PlatformLink.Use(link, split && direction.equals("DOWN"));
  }
}
