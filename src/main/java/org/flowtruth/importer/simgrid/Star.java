package org.flowtruth.importer.simgrid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.flowtruth.scenario.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A flat SimGrid cluster: each host has a link of its own, and every route crosses the backbone, if
 * there is one. Connectors then lead from each host's port into the backbone and out of it again.
 */
final class Star {
  private final String id;
  private final Map<String, PlatformLink> hostLinks = new LinkedHashMap<>();
  private final List<String> routers = new ArrayList<>();
  private final Map<String, String> ports = new HashMap<>();
  private @Nullable PlatformLink backbone;
  private String entry = "";
  private String exit = "";

  Star(String id) {
    this.id = id;
  }

  void addHost(String host, PlatformLink link) {
    hostLinks.put(host, link);
  }

  void addRouter(String router) {
    routers.add(router);
  }

  void setBackbone(PlatformLink link) {
    backbone = link;
  }

  void place(PlatformGraph graph) {
    PlatformLink shared = backbone;
    if (shared == null) {
      entry = routers.isEmpty() ? graph.newNode(id + ":switch") : routers.get(0);
      exit = entry;
    } else {
      entry = graph.newNode(shared.id() + ":a");
      exit = graph.newNode(shared.id() + ":b");
      graph.place(shared, entry, exit, false);
    }
    hostLinks.forEach(
        (host, link) -> {
          if (graph.holds(link.id())) {
            throw new InputException(
                link.place(),
                "the link \"" + link.id() + "\" serves a cluster's host and something else",
                "give the host a link of its own");
          }
          ports.put(host, shared == null ? entry : graph.newNode(host + ":port"));
          graph.place(link, host, ports.getOrDefault(host, entry), true);
        });
    routers.forEach(router -> ports.put(router, router));
    for (String member : Stream.concat(hostLinks.keySet().stream(), routers.stream()).toList()) {
      graph.connect(ports.getOrDefault(member, member), entry);
      graph.connect(exit, ports.getOrDefault(member, member));
    }
  }

  Optional<List<String>> path(String from, String to) {
    String fromPort = ports.get(from);
    String toPort = ports.get(to);
    return fromPort == null || toPort == null
        ? Optional.empty()
        : Optional.of(Stream.of(from, fromPort, entry, exit, toPort, to).distinct().toList());
  }
}
