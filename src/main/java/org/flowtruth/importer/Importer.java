package org.flowtruth.importer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Numbers;
import org.flowtruth.format.TextFiles;
import org.flowtruth.generate.CommonParameters;
import org.flowtruth.generate.Route;
import org.flowtruth.generate.workload.HostNetwork;
import org.flowtruth.generate.workload.Workload;
import org.flowtruth.importer.attributed.AttributedGraphs;
import org.flowtruth.importer.attributed.Gml;
import org.flowtruth.importer.csv.EdgeList;
import org.flowtruth.importer.graph.Demand;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.importer.graph.GraphLinks;
import org.flowtruth.importer.graph.ImportedNetwork;
import org.flowtruth.importer.hpcc.TopologyFile;
import org.flowtruth.importer.lines.LineFormats;
import org.flowtruth.importer.parsimon.ParsimonJson;
import org.flowtruth.importer.simgrid.PlatformReader;
import org.flowtruth.importer.text.Decoding;
import org.flowtruth.importer.text.Xml;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/** Makes a scenario of a topology file; docs/import.md describes the formats. */
public final class Importer {
  private static final int MOST_UNROUTED_DRAWS = 10_000;
  private static final double CONNECTOR_SPEEDUP = 100;
  private static final double FASTEST_CONNECTOR_BPS = 1e14;
  private static final Time CONNECTOR_LATENCY = new Time(1e-9);

  /** The scenario, and all that was done to the file to get it. */
  public record Result(Scenario scenario, TopologyFormat format, Notes notes) {}

  private final String source;
  private final ImportOptions options;
  private final Notes notes = new Notes();

  private Importer(String source, ImportOptions options) {
    this.source = source;
    this.options = options;
  }

  /** Throws {@link InputException} for a file that is faulty or cannot be represented. */
  public static Result read(Path file, ImportOptions options) {
    Importer importer = new Importer(file.toString(), options);
    String text = Decoding.text(TextFiles.readBytes(file), importer.notes);
    TopologyFormat format =
        Objects.requireNonNullElseGet(
            options.format(), () -> TopologyFormat.detect(text, file.toString()));
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Scenario scenario =
        importer.scenario(name, importer.wiring(format, text), format.isDatacentre());
    return new Result(scenario, format, importer.notes);
  }

  private ImportedNetwork wiring(TopologyFormat format, String text) {
    return switch (format) {
      case SIMGRID -> PlatformReader.read(Xml.parse(text, source), options, notes);
      case GRAPHML -> wire(AttributedGraphs.graphMl(Xml.parse(text, source), options, notes));
      case GML -> wire(AttributedGraphs.gml(Gml.parse(text, source), options, notes));
      case BRITE -> wire(LineFormats.brite(text, source));
      case ROCKETFUEL -> wire(LineFormats.rocketfuel(text, source, notes));
      case INET -> wire(LineFormats.inet(text, source, options, notes));
      case HPCC -> wire(TopologyFile.read(text, source, notes));
      case PARSIMON -> wire(ParsimonJson.topology(JsonValue.parse(text, source)));
      case CSV -> wire(EdgeList.read(text, source, options, notes));
    };
  }

  private ImportedNetwork wire(Graph graph) {
    return GraphLinks.wire(graph, options, notes);
  }

  private Scenario scenario(String name, ImportedNetwork wiring, boolean datacentre) {
    if (wiring.links().isEmpty()) {
      throw new InputException(source, "it holds no link between two nodes", "add one");
    }
    List<Demand> named = NamedFlows.read(options, wiring.nodes(), notes);
    boolean listed = options.flowList() != null;
    boolean transfers =
        listed && named.stream().anyMatch(demand -> demand.traffic() instanceof Traffic.Sized);
    CommonParameters common = CommonParameters.parse(options.assignments(), datacentre, transfers);
    if (datacentre && !(common.isGiven("tcp") && common.isGiven("queue"))) {
      notes.add("the file names no TCP or queues, so their defaults are those of leaf-spine");
    }
    try {
      List<Link> links = links(wiring, common.queue());
      HostNetwork network =
          new HostNetwork(
              links,
              wiring.hosts(),
              !datacentre,
              (from, to) -> routed(Demand.of(Route.of("f", from, to), ""), wiring).path());
      Workload workload = common.workload();
      if (workload != null) {
        return common.scenario(name, links, arrivals(workload, network, named, wiring));
      }
      List<Demand> demands = named.isEmpty() ? randomDemands(wiring) : named;
      List<Route> routes = demands.stream().map(demand -> routed(demand, wiring)).toList();
      if (datacentre || listed) {
        notes.add("drew each flow's path among the equal ones, from --seed");
        routes = network.withPaths(routes, options.seed());
      }
      List<Flow> flows = new ArrayList<>(common.flows(routes, options.seed()));
      for (int f = 0; f < demands.size(); f++) {
        flows.set(f, demands.get(f).applyTo(flows.get(f)));
      }
      Scenario scenario = common.scenario(name, links, flows);
      return listed ? NamedFlows.timed(scenario, common, notes) : scenario;
    } catch (InputException e) {
      boolean placed =
          e.place().startsWith(options.flowFile() + ":") || e.place().startsWith(source);
      throw placed ? e : e.within(source);
    }
  }

