package org.flowtruth.generate.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.ObjIntConsumer;
import org.flowtruth.generate.Draws;
import org.flowtruth.generate.Route;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;

/**
 * A network with its hosts, routed as ECMP does: each node picks evenly among its neighbours that
 * are one hop nearer. Link i has the channels 2i and 2i + 1, as in a scenario. For one thread.
 */
public final class HostNetwork {
  /** The path that the network fixes between two hosts, or an empty list. */
  public interface FixedPaths extends BiFunction<String, String, List<String>> {
    FixedPaths NONE = (from, to) -> List.of();
  }

  private final List<Link> links;
  private final FixedPaths fixed;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[] hosts;
  private final boolean[] forwards;
  private final int[] head;
  private final int[][] outgoing;
  private final int[] hops;
  private final int[] nearestFirst;
  private int reached;
  private int sink = -1;

  /** Unless {@code hostsForward}, no path leads through a host. */
  public HostNetwork(
      List<Link> links, List<String> hostNames, boolean hostsForward, FixedPaths fixed) {
    this.links = links;
    this.fixed = fixed;
    head = new int[2 * links.size()];
    for (int i = 0; i < links.size(); i++) {
      head[2 * i + 1] = numbers.computeIfAbsent(links.get(i).a(), this::add);
      head[2 * i] = numbers.computeIfAbsent(links.get(i).b(), this::add);
    }
    int[] degree = new int[names.size()];
    Arrays.stream(head).forEach(node -> degree[node]++);
    outgoing = new int[names.size()][];
    Arrays.setAll(outgoing, node -> new int[degree[node]]);
    for (int channel = head.length - 1; channel >= 0; channel--) {
      outgoing[head[channel ^ 1]][--degree[head[channel ^ 1]]] = channel;
    }
    hosts = hostNames.stream().mapToInt(this::node).filter(node -> node >= 0).toArray();
    forwards = new boolean[names.size()];
    Arrays.fill(forwards, true);
    Arrays.stream(hosts).forEach(host -> forwards[host] = hostsForward);
    hops = new int[names.size()];
    nearestFirst = new int[names.size()];
  }

  private int add(String name) {
    names.add(name);
    return names.size() - 1;
  }

  /** Or -1. */
  int node(String name) {
    return numbers.getOrDefault(name, -1);
  }

  List<String> names() {
    return names;
  }

  List<Link> links() {
    return links;
  }

  int[] hosts() {
    return hosts;
  }

  /** The hosts below each node that is the first neighbour of some. */
  Map<Integer, int[]> racks() {
    Map<Integer, List<Integer>> members = new LinkedHashMap<>();
    for (int host : hosts) {
      members.computeIfAbsent(head[outgoing[host][0]], top -> new ArrayList<>()).add(host);
    }
    Map<Integer, int[]> racks = new LinkedHashMap<>();
    members.forEach((top, list) -> racks.put(top, list.stream().mapToInt(host -> host).toArray()));
    return racks;
  }

  double capacityBps(int channel) {
    Link link = links.get(channel >> 1);
    return ((channel & 1) == 0 ? link.bandwidth() : link.reverseBandwidth()).bps();
  }

  String label(int channel) {
    return names.get(head[channel ^ 1]) + "->" + names.get(head[channel]);
  }

  /** Adds to each channel its share of what the nodes send to one; uses up {@code sent}. */
  void spread(double[] sent, int to, double[] carried) {
    searchFrom(to);
    for (int from = 0; from < sent.length; from++) {
      if (sent[from] > 0) {
        int[] route = fixedRoute(from, to);
        for (int channel : route) {
          carried[channel] += sent[from];
        }
        sent[from] = route.length > 0 ? 0 : sent[from];
      }
    }
    for (int i = reached - 1; i > 0; i--) {
      int node = nearestFirst[i];
      double each = sent[node] == 0 ? 0 : sent[node] / choices(node);
      for (int k = 0; each > 0 && k < outgoing[node].length; k++) {
        int channel = outgoing[node][k];
        if (leadsNearer(node, channel)) {
          carried[channel] += each;
          sent[head[channel]] += each;
        }
      }
    }
  }

