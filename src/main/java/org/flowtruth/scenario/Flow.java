package org.flowtruth.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a scenario's flows: {@code count} identical members between two nodes.
 *
 * @param pinnedPath the nodes to cross, or empty to be routed; {@link Scenario#path} has the result
 * @param stop when the members stop sending, or null for never
 * @param variant null for the scenario's, and for udp; {@link Scenario#variant} has the result
 */
public record Flow(
    String id,
    String from,
    String to,
    List<String> pinnedPath,
    Traffic traffic,
    int count,
    Time start,
    @Nullable Time stop,
    Tcp.@Nullable Variant variant) {
  public Flow {
    variant = traffic instanceof Traffic.Udp ? null : variant;
    Limits.name("id", id);
    if (from.equals(to)) {
      throw new InputException(
          "to", "the flow ends at its source, \"" + to + "\"", "name another node");
    }
    pinnedPath = List.copyOf(pinnedPath);
    if (!pinnedPath.isEmpty()
        && !(pinnedPath.get(0).equals(from) && pinnedPath.get(pinnedPath.size() - 1).equals(to))) {
      throw new InputException(
          "path",
          "the path does not lead from \"" + from + "\" to \"" + to + "\"",
          "list every node, both ends included");
    }
    Limits.number("count", count, 1, Limits.MAX_COUNT);
    Limits.time("start", start, 0, Limits.MAX_SECONDS);
    if (stop != null) {
      Limits.time("stop", stop, 0, Limits.MAX_SECONDS);
      if (stop.seconds() <= start.seconds()) {
        throw new InputException("stop", stop + " is not after the start, " + start, "stop later");
      }
    }
  }

  /** With the scenario's variant. */
  public Flow(
      String id,
      String from,
      String to,
      List<String> pinnedPath,
      Traffic traffic,
      int count,
      Time start,
      @Nullable Time stop) {
    this(id, from, to, pinnedPath, traffic, count, start, stop, null);
  }

  /** One routed member that starts at 0 and is never stopped. */
  public static Flow of(String id, String from, String to, Traffic traffic) {
    return new Flow(id, from, to, List.of(), traffic, 1, Time.ZERO, null);
  }

  /** The stop, or infinity. */
  public double stopSeconds() {
    return stop == null ? Double.POSITIVE_INFINITY : stop.seconds();
  }

  public Flow withCount(int newCount) {
    return new Flow(id, from, to, pinnedPath, traffic, newCount, start, stop, variant);
  }

  public Flow withTraffic(Traffic newTraffic) {
    return new Flow(id, from, to, pinnedPath, newTraffic, count, start, stop, variant);
  }

  public Flow withPinnedPath(List<String> path) {
    return new Flow(id, from, to, path, traffic, count, start, stop, variant);
  }

  public Flow withTimes(Time newStart, @Nullable Time newStop) {
    return new Flow(id, from, to, pinnedPath, traffic, count, newStart, newStop, variant);
  }

  public Flow withVariant(Tcp.@Nullable Variant newVariant) {
    return new Flow(id, from, to, pinnedPath, traffic, count, start, stop, newVariant);
  }
}