  private List<Flow> arrivals(
      Workload workload, HostNetwork network, List<Demand> named, ImportedNetwork wiring) {
    if (!named.isEmpty() && !workload.usesOwnPairs(true)) {
      throw new InputException(
          "workload",
          "it would replace the flows of " + options.flowFile(),
          "give one of the two, or keep their pairs with workload.pattern=own");
    }
    List<Demand> own =
        !workload.usesOwnPairs(true) ? List.of() : named.isEmpty() ? randomDemands(wiring) : named;
    return workload.flows(
        network, own.stream().map(Demand::route).toList(), options.seed(), notes::add);
  }

  private List<Demand> randomDemands(ImportedNetwork wiring) {
    if (wiring.hosts().size() < 2) {
      throw new InputException(source, "it has no two hosts for a flow to join", "add hosts");
    }
    Function<String, Route> draw = Route.randomPairs(wiring.hosts(), options.seed());
    List<Demand> demands = new ArrayList<>();
    int unrouted = 0;
    while (demands.size() < options.flows()) {
      Route route = draw.apply("f" + demands.size());
      Optional<List<String>> path = wiring.paths().between(route.from(), route.to());
      if (path.isPresent()) {
        demands.add(Demand.of(along(route, path.get()), source));
        unrouted = 0;
      } else if (++unrouted < MOST_UNROUTED_DRAWS) {
        notes.add("drew again for hosts that no route joins", route.from() + "->" + route.to());
      } else {
        throw new InputException(
            source, "hardly any two hosts have a route", "add routes, or name flows with --matrix");
      }
    }
    return demands;
  }

  private static Route along(Route route, List<String> path) {
    return new Route(route.id(), route.from(), route.to(), path, route.members());
  }

  private static Route routed(Demand demand, ImportedNetwork wiring) {
    Route route = demand.route();
    String ends = "from \"" + route.from() + "\" to \"" + route.to() + "\"";
    List<String> path =
        !route.path().isEmpty()
            ? route.path()
            : wiring
                .paths()
                .between(route.from(), route.to())
                .orElseThrow(
                    () ->
                        new InputException(
                            demand.place(), "no route leads " + ends, "add one, or drop the flow"));
    if (new HashSet<>(path).size() < path.size()) {
      throw new InputException(
          demand.place(),
          "the route " + ends + " passes a link or node twice, which cannot be represented",
          "mend the route, or name other flows with --matrix");
    }
    return along(route, path);
  }

  private List<Link> links(ImportedNetwork wiring, QueueDisc queue) {
    if (options.bandwidthScale() != 1) {
      notes.add("multiplied every bandwidth by " + Numbers.exact(options.bandwidthScale()));
    }

    List<Link> links = new ArrayList<>();
    double fastestBps = 0;
    for (Link link : wiring.links()) {
      Rate forward = scaled(link.bandwidth(), link);
      Rate reverse = scaled(link.reverseBandwidth(), link);
      links.add(link.withBandwidths(forward, reverse).withQueue(queue));
      fastestBps = Math.max(fastestBps, Math.max(forward.bps(), reverse.bps()));
    }
    Rate fast =
        new Rate(
            Math.min(
                FASTEST_CONNECTOR_BPS, ImportedNetwork.tidy(CONNECTOR_SPEEDUP * fastestBps, 12)));
    for (List<String> pair : wiring.connectors()) {
      links.add(Link.of(pair.get(0), pair.get(1), fast, CONNECTOR_LATENCY, queue));
      notes.add(
          "added connectors of " + fast + " and " + CONNECTOR_LATENCY, String.join(" -- ", pair));
    }
    return links;
  }

  private Rate scaled(Rate rate, Link link) {
    double scale = options.bandwidthScale();
    double bps = scale == 1 ? rate.bps() : ImportedNetwork.tidy(rate.bps() * scale, 12);
    Rate most = options.maxBandwidth();
    if (most != null && bps > most.bps()) {
      notes.add("capped a bandwidth at " + most, link.a() + " -- " + link.b());
      return most;
    }
    return new Rate(bps);
  }
}
