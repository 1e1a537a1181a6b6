package org.flowtruth.generate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flowtruth.generate.workload.HostNetwork;
import org.flowtruth.generate.workload.Workload;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;

/** A network and its routes while a {@link Topology} draws them. */
final class Sketch {
  private final Draws draws;
  private final CommonParameters common;
  private final Impairments impairments;
  private final List<Link> links = new ArrayList<>();
  private final List<Route> routes = new ArrayList<>();
  private List<String> hosts = List.of();

  Sketch(long seed, CommonParameters common, Impairments impairments) {
    this.draws = new Draws(seed);
    this.common = common;
    this.impairments = impairments;
  }

  Draws draws() {
    return draws;
  }

  void link(String a, String b, LinkClass kind) {
    link(a, b, kind, common.queue());
  }

  void link(String a, String b, LinkClass kind, QueueDisc queue) {
    String name = a + " " + b;
    links.add(impairments.applyTo(drawn(a, b, name, kind, queue), name, draws));
  }

  /** A link that only attaches a host, and so is never lossy or asymmetric. */
  void accessLink(String a, String b, LinkClass kind) {
    accessLink(a, b, kind, common.queue());
  }

  void accessLink(String a, String b, LinkClass kind, QueueDisc queue) {
    links.add(drawn(a, b, a + " " + b, kind, queue));
  }

  private Link drawn(String a, String b, String name, LinkClass kind, QueueDisc queue) {
    return Link.of(
        a,
        b,
        new Rate(kind.bandwidthBps().at(draws.uniform("bandwidth", name))),
        new Time(kind.latencySeconds().at(draws.uniform("latency", name))),
        queue);
  }

  void route(Route route) {
    routes.add(route);
  }

  /** The nodes that a workload may join; without them it keeps to the routes. */
  void hosts(List<String> ends) {
    hosts = ends;
  }

  void randomRoutes(List<String> ends, int count) {
    hosts(ends);
    routes.addAll(Route.random(ends, count, draws.seed()));
  }

  /** Routes between two routers, each from and to a host of its own. */
  void hostRoutes(String prefix, int count, String from, String to, LinkClass access) {
    for (int f = 0; f < count; f++) {
      String id = prefix + f;
      accessLink(id + "-src", from, access);
      accessLink(to, id + "-dst", access);
      route(Route.of(id, id + "-src", id + "-dst"));
    }
  }

  Scenario scenario(String name, Consumer<String> notes) {
    Workload workload = common.workload();
    if (workload == null) {
      return common.scenario(name, links, common.flows(routes, draws.seed()));
    }
    List<Route> own = workload.usesOwnPairs(!hosts.isEmpty()) ? routes : List.of();
    if (own.isEmpty()) {
      common.refuseOwnFlows();
    }
    Map<List<String>, List<String>> pinned = new HashMap<>();
    own.stream()
        .filter(route -> !route.path().isEmpty())
        .forEach(route -> pinned.putIfAbsent(List.of(route.from(), route.to()), route.path()));
    HostNetwork network =
        new HostNetwork(
            links,
            hosts.isEmpty() ? Route.ends(routes) : hosts,
            true,
            pinned.isEmpty()
                ? HostNetwork.FixedPaths.NONE
                : (from, to) -> pinned.getOrDefault(List.of(from, to), List.of()));
    try {
      return common.scenario(name, links, workload.flows(network, own, draws.seed(), notes));
    } catch (InputException e) {
      throw e.at("workload");
    }
  }

  static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }
}
