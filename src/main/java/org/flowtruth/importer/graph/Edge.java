package org.flowtruth.importer.graph;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.flowtruth.importer.ImportOptions;
import org.flowtruth.importer.text.Fields;
import org.flowtruth.importer.text.NamedQuantity;
import org.jspecify.annotations.Nullable;

/**
 * An edge as a file gives it, between two node ids. A null is a gap.
 *
 * @param directed whether the other direction may have an edge of its own
 */
public record Edge(
    String from,
    String to,
    @Nullable Double bandwidthBps,
    @Nullable Double reverseBps,
    @Nullable Double latencySeconds,
    double loss,
    boolean directed,
    String place) {

  /** Finds an edge's values under the names that people and the Topology Zoo give them. */
  public static final class Reader {
    private final NamedQuantity bandwidth;
    private final NamedQuantity reverse;
    private final NamedQuantity latency;
    private final NamedQuantity zooBps = NamedQuantity.plain("LinkSpeedRaw");
    private final NamedQuantity loss = NamedQuantity.plain("loss(?:[ _-]?rate)?");

    public Reader(ImportOptions options) {
      String unit = options.bandwidthUnit();
      bandwidth = NamedQuantity.rate("bandwidth|capacity|bw|speed", unit, "--bandwidth-unit");
      reverse = NamedQuantity.rate("reverse[ _-]?(?:bandwidth|capacity)", unit, "--bandwidth-unit");
      latency = NamedQuantity.time("latency|delay", options.latencyUnit(), "--latency-unit");
    }

    public boolean knows(String name) {
      return Stream.of(bandwidth, reverse, latency, zooBps, loss).anyMatch(q -> q.isNamed(name));
    }

    public Edge read(
        String from, String to, Fields fields, List<String> names, boolean directed, String place) {
      Double bps = bandwidth.find(fields, names);
      return new Edge(
          from,
          to,
          bps == null ? zooBps.find(fields, names) : bps,
          reverse.find(fields, names),
          latency.find(fields, names),
          Objects.requireNonNullElse(loss.find(fields, names), 0.0),
          directed,
          place);
    }
  }
}
