package org.flowtruth.importer.graph;

import org.flowtruth.generate.Route;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * A flow to be made. What is null comes from the workload.
 *
 * @param place where the user asked for it
 */
public record Demand(
    Route route,
    @Nullable Traffic traffic,
    @Nullable Integer count,
    @Nullable Time start,
    @Nullable Time stop,
    String place) {
  public static Demand of(Route route, String place) {
    return new Demand(route, null, null, null, null, place);
  }

  public Flow applyTo(Flow flow) {
    try {
      return flow.withTraffic(traffic == null ? flow.traffic() : traffic)
          .withCount(count == null ? flow.count() : count)
          .withTimes(start == null ? flow.start() : start, stop == null ? flow.stop() : stop);
    } catch (InputException e) {
      throw e.within(place);
    }
  }
}
