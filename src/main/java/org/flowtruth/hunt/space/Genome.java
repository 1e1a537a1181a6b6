package org.flowtruth.hunt.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.flowtruth.hunt.lab.Edits;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.Link;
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
  private static final int HEAD_GENES = 5;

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
        HEAD_GENES
            + LINK_GENES * (int) space.links.max()
            + flowGenes(space) * (int) space.flows.max();
    double[] genes = new double[length];
    Arrays.setAll(genes, gene -> random.nextDouble());
    return new Genome(space, genes, space.directions == Space.Directions.ONE_WAY);
  }

  /** The same with no link crossed both ways, which its mutants inherit. */
  public Genome oneWay() {
    return new Genome(space, genes, true);
  }

  /** A neighbour: a few of the genes in use are nudged, drawn anew or pushed to a bound. */
  public Genome mutant(RandomGenerator random) {
    double[] changed = genes.clone();
    int linkGenes = HEAD_GENES + LINK_GENES * linkCount();
    int inUse = linkGenes + flowGenes(space) * flowCount();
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
    } while (random.nextInt(3) > 0);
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
            case STAR -> 0;
            case TREE -> index(link + 1, genes[linkGene(link) + PARENT]);
          };
      links.add(link(parent, (link + 1) % nodes, linkGene(link)));
    }
    List<Flow> flows = new ArrayList<>();
    for (int flow = 0; flow < flowCount(); flow++) {
      flows.add(flow("f" + (flow + 1), nodes, flowGene(flow)));
    }
    Tcp tcp =
        space
            .tcp
            .withVariant(pick(space.variants, genes[VARIANT]))
            .withMaxWindow(new Size(space.maxWindowBytes.at(genes[WINDOW])));
    Scenario scenario = new Scenario("hunt", tcp, links, flows, space.measure);
    return oneWay ? OneWay.of(scenario) : scenario;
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

  private Flow flow(String id, int nodes, int at) {
    int from = index(nodes, genes[at + FROM]);
    int to = index(nodes - 1, genes[at + TO]);
    Range sizeBytes = space.sizeBytes;
    Traffic traffic =
        sizeBytes == null
            ? Traffic.ENDLESS
            : new Traffic.Sized(new Size(sizeBytes.at(genes[at + SIZE])));
    return Flow.of(id, node(from), node(to < from ? to : to + 1), traffic)
        .withCount(space.count.wholeAt(genes[at + COUNT]))
        .withVariant(space.mixed ? pick(space.variants, genes[at + OWN_VARIANT]) : null);
  }

  private static int flowGenes(Space space) {
    return space.mixed ? OWN_VARIANT + 1 : OWN_VARIANT;
  }

  private int linkCount() {
    return space.links.wholeAt(genes[LINKS]);
  }

  private int flowCount() {
    return space.flows.wholeAt(genes[FLOWS]);
  }

  private static int linkGene(int link) {
    return HEAD_GENES + LINK_GENES * link;
  }

  private int flowGene(int flow) {
    return linkGene((int) space.links.max()) + flowGenes(space) * flow;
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
