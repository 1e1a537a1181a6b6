package org.flowtruth.importer.hpcc;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;

/**
 * The numbers of a scenario's nodes in these files: their names if all are numbers, and else the
 * hosts and then the switches, as the links first name them. A host is a leaf, or a flow's end.
 */
final class NodeIds {
  private final Set<String> hosts = new HashSet<>();
  private final Map<String, Integer> ids = new HashMap<>();
  private final boolean renumbered;

  NodeIds(Scenario scenario) {
    Map<String, Integer> degrees = new HashMap<>();
    for (Link link : scenario.links()) {
      degrees.merge(link.a(), 1, Integer::sum);
      degrees.merge(link.b(), 1, Integer::sum);
    }
    List<String> nodes = scenario.network().nodes();
    nodes.stream().filter(node -> degrees.getOrDefault(node, 0) == 1).forEach(hosts::add);
    scenario.flows().forEach(flow -> hosts.addAll(List.of(flow.from(), flow.to())));
    renumbered = !nodes.stream().allMatch(node -> node.matches("0|[1-9]\\d{0,5}"));
    for (boolean host : new boolean[] {true, false}) {
      for (String node : nodes) {
        if (isHost(node) == host) {
          ids.put(node, renumbered ? ids.size() : Integer.parseInt(node));
        }
      }
    }
  }

  boolean isHost(String node) {
    return hosts.contains(node);
  }

  boolean areRenumbered() {
    return renumbered;
  }

  int of(String node) {
    return Objects.requireNonNull(ids.get(node));
  }

  int count() {
    return Collections.max(ids.values()) + 1;
  }
}
