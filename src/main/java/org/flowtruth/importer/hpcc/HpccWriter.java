package org.flowtruth.importer.hpcc;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flowtruth.format.CsvWriter;
import org.flowtruth.importer.Notes;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Traffic;

/** Writes a scenario as HPCC's topology and flow list. */
public final class HpccWriter {
  // The priority group and the port that HPCC's own generator gives every flow.
  private static final String PRIORITY_AND_PORT = " 3 100 ";

  private final Scenario scenario;
  private final NodeIds ids;
  private final Notes notes;

  private HpccWriter(Scenario scenario, Notes notes) {
    this.scenario = scenario;
    this.notes = notes;
    ids = new NodeIds(scenario);
  }

  /**
   * Each file's text by its name; throws {@link InputException} for what the format cannot hold.
   */
  public static Map<String, String> files(Scenario scenario, Notes notes) {
    HpccWriter writer = new HpccWriter(scenario, notes);
    Map<String, String> files = new LinkedHashMap<>();
    files.put("topology.txt", writer.topology());
    files.put("flow.txt", writer.flows());
    files.put("nodes.csv", writer.names());
    notes.add("left out the paths, queues, TCP settings and measure, which the format lacks");
    if (writer.ids.areRenumbered()) {
      notes.add("numbered the nodes, as nodes.csv lists");
    }
    return files;
  }

  private String topology() {
    List<String> switches =
        scenario.network().nodes().stream()
            .filter(node -> !ids.isHost(node))
            .map(ids::of)
            .sorted()
            .map(String::valueOf)
            .toList();
    StringBuilder text = new StringBuilder();
    text.append(ids.count() + " " + switches.size() + " " + scenario.links().size() + "\n");
    text.append(String.join(" ", switches)).append('\n');
    for (Link link : scenario.links()) {
      if (!link.bandwidth().equals(link.reverseBandwidth())) {
        throw new InputException(
            link.a() + " -- " + link.b(),
            "the format has one bandwidth for both directions",
            "make the link symmetric");
      }
      text.append(ids.of(link.a()) + " " + ids.of(link.b()) + " " + link.bandwidth() + " ");
      text.append(plain(link.latency().seconds(), 9) + "ns " + plain(link.loss(), 0) + "\n");
    }
    return text.toString();
  }

  // The simulator needs the flows in the order of their starts.
  private String flows() {
    List<Flow> flows = scenario.flows();
    long count = flows.stream().mapToLong(Flow::count).sum();
    if (count > Limits.MAX_FLOWS) {
      throw new InputException(
          "flows", "their " + count + " members would each take a line", "export fewer");
    }
    return IntStream.range(0, flows.size())
        .boxed()
        .sorted(Comparator.comparingDouble(f -> flows.get(f).start().seconds()))
        .map(f -> line(f).repeat(flows.get(f).count()))
        .collect(Collectors.joining("", count + "\n", ""));
  }

  private String line(int f) {
    Flow flow = scenario.flows().get(f);
    if (!flow.traffic().kind().equals("tcp") || flow.stop() != null) {
      throw new InputException(
          "flows[" + f + "]",
          "the format has no " + (flow.stop() != null ? "stop" : flow.traffic().kind() + " flows"),
          "keep to TCP flows that are sized or endless");
    }
    List<String> path = scenario.path(f);
    for (String node : path.subList(1, path.size() - 1)) {
      if (ids.isHost(node)) {
        throw new InputException(
            "flows[" + f + "]",
            "it passes \"" + node + "\", where a flow ends, and the format's hosts do not forward",
            "end flows only at nodes that no flow passes");
      }
    }
    if (flow.count() > 1) {
      notes.add("wrote a line for each member", flow.id());
    }
    double bytes =
        flow.traffic() instanceof Traffic.Sized sized
            ? sized.size().bytes()
            : FlowList.ENDLESS_BYTES;
    return ids.of(flow.from())
        + " "
        + ids.of(flow.to())
        + PRIORITY_AND_PORT
        + (long) bytes
        + " "
        + plain(flow.start().seconds(), 0)
        + "\n";
  }

  private String names() {
    StringWriter text = new StringWriter();
    CsvWriter table = new CsvWriter(new PrintWriter(text), List.of("id", "node"));
    scenario.network().nodes().stream()
        .sorted(Comparator.comparingInt(ids::of))
        .forEach(node -> table.row(List.of(ids.of(node), node)));
    return text.toString();
  }

  private static String plain(double value, int powerOfTen) {
    return BigDecimal.valueOf(value)
        .movePointRight(powerOfTen)
        .stripTrailingZeros()
        .toPlainString();
  }
}
