package org.flowtruth.hunt.lab;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.flowtruth.format.JsonLine;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.QueueJson;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;

/** Changes to a scenario that leave every remaining flow on its path. */
public final class Edits {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private Edits() {}

  /** The scenario with the chosen flows alone. */
  public static Scenario keepFlows(Scenario scenario, IntPredicate kept) {
    List<Flow> flows = scenario.flows();
    return scenario.withFlows(
        IntStream.range(0, flows.size()).filter(kept).mapToObj(flows::get).toList());
  }

  /** Changes each link, given its index. */
  public static Scenario mapLinks(Scenario scenario, IntFunction<Link> link) {
    List<Link> links = IntStream.range(0, scenario.links().size()).mapToObj(link).toList();
    return rebuilt(scenario, links, scenario.pinnedFlows());
  }

  /** The scenario without the links that no flow crosses. */
  public static Scenario pruned(Scenario scenario) {
    BitSet used =
        FlowPaths.channels(scenario, IntStream.range(0, scenario.flows().size()).boxed().toList());
    List<Link> links =
        IntStream.range(0, scenario.links().size())
            .filter(link -> used.get(2 * link) || used.get(2 * link + 1))
            .mapToObj(scenario.links()::get)
            .toList();
    return rebuilt(scenario, links, scenario.pinnedFlows());
  }

  /** New links and flows; a flow stays pinned only if routing would give it another path. */
  public static Scenario rebuilt(Scenario scenario, List<Link> links, List<Flow> pinned) {
    List<Flow> free = pinned.stream().map(flow -> flow.withPinnedPath(List.of())).toList();
    Scenario routed =
        new Scenario(scenario.name(), scenario.tcp(), links, free, scenario.measure());
    List<Flow> flows = new ArrayList<>();
    for (int f = 0; f < pinned.size(); f++) {
      flows.add(routed.path(f).equals(pinned.get(f).pinnedPath()) ? free.get(f) : pinned.get(f));
    }
    return flows.equals(free) ? routed : routed.withFlows(flows);
  }

  /** The flow pinned to another path, whose ends become its own. */
  public static Flow along(Flow flow, List<String> path) {
    String to = path.get(path.size() - 1);
    return new Flow(
        flow.id(),
        path.get(0),
        to,
        path,
        flow.traffic(),
        flow.count(),
        flow.start(),
        flow.stop(),
        flow.variant());
  }

  /**
   * Adds under one packet time to each link's round trip: a different part for each link and nudge.
   */
  public static Scenario nudged(Scenario scenario, int nudge, double packetSeconds) {
    return mapLinks(
        scenario,
        index -> {
          Link link = scenario.links().get(index);
          double part = (nudge * (index + 1) * GOLDEN_RATIO) % 1;
          double seconds = link.latency().seconds() + part * packetSeconds / 2;
          return link.withLatency(new Time(Math.min(100, Math.ceil(seconds * 1e9) / 1e9)));
        });
  }

  /** Every flow with one congestion control. */
  public static Scenario withVariant(Scenario scenario, Tcp.Variant variant) {
    return scenario
        .withTcp(scenario.tcp().withVariant(variant))
        .withFlows(scenario.flows().stream().map(flow -> flow.withVariant(null)).toList());
  }

  /** A queue of the named type with its default settings. */
  public static QueueDisc queue(String type, int limitPackets) {
    String json = new JsonLine().text("type", type).number("limit", limitPackets).toString();
    return QueueJson.read(JsonValue.parse(json, "queue"));
  }

  public static double rounded(double value, int significantDigits) {
    return BigDecimal.valueOf(value).round(new MathContext(significantDigits)).doubleValue();
  }
}
