package org.flowtruth.importer.lines;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flowtruth.format.Numbers;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.Notes;
import org.flowtruth.importer.graph.Edge;
import org.flowtruth.importer.graph.Graph;
import org.flowtruth.importer.graph.GraphLinks;
import org.flowtruth.importer.text.NamedQuantity;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;

/** BRITE, Inet and Rocketfuel: lines of fields between white space. */
public final class LineFormats {
  private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");
  private static final Pattern BRITE_SECTION =
      Pattern.compile("(?i)(Nodes|Edges) ?: ?\\( ?(\\d{1,9}) ?\\) ?:?");

  /** A line that is neither blank nor a comment. */
  public record Line(List<String> fields, String place) {
    Line needing(int least, int most, String layout) {
      if (fields.size() < least || fields.size() > most) {
        throw new InputException(place, "this line has " + fields.size() + " fields", layout);
      }
      return this;
    }

    double number(int index) {
      return parsed(() -> NamedQuantity.number(fields.get(index)));
    }

    double bps(int index, String unit) {
      return parsed(() -> Rate.parse(Numbers.exact(number(index)) + unit).bps());
    }

    double seconds(int index, String unit) {
      return parsed(() -> Time.parse(Numbers.exact(number(index)) + unit).seconds());
    }

    private double parsed(Supplier<Double> parser) {
      try {
        return parser.get();
      } catch (InputException e) {
        throw e.at(place);
      }
    }
  }

  private LineFormats() {}

  public static Iterable<Line> lines(String text, String source) {
    return () -> {
      int[] number = {0};
      return text.lines()
          .map(
              line ->
                  new Line(
                      SPACE.splitAsStream(line.trim()).filter(f -> !f.isEmpty()).toList(),
                      source + ":" + ++number[0]))
          .filter(line -> !line.fields.isEmpty() && !line.fields.get(0).startsWith("#"))
          .iterator();
    };
  }

  /** Delays are in milliseconds and bandwidths in Mbit/s; -1 is a gap. */
  public static Graph brite(String text, String source) {
    Graph graph = new Graph();
    Map<String, Integer> missing = new TreeMap<>();
    String section = "";
    for (Line line : lines(text, source)) {
      Matcher heading = BRITE_SECTION.matcher(String.join(" ", line.fields));
      if (heading.matches()) {
        section = heading.group(1).toLowerCase(Locale.ROOT);
        missing.merge(section, Integer.valueOf(heading.group(2)), Integer::sum);
      } else if (section.equals("nodes")) {
        graph.addNode(line.fields.get(0), Graph.Node.PLAIN, line.place);
        missing.merge(section, -1, Integer::sum);
      } else if (section.equals("edges")) {
        List<String> fields =
            line.needing(8, 11, "write id, from, to, length, delay, bandwidth and both ASes")
                .fields;
        graph.addEdge(
            new Edge(
                fields.get(1),
                fields.get(2),
                line.number(5) == -1 ? null : line.bps(5, "Mbps"),
                null,
                line.number(4) == -1 ? null : line.seconds(4, "ms"),
                0,
                fields.get(fields.size() - 1).equals("D"),
                line.place));
        missing.merge(section, -1, Integer::sum);
      }
    }
    missing.forEach((what, count) -> checkCount(source, what, count));
    return graph;
  }

  /** The counts, then {@code id x y} for each node, then {@code from to distance} for each link. */
  public static Graph inet(String text, String source, ImportOptions options, Notes notes) {
    Graph graph = new Graph();
    Iterator<Line> lines = lines(text, source).iterator();
    if (!lines.hasNext()) {
      return graph;
    }
    Line counts = lines.next().needing(2, 2, "begin with the numbers of nodes and of links");
    long nodes = (long) counts.number(0);
    for (; nodes > 0 && lines.hasNext(); nodes--) {
      Line line = lines.next().needing(3, 3, "write a node's id, x and y");
      graph.addNode(line.fields.get(0), Graph.Node.PLAIN, line.place);
    }
    checkCount(source, "nodes", nodes);
    while (lines.hasNext()) {
      Line line = lines.next().needing(3, 3, "write a link's two nodes and its weight");
      Double seconds = options.latency() == null ? GraphLinks.fibreSeconds(line.number(2)) : null;
      graph.addEdge(
          new Edge(
              line.fields.get(0), line.fields.get(1), null, null, seconds, 0, false, line.place));
    }
    checkCount(source, "links", (long) counts.number(1) - graph.edges().size());
    if (options.latency() == null) {
      notes.add("Inet's weights have no unit: took each as km of fibre (--latency replaces them)");
    }
    return graph;
  }

  /** {@code from to milliseconds}, once in each direction. */
  public static Graph rocketfuel(String text, String source, Notes notes) {
    Graph graph = new Graph();
    for (Line line : lines(text, source)) {
      List<String> fields = line.needing(3, 3, "write two routers and a latency in ms").fields;
      graph.addEdgeAndEnds(
          new Edge(
              fields.get(0),
              fields.get(1),
              null,
              null,
              line.seconds(2, "ms"),
              0,
              true,
              line.place));
    }
    notes.add("took the third field as milliseconds, as in latencies.intra (not weights.intra)");
    return graph;
  }

  private static void checkCount(String source, String what, long missing) {
    if (missing != 0) {
      throw new InputException(
          source,
          "it has "
              + Math.abs(missing)
              + (missing > 0 ? " fewer " : " more ")
              + what
              + " than it announces",
          "check that the file is whole");
    }
  }
}
