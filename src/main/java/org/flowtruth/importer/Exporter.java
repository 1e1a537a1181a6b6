package org.flowtruth.importer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.flowtruth.format.Numbers;
import org.flowtruth.importer.hpcc.HpccWriter;
import org.flowtruth.importer.simgrid.PlatformWriter;
import org.flowtruth.importer.text.Xml;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Network;
import org.flowtruth.scenario.Scenario;

/** Writes a scenario's network in another tool's format. */
public enum Exporter {
  SIMGRID,
  GRAPHML,
  HPCC;

  /** The text of each file by its name, and what they leave out. */
  public record Result(Map<String, String> files, Notes notes) {}

  public Result write(Scenario scenario) {
    Notes notes = new Notes();
    if (this == HPCC) {
      return new Result(HpccWriter.files(scenario, notes), notes);
    }
    notes.add("left out the flows, queues, TCP settings and measure, which the format lacks");
    return new Result(
        this == SIMGRID
            ? Map.of("platform.xml", PlatformWriter.text(scenario, notes))
            : Map.of("network.graphml", graphMl(scenario)),
        notes);
  }

  private static String graphMl(Scenario scenario) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml.append("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    xml.append(key("name", "graph", "string")).append(key("label", "node", "string"));
    for (String name : List.of("bandwidth_bps", "reverse_bandwidth_bps", "latency_s", "loss")) {
      xml.append(key(name, "edge", "double"));
    }
    xml.append("  <graph edgedefault=\"undirected\">\n    ");
    xml.append(data("name", Xml.escape(scenario.name()))).append('\n');
    // GraphML's ids are tokens, so a name can only be a label.
    Network network = scenario.network();
    for (String node : network.nodes()) {
      xml.append("    <node id=\"n").append(network.node(node)).append("\">");
      xml.append(data("label", Xml.escape(node))).append("</node>\n");
    }
    for (Link link : scenario.links()) {
      xml.append("    <edge source=\"n").append(network.node(link.a()));
      xml.append("\" target=\"n").append(network.node(link.b())).append("\">");
      xml.append(data("bandwidth_bps", Numbers.exact(link.bandwidth().bps())));
      xml.append(data("reverse_bandwidth_bps", Numbers.exact(link.reverseBandwidth().bps())));
      xml.append(data("latency_s", Numbers.exact(link.latency().seconds())));
      xml.append(data("loss", Numbers.exact(link.loss()))).append("</edge>\n");
    }
    return xml.append("  </graph>\n</graphml>\n").toString();
  }

  private static String key(String name, String owner, String type) {
    return String.format(
        Locale.ROOT,
        "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n",
        name,
        owner,
        name,
        type);
  }

  private static String data(String key, String value) {
    return "<data key=\"" + key + "\">" + value + "</data>";
  }
}