  /** The channels of one of the equal paths. Calls for one destination in a row share a search. */
  int[] route(int from, int to, Random random) {
    searchFrom(to);
    int[] route = fixedRoute(from, to);
    if (route.length > 0) {
      return route;
    }
    route = new int[hops[from]];
    for (int node = from, hop = 0; node != to; node = head[route[hop++]]) {
      int skipped = random.nextInt(choices(node));
      for (int channel : outgoing[node]) {
        if (leadsNearer(node, channel) && skipped-- == 0) {
          route[hop] = channel;
          break;
        }
      }
    }
    return route;
  }

  /** The nodes of a route. */
  List<String> path(int[] route) {
    String[] path = new String[route.length + 1];
    path[0] = names.get(head[route[0] ^ 1]);
    for (int hop = 0; hop < route.length; hop++) {
      path[hop + 1] = names.get(head[route[hop]]);
    }
    return List.of(path);
  }

  private int[] fixedRoute(int from, int to) {
    if (hops[from] < 0) {
      throw new InputException(
          "",
          "no path leads from \"" + names.get(from) + "\" to \"" + names.get(to) + "\"",
          "join them by switches, or choose other pairs");
    }
    List<String> path = fixed.apply(names.get(from), names.get(to));
    int[] route = new int[Math.max(0, path.size() - 1)];
    for (int hop = 0; hop < route.length; hop++) {
      int next = node(path.get(hop + 1));
      route[hop] =
          Arrays.stream(outgoing[node(path.get(hop))])
              .filter(c -> head[c] == next)
              .findFirst()
              .orElseThrow();
    }
    return route;
  }

  private boolean leadsNearer(int node, int channel) {
    int next = head[channel];
    return hops[next] == hops[node] - 1 && (forwards[next] || next == sink);
  }

  private int choices(int node) {
    int count = 0;
    for (int channel : outgoing[node]) {
      count += leadsNearer(node, channel) ? 1 : 0;
    }
    return count;
  }

  private void searchFrom(int to) {
    if (to == sink) {
      return;
    }
    sink = to;
    Arrays.fill(hops, -1);
    hops[to] = 0;
    nearestFirst[0] = to;
    reached = 1;
    for (int i = 0; i < reached; i++) {
      int node = nearestFirst[i];
      for (int k = 0; (forwards[node] || node == to) && k < outgoing[node].length; k++) {
        int next = head[outgoing[node][k]];
        if (hops[next] < 0) {
          hops[next] = hops[node] + 1;
          nearestFirst[reached++] = next;
        }
      }
    }
  }

  /** Draws the route of each pair of nodes, with one search for each destination. */
  void routeAll(int[] from, int[] to, Draws draws, ObjIntConsumer<int[]> routes) {
    long[] order = new long[to.length];
    Arrays.setAll(order, f -> (long) to[f] << 32 | f);
    Arrays.sort(order);
    for (long entry : order) {
      int f = (int) entry;
      routes.accept(route(from[f], to[f], draws.stream("path", Integer.toString(f))), f);
    }
  }

  /** Draws a path for each of a list of flows between known nodes. */
  public List<Route> withPaths(List<Route> ends, long seed) {
    Route[] routes = new Route[ends.size()];
    Map<List<String>, List<String>> shared = new HashMap<>();
    routeAll(
        ends.stream().mapToInt(route -> node(route.from())).toArray(),
        ends.stream().mapToInt(route -> node(route.to())).toArray(),
        new Draws(seed),
        (route, f) -> {
          Route old = ends.get(f);
          List<String> path = shared.computeIfAbsent(path(route), nodes -> nodes);
          routes[f] = new Route(old.id(), path.get(0), path.get(route.length), path, old.members());
        });
    return Arrays.asList(routes);
  }
}
