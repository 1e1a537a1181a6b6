package org.flowtruth.hunt.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.generate.workload.HostNetwork;
import org.flowtruth.generate.workload.Workload;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.hunt.lab.FlowPaths;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Measure;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Scenario;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Spelling;
import org.flowtruth.scenario.Tcp;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;

/**
 * A scenario of a space as numbers from 0 to 1, so that any change to them gives another scenario
 * of that space. Immutable.
 */
public final class Genome {
  private static final int TOPOLOGY = 0;
  private static final int LINKS = 1;
  private static final int FLOWS = 2;
  private static final int VARIANT = 3;
  private static final int WINDOW = 4;
  private static final int DIRECTIONS = 5;
  private static final int WORKLOAD = 6;
  private static final int WORKLOAD_LOAD = 7;
  private static final int WORKLOAD_SEED = 8;
  private static final int HEAD_GENES = 9;

  private static final int PARENT = 0;
  private static final int BANDWIDTH = 1;
  private static final int ASYMMETRIC = 2;
  private static final int REVERSE_BANDWIDTH = 3;
  private static final int LATENCY = 4;
  private static final int LOSS = 5;
  private static final int QUEUE = 6;
  private static final int LIMIT = 7;
  private static final int LINK_GENES = 8;

  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int COUNT = 2;
  private static final int SIZE = 3;
  private static final int OWN_VARIANT = 4;
  private static final int KIND = 5;
  private static final int LOAD = 6;
  private static final int FLOW_GENES = 7;

  private final Space space;
  private final double[] genes;
  private final boolean oneWay;

  private Genome(Space space, double[] genes, boolean oneWay) {
    this.space = space;
    this.genes = genes;
    this.oneWay = oneWay;
  }

  /** A uniform draw. */
  public static Genome random(Space space, RandomGenerator random) {
    int length =
        HEAD_GENES + LINK_GENES * (int) space.links.max() + FLOW_GENES * (int) space.flows.max();
    double[] genes = new double[length];
    Arrays.setAll(genes, gene -> random.nextDouble());
    return new Genome(space, genes, false);
  }

  /** The same with no link crossed both ways, which its mutants inherit. */
  public Genome oneWay() {
    return new Genome(space, genes, true);
  }

  /** The same with half of its genes at a bound, where a model's assumptions tend to break. */
  public Genome cornered() {
    double[] stretched =
        Arrays.stream(genes).map(gene -> Math.max(0, Math.min(1, 2 * gene - 0.5))).toArray();
    return new Genome(space, stretched, oneWay);
  }

  /** A neighbour: a few of the genes in use are nudged, drawn anew or pushed to a bound. */
  public Genome mutant(RandomGenerator random) {
    double[] changed = genes.clone();
    int linkGenes = HEAD_GENES + LINK_GENES * linkCount();
    int inUse = linkGenes + (space.workloads.isEmpty() ? FLOW_GENES * flowCount() : 0);
    do {
      int gene = random.nextInt(inUse);
      gene = gene < linkGenes ? gene : flowGene(0) + gene - linkGenes;
      double value =
          switch (random.nextInt(3)) {
            case 0 -> changed[gene] + random.nextDouble(-0.3, 0.3);
            case 1 -> random.nextDouble();
            default -> random.nextInt(2);
          };
      changed[gene] = Math.max(0, Math.min(1, value));
    } while (random.nextInt(4) > 0);
    return new Genome(space, changed, oneWay);
  }

  public Scenario scenario() {
    Space.Topology topology = pick(space.topologies, genes[TOPOLOGY]);
    int linkCount = linkCount();
    boolean ring = topology == Space.Topology.RING && linkCount >= 3;
    int nodes = ring ? linkCount : linkCount + 1;
    List<Link> links = new ArrayList<>();
    for (int link = 0; link < linkCount; link++) {
      int parent =
          switch (topology) {
            case CHAIN, RING -> link;
            case STAR, RACK -> 0;
            case TREE -> index(link + 1, genes[linkGene(link) + PARENT]);
          };
      links.add(link(parent, (link + 1) % nodes, linkGene(link)));
    }
    int firstHost = topology == Space.Topology.RACK && linkCount > 1 ? 1 : 0;
    List<String> hosts = IntStream.range(firstHost, nodes).mapToObj(Genome::node).toList();
    Tcp tcp =
        space
            .tcp
            .withVariant(pick(space.variants, genes[VARIANT]))
            .withMaxWindow(new Size(space.maxWindowBytes.at(genes[WINDOW])));
    if (!space.workloads.isEmpty()) {
      return new Scenario("hunt", tcp, links, workload(links, hosts), space.measure);
    }
    Space.Directions directions = pick(space.directions, genes[DIRECTIONS]);
    List<Flow> flows = new ArrayList<>();
    for (int flow = 0; flow < flowCount(); flow++) {
      flows.add(flow(flow, hosts, directions == Space.Directions.INCAST));
    }
    Scenario scenario = new Scenario("hunt", tcp, links, flows, space.measure);
    return withKinds(
        oneWay || directions == Space.Directions.ONE_WAY ? OneWay.of(scenario) : scenario);
  }

