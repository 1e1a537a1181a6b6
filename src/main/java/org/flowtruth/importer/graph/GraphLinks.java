package org.flowtruth.importer.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Notes;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;
import org.jgrapht.alg.util.UnionFind;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Graph} into links: fills its gaps, merges its edges, and notes each change. */
public final class GraphLinks {
  private static final double FIBRE_KM_PER_SECOND = 200_000;
  private static final double DEFAULT_BPS = 10e6;
  private static final double DEFAULT_SECONDS = 0.005;

  /** An edge without gaps; if {@code oneWay}, it has said nothing of its reverse direction. */
  private record Part(Link link, boolean oneWay) {}

  /** The value for gaps, and its note. */
  private record Filler(double value, String note) {
    static Filler of(
        String what,
        @Nullable Double given,
        List<Double> known,
        double otherwise,
        Function<Double, Object> unit) {
      List<Double> sorted = known.stream().filter(value -> value > 0).sorted().toList();
      double value =
          given != null
              ? given
              : sorted.isEmpty() ? otherwise : sorted.get((sorted.size() - 1) / 2);
      String origin = sorted.isEmpty() ? "the default" : "the file's median";
      return new Filler(
          value,
          "filled in a "
              + what
              + " of "
              + unit.apply(value)
              + (given != null ? ", from --" + what : ", " + origin + ", for want of --" + what));
    }

    double fill(@Nullable Double known, Edge edge, Notes notes) {
      if (known == null) {
        notes.add(note, ImportedNetwork.label(edge));
      }
      return known == null ? value : known;
    }
  }

  private final Notes notes;

  private GraphLinks(Notes notes) {
    this.notes = notes;
  }

  public static double fibreSeconds(double kilometres) {
    return ImportedNetwork.tidy(kilometres / FIBRE_KM_PER_SECOND, 4);
  }

  public static ImportedNetwork wire(Graph graph, ImportOptions options, Notes notes) {
    GraphLinks maker = new GraphLinks(notes);
    Map<String, String> names = graph.names(notes);
    List<Link> links = maker.links(maker.named(graph, names), options);
    UnionFind<String> pieces = new UnionFind<>(new LinkedHashSet<>(names.values()));
    links.forEach(link -> pieces.union(link.a(), link.b()));
    Map<String, List<String>> members = new LinkedHashMap<>();
    for (String name : names.values()) {
      members.computeIfAbsent(pieces.find(name), key -> new ArrayList<>()).add(name);
    }
    List<String> largest =
        members.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    members.values().stream()
        .filter(piece -> piece.size() == 1)
        .forEach(piece -> notes.add("dropped nodes that have no link", piece.get(0)));
    List<Link> kept = new ArrayList<>();
    for (Link link : links) {
      if (options.flowFile() != null || pieces.inSameSet(link.a(), largest.get(0))) {
        kept.add(link);
      } else {
        notes.add("dropped links outside the largest connected part", link.a() + " -- " + link.b());
      }
    }
    return new ImportedNetwork(
        kept,
        Set.of(),
        largest.stream().filter(name -> !graph.isSwitch(name)).toList(),
        (from, to) -> pieces.inSameSet(from, to) ? Optional.of(List.of()) : Optional.empty());
  }

  /** The edges between names instead of ids, with delays from positions, and without loops. */
  private List<Edge> named(Graph graph, Map<String, String> names) {
    List<Edge> edges = new ArrayList<>();
    for (Edge edge : graph.edges()) {
      String from = Objects.requireNonNull(names.get(edge.from()));
      String to = Objects.requireNonNull(names.get(edge.to()));
      if (from.equals(to)) {
        notes.add("dropped edges from a node to itself", from);
        continue;
      }
      Double seconds = edge.latencySeconds();
      Double kilometres = graph.node(edge.from()).kilometresTo(graph.node(edge.to()));
      if (seconds == null && kilometres != null) {
        seconds = kilometres < 1e-3 ? 0 : fibreSeconds(kilometres);
        notes.add("took a latency from the great circle, at 200,000 km/s", from + " -- " + to);
      }
      edges.add(
          new Edge(
              from,
              to,
              edge.bandwidthBps(),
              edge.reverseBps(),
              seconds,
              edge.loss(),
              edge.directed(),
              edge.place()));
    }
    return edges;
  }

