package org.flowtruth.scenario;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A network with its traffic. It is valid and routed, or its constructor has thrown. */
public final class Scenario {
  private final String name;
  private final Tcp tcp;
  private final List<Link> links;
  private final List<Flow> flows;
  private final Measure measure;
  private final Network network;
  private final int[][] routes;

  /** Validates and routes; throws {@link InputException} with a place such as {@code flows[2]}. */
  public Scenario(String name, Tcp tcp, List<Link> links, List<Flow> flows, Measure measure) {
    Limits.name("name", name);
    this.name = name;
    this.tcp = tcp;
    this.links = List.copyOf(links);
    this.flows = List.copyOf(flows);
    this.measure = measure;
    network = new Network(this.links);
    checkFlows();
    routes = new Router(network, this.flows).routes();
  }

  private void checkFlows() {
    if (flows.isEmpty() || flows.size() > Limits.MAX_FLOWS) {
      throw new InputException("flows", flows.size() + " flows", "give 1 to " + Limits.MAX_FLOWS);
    }
    Set<String> ids = new HashSet<>(2 * flows.size());
    boolean anySized = false;
    for (int f = 0; f < flows.size(); f++) {
      Flow flow = flows.get(f);
      if (!ids.add(flow.id())) {
        throw new InputException(
            "flows[" + f + "].id",
            "\"" + flow.id() + "\" is used twice",
            "give each flow its own id");
      }
      anySized |= flow.traffic() instanceof Traffic.Sized;
    }
    if (measure.mode() != Measure.Mode.STEADY && !anySized) {
      throw new InputException(
          "measure.mode",
          Spelling.of(measure.mode()) + " would wait for ever, since no TCP flow has a size",
          "give a flow a size, or use steady");
    }
  }

  public String name() {
    return name;
  }

  public Tcp tcp() {
    return tcp;
  }

  public List<Link> links() {
    return links;
  }

  public List<Flow> flows() {
    return flows;
  }

  public Measure measure() {
    return measure;
  }

  public Network network() {
    return network;
  }

  /** The congestion control of a flow's connections: its own, or else the scenario's. */
  public Tcp.Variant variant(int flow) {
    return Objects.requireNonNullElse(flows.get(flow).variant(), tcp.variant());
  }

  /** The variants that some TCP flow uses. */
  public Set<Tcp.Variant> variants() {
    Set<Tcp.Variant> used = EnumSet.noneOf(Tcp.Variant.class);
    for (int f = 0; f < flows.size(); f++) {
      if (isTcp(f)) {
        used.add(variant(f));
      }
    }
    return used;
  }

  public boolean isTcp(int flow) {
    return !(flows.get(flow).traffic() instanceof Traffic.Udp);
  }

  /** Whether queues may mark a flow's data instead of dropping it. */
  public boolean usesEcn(int flow) {
    return isTcp(flow) && (tcp.ecn() || variant(flow) == Tcp.Variant.DCTCP);
  }

  /** A copy of the channels that a flow's data crosses, in order. ACKs take their reverses. */
  public int[] route(int flow) {
    return routes[flow].clone();
  }

  /** The nodes of {@link #route}, both ends included. */
  public List<String> path(int flow) {
    List<String> path = new ArrayList<>(routes[flow].length + 1);
    path.add(flows.get(flow).from());
    for (int channel : routes[flow]) {
      path.add(network.to(channel));
    }
    return path;
  }

  /** The one-way propagation delay of a flow. */
  public double latencySeconds(int flow) {
    double seconds = 0;
    for (int channel : routes[flow]) {
      seconds += network.latencySeconds(channel);
    }
    return seconds;
  }

  /** The round trip of a full data packet and its ACK on empty links. */
  public double baseRttSeconds(int flow) {
    double seconds = 2 * latencySeconds(flow);
    for (int channel : routes[flow]) {
      seconds +=
          8.0 * tcp.dataPacketBytes() / network.capacityBps(channel)
              + 8.0 * Tcp.HEADER_BYTES / network.capacityBps(Network.reverse(channel));
    }
    return seconds;
  }

  /** The capacity of the slowest channel that a flow's data crosses. */
  public double narrowestBps(int flow) {
    double bps = Double.POSITIVE_INFINITY;
    for (int channel : routes[flow]) {
      bps = Math.min(bps, network.capacityBps(channel));
    }
    return bps;
  }

  /** The flows with their paths pinned, so that a change to the links cannot reroute them. */
  public List<Flow> pinnedFlows() {
    List<Flow> pinned = new ArrayList<>(flows.size());
    for (int f = 0; f < flows.size(); f++) {
      pinned.add(flows.get(f).withPinnedPath(path(f)));
    }
    return pinned;
  }

  public Scenario withName(String newName) {
    return new Scenario(newName, tcp, links, flows, measure);
  }

  public Scenario withTcp(Tcp newTcp) {
    return new Scenario(name, newTcp, links, flows, measure);
  }

  public Scenario withLinks(List<Link> newLinks) {
    return new Scenario(name, tcp, newLinks, flows, measure);
  }

  public Scenario withFlows(List<Flow> newFlows) {
    return new Scenario(name, tcp, links, newFlows, measure);
  }

  public Scenario withMeasure(Measure newMeasure) {
    return new Scenario(name, tcp, links, flows, newMeasure);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenario that
        && name.equals(that.name)
        && tcp.equals(that.tcp)
        && links.equals(that.links)
        && flows.equals(that.flows)
        && measure.equals(that.measure);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, tcp, links, flows, measure);
  }

  @Override
  public String toString() {
    return name + " (" + links.size() + " links, " + flows.size() + " flows)";
  }
}
