package org.flowtruth.importer.graph;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flowtruth.format.Numbers;
import org.flowtruth.importer.Notes;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Link;
import org.flowtruth.scenario.QueueDisc;
import org.flowtruth.scenario.Rate;
import org.flowtruth.scenario.Time;

/**
 * An imported network, before it has flows.
 *
 * @param connectors pairs of nodes that are joined with no delay or limit to speak of
 * @param hosts the nodes that random flows may join
 */
public record ImportedNetwork(
    List<Link> links, Set<List<String>> connectors, List<String> hosts, Paths paths) {
  static final double LEAST_LATENCY_SECONDS = 1e-6;

  /** The file's own routing. */
  public interface Paths {
    /** The nodes to cross, an empty list for the scenario's routing, or nothing if no way leads. */
    Optional<List<String>> between(String from, String to);
  }

  /** A link with the default queue; a latency of zero, which no link can have, is raised. */
  public static Link link(Edge edge, double bps, double reverseBps, double seconds, Notes notes) {
    if (seconds == 0) {
      notes.add("raised a latency of 0 to " + new Time(LEAST_LATENCY_SECONDS), label(edge));
    }
    try {
      return new Link(
          edge.from(),
          edge.to(),
          new Rate(bps),
          new Rate(reverseBps),
          new Time(seconds == 0 ? LEAST_LATENCY_SECONDS : seconds),
          edge.loss(),
          QueueDisc.DEFAULT);
    } catch (InputException e) {
      throw e.within(edge.place());
    }
  }

  /** The same key for both orders of two nodes. */
  public static List<String> pair(String a, String b) {
    return a.compareTo(b) < 0 ? List.of(a, b) : List.of(b, a);
  }

  static String label(Edge edge) {
    return edge.from() + " -- " + edge.to();
  }

  /** Rounds away the binary noise of a sum or product, so that it prints short. */
  public static double tidy(double value, int digits) {
    return Double.parseDouble(Numbers.rounded(value, digits));
  }

  public Set<String> nodes() {
    Set<String> nodes = new LinkedHashSet<>();
    links.forEach(link -> Collections.addAll(nodes, link.a(), link.b()));
    connectors.forEach(nodes::addAll);
    return nodes;
  }
}