  private List<Link> links(List<Edge> edges, ImportOptions options) {
    Rate rate = options.bandwidth();
    Time time = options.latency();
    List<Double> knownBps =
        edges.stream().map(Edge::bandwidthBps).filter(Objects::nonNull).toList();
    List<Double> knownSeconds =
        edges.stream().map(Edge::latencySeconds).filter(Objects::nonNull).toList();
    Filler bandwidth =
        Filler.of("bandwidth", rate == null ? null : rate.bps(), knownBps, DEFAULT_BPS, Rate::new);
    Filler latency =
        Filler.of(
            "latency",
            time == null ? null : time.seconds(),
            knownSeconds,
            DEFAULT_SECONDS,
            Time::new);
    if (rate != null && knownBps.size() == edges.size()) {
      notes.add("--bandwidth is unused, since the file has no gap; see --max-bandwidth");
    }
    if (time != null && knownSeconds.size() == edges.size()) {
      notes.add("--latency is unused, since the file has no gap");
    }
    Map<List<String>, List<Part>> byPair = new LinkedHashMap<>();
    for (Edge edge : edges) {
      double bps = bandwidth.fill(edge.bandwidthBps(), edge, notes);
      double seconds = latency.fill(edge.latencySeconds(), edge, notes);
      Link link =
          ImportedNetwork.link(
              edge, bps, Objects.requireNonNullElse(edge.reverseBps(), bps), seconds, notes);
      byPair
          .computeIfAbsent(ImportedNetwork.pair(edge.from(), edge.to()), pair -> new ArrayList<>())
          .add(new Part(link, edge.directed() && edge.reverseBps() == null));
    }
    return byPair.values().stream().map(this::merged).toList();
  }

  private Link merged(List<Part> parts) {
    Link first = parts.get(0).link;
    String label = first.a() + " -- " + first.b();
    double[] bps = new double[2];
    int[] edges = new int[2];
    for (Part part : parts) {
      int way = part.link.a().equals(first.a()) ? 0 : 1;
      bps[way] += part.link.bandwidth().bps();
      edges[way]++;
      if (!part.oneWay) {
        bps[1 - way] += part.link.reverseBandwidth().bps();
        edges[1 - way]++;
      }
    }
    if (edges[1] == 0) {
      bps[1] = bps[0];
      notes.add("gave edges that are listed one way the same reverse direction", label);
    }
    if (parts.size() == 1) {
      return first;
    }
    boolean parallel = Math.max(edges[0], edges[1]) > 1;
    notes.add(
        parallel
            ? "merged parallel edges, adding their bandwidths"
            : "merged two directions into one link",
        label);
    double seconds = mean(parts, link -> link.latency().seconds(), "latencies", label);
    double loss = mean(parts, Link::loss, "losses", label);
    try {
      return first
          .withBandwidths(
              new Rate(ImportedNetwork.tidy(bps[0], 15)),
              new Rate(ImportedNetwork.tidy(bps[1], 15)))
          .withLatency(new Time(seconds))
          .withLoss(loss);
    } catch (InputException e) {
      throw e.within("the merged edges " + label);
    }
  }

  private double mean(List<Part> parts, ToDoubleFunction<Link> value, String what, String label) {
    double[] values = parts.stream().map(Part::link).mapToDouble(value).toArray();
    if (Arrays.stream(values).allMatch(each -> each == values[0])) {
      return values[0];
    }
    notes.add("averaged the different " + what + " of merged edges", label);
    return ImportedNetwork.tidy(Arrays.stream(values).sum() / values.length, 12);
  }
}