  private List<Flow> workload(List<Link> links, List<String> hosts) {
    JsonValue json = pick(space.workloads, genes[WORKLOAD]);
    // One of incasts alone has no load.
    if (json.get("flows", JsonValue::asDouble, 1.0) > 0) {
      json =
          json.with(
              "load",
              JsonValue.parse(Double.toString(space.load.at(genes[WORKLOAD_LOAD])), "load"));
    }
    HostNetwork network = new HostNetwork(links, hosts, true, HostNetwork.FixedPaths.NONE);
    return new Workload(json)
        .flows(network, List.of(), index(1 << 20, genes[WORKLOAD_SEED]), note -> {});
  }

  /** Last, as a load is a share of the narrowest link on the flow's path. */
  private Scenario withKinds(Scenario scenario) {
    List<Flow> flows = new ArrayList<>();
    for (Flow flow : scenario.flows()) {
      int f = flows.size();
      int at = flowGene(f);
      boolean endsTheRun = f == 0 && space.measure.mode() != Measure.Mode.STEADY;
      Traffics.Kind kind = endsTheRun ? Traffics.Kind.TCP : pick(space.kinds, genes[at + KIND]);
      double capacityBps = scenario.network().capacityBps(FlowPaths.narrowest(scenario, f));
      double offeredBps = space.load.at(genes[at + LOAD]) * capacityBps / flow.count();
      flows.add(flow.withTraffic(Traffics.of(space, kind, genes[at + SIZE], offeredBps)));
    }
    return flows.equals(scenario.flows()) ? scenario : scenario.withFlows(flows);
  }

  private Link link(int a, int b, int at) {
    Rate bandwidth = new Rate(space.bandwidthBps.at(genes[at + BANDWIDTH]));
    boolean asymmetric = space.asymmetric && genes[at + ASYMMETRIC] >= 0.5;
    return new Link(
        node(a),
        node(b),
        bandwidth,
        asymmetric ? new Rate(space.bandwidthBps.at(genes[at + REVERSE_BANDWIDTH])) : bandwidth,
        new Time(space.latencySeconds.at(genes[at + LATENCY])),
        space.loss.at(genes[at + LOSS]),
        Edits.queue(
            Spelling.of(pick(space.queues, genes[at + QUEUE])),
            (int) Math.rint(space.queuePackets.at(genes[at + LIMIT]))));
  }

  private Flow flow(int flow, List<String> hosts, boolean incast) {
    int at = flowGene(flow);
    int to = index(hosts.size(), genes[flowGene(incast ? 0 : flow) + TO]);
    int from = index(hosts.size() - 1, genes[at + FROM]);
    Traffic traffic = Traffics.of(space, Traffics.Kind.TCP, genes[at + SIZE], 1);
    return Flow.of("f" + (flow + 1), hosts.get(from < to ? from : from + 1), hosts.get(to), traffic)
        .withCount(space.count.wholeAt(genes[at + COUNT]))
        .withVariant(space.mixed ? pick(space.variants, genes[at + OWN_VARIANT]) : null);
  }

  private int linkCount() {
    boolean rack = pick(space.topologies, genes[TOPOLOGY]) == Space.Topology.RACK;
    return Math.min(
        (int) space.links.max(), Math.max(rack ? 2 : 1, space.links.wholeAt(genes[LINKS])));
  }

  private int flowCount() {
    return space.flows.wholeAt(genes[FLOWS]);
  }

  private static int linkGene(int link) {
    return HEAD_GENES + LINK_GENES * link;
  }

  private int flowGene(int flow) {
    return linkGene((int) space.links.max()) + FLOW_GENES * flow;
  }

  private static String node(int index) {
    return "n" + index;
  }

  private static int index(int count, double gene) {
    return Math.min(count - 1, (int) (gene * count));
  }

  private static <T> T pick(List<T> choices, double gene) {
    return choices.get(index(choices.size(), gene));
  }
}
