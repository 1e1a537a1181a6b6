package org.flowtruth.importer.simgrid;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.text.Xml;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;

/**
 * Writes a SimGrid platform of one zone. Each link is a route, so that SimGrid finds a way between
 * any two hosts; each flow's path is a bypass, so that SimGrid takes the very links that we do.
 */
public final class PlatformWriter {
  private final Scenario scenario;
  private final Network network;
  private final Notes notes;
  private final StringBuilder xml = new StringBuilder();

  private PlatformWriter(Scenario scenario, Notes notes) {
    this.scenario = scenario;
    this.network = scenario.network();
    this.notes = notes;
  }

  public static String text(Scenario scenario, Notes notes) {
    return new PlatformWriter(scenario, notes).platform();
  }

  private String platform() {
    String zone = scenario.name();
    while (network.node(zone) >= 0) {
      zone += "_";
    }
    xml.append("<?xml version='1.0'?>\n");
    xml.append("<!DOCTYPE platform SYSTEM \"https://simgrid.org/simgrid.dtd\">\n");
    xml.append("<platform version=\"4.1\">\n");
    xml.append("  <zone id=\"").append(Xml.escape(zone)).append("\" routing=\"DijkstraCache\">\n");
    nodes();
    links();
    for (int channel = 0; channel < network.channelCount(); channel++) {
      route("route", " symmetrical=\"NO\"", new int[] {channel});
    }
    bypasses();
    return xml.append("  </zone>\n</platform>\n").toString();
  }

  /** The ends of flows and the leaves are hosts. */
  private void nodes() {
    int[] degree = new int[network.nodes().size()];
    for (int channel = 0; channel < network.channelCount(); channel++) {
      degree[network.node(network.from(channel))]++;
    }
    Set<String> ends = new HashSet<>();
    scenario.flows().forEach(flow -> Collections.addAll(ends, flow.from(), flow.to()));
    for (String node : network.nodes()) {
      boolean host = ends.contains(node) || degree[network.node(node)] == 1;
      xml.append(host ? "    <host id=\"" : "    <router id=\"").append(Xml.escape(node));
      xml.append(host ? "\" speed=\"1Gf\"/>\n" : "\"/>\n");
    }
    notes.add("filled in a speed of 1Gf for every host");
  }

  private void links() {
    for (int channel = 0; channel < network.channelCount(); channel++) {
      Link link = network.link(channel);
      if (channel % 2 == 0 || !isSymmetric(channel)) {
        xml.append("    <link id=\"").append(linkId(channel));
        xml.append("\" bandwidth=\"").append(new Rate(network.capacityBps(channel)));
        xml.append("\" latency=\"").append(link.latency());
        xml.append(isSymmetric(channel) ? "\" sharing_policy=\"SPLITDUPLEX\"/>\n" : "\"/>\n");
      }
      if (link.loss() > 0) {
        notes.add("left out the loss of links", link.a() + " -- " + link.b());
      }
    }
  }

  private void bypasses() {
    Map<List<String>, int[]> paths = new LinkedHashMap<>();
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      int[] earlier = paths.putIfAbsent(List.of(flow.from(), flow.to()), scenario.route(f));
      if (earlier != null && !Arrays.equals(earlier, scenario.route(f))) {
        notes.add("SimGrid has one route for two hosts, so these flows change path", flow.id());
      }
    }
    for (int f = 0; f < scenario.flows().size(); f++) {
      Flow flow = scenario.flows().get(f);
      int[] data = scenario.route(f);
      int[] acks = new int[data.length];
      Arrays.setAll(acks, hop -> Network.reverse(data[data.length - 1 - hop]));
      int[] earlier = paths.putIfAbsent(List.of(flow.to(), flow.from()), acks);
      if (earlier != null && !Arrays.equals(earlier, acks)) {
        notes.add(
            "SimGrid has one route for two hosts, so these flows' ACKs change path", flow.id());
      }
    }
    paths.values().stream()
        .filter(channels -> channels.length > 1)
        .forEach(channels -> route("bypassRoute", "", channels));
  }

  private void route(String tag, String attributes, int[] channels) {
    xml.append("    <").append(tag).append(" src=\"").append(Xml.escape(network.from(channels[0])));
    xml.append("\" dst=\"").append(Xml.escape(network.to(channels[channels.length - 1])));
    xml.append('"').append(attributes).append('>');
    for (int channel : channels) {
      xml.append("<link_ctn id=\"").append(linkId(channel));
      if (isSymmetric(channel)) {
        xml.append("\" direction=\"").append(channel % 2 == 0 ? "UP" : "DOWN");
      }
      xml.append("\"/>");
    }
    xml.append("</").append(tag).append(">\n");
  }

  private boolean isSymmetric(int channel) {
    return network.capacityBps(channel) == network.capacityBps(Network.reverse(channel));
  }

  // An asymmetric link is two links in SimGrid.
  private String linkId(int channel) {
    return "link" + channel / 2 + (isSymmetric(channel) ? "" : channel % 2 == 0 ? "-ab" : "-ba");
  }
}
