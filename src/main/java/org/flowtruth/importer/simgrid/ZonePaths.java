package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flowtruth.importer.graph.ImportedNetwork;

/**
 * SimGrid's hierarchical routing: across the lowest zone that holds both ends, and inside each
 * inner zone to and from its gateway.
 *
 * @param homes the zone of each host and router
 * @param bypasses routes that replace all this for a pair of nodes
 */
record ZonePaths(Map<String, Zone> homes, Map<List<String>, PlatformRoute> bypasses)
    implements ImportedNetwork.Paths {
  @Override
  public Optional<List<String>> between(String from, String to) {
    List<String> path = new ArrayList<>(List.of(from));
    return extend(path, to) ? Optional.of(path) : Optional.empty();
  }

  private boolean extend(List<String> path, String to) {
    String from = path.get(path.size() - 1);
    if (from.equals(to)) {
      return true;
    }
    PlatformRoute bypass = bypasses.get(List.of(from, to));
    if (bypass != null) {
      return append(path, bypass.nodes());
    }
    Zone fromHome = homes.get(from);
    Zone toHome = homes.get(to);
    if (fromHome == null || toHome == null) {
      return false;
    }
    for (Zone zone = fromHome; zone != null; zone = zone.parent()) {
      String fromMember = zone.memberHolding(from, fromHome);
      String toMember = zone.memberHolding(to, toHome);
      if (fromMember != null && toMember != null) {
        Star star = zone.star();
        return star != null
            ? star.path(from, to).map(nodes -> append(path, nodes)).orElse(false)
            : follow(path, zone.between(fromMember, toMember), to);
      }
    }
    return false;
  }

  private boolean follow(List<String> path, List<PlatformRoute> routes, String to) {
    for (PlatformRoute route : routes) {
      if (!extend(path, route.from())) {
        return false;
      }
      append(path, route.nodes());
    }
    return !routes.isEmpty() && extend(path, to);
  }

  private static boolean append(List<String> path, List<String> nodes) {
    return path.addAll(nodes.subList(1, nodes.size()));
  }
}
