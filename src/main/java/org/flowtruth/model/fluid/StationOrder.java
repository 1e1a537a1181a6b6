package org.flowtruth.model.fluid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An order in which each station can take a block of steps before the next takes any. That keeps a
 * station's state in the processor's cache, which decides the speed on large networks. It is sound
 * if every station comes after those that feed it with a lag shorter than the block.
 */
record StationOrder(List<Station> order, int blockSteps) {
  /** The longest block, up to a bound, whose short lags form no cycle; one step always does. */
  static StationOrder of(List<Station> stations, int mostSteps) {
    for (int steps = mostSteps; steps > 1; steps--) {
      List<Station> order = sorted(stations, steps);
      if (order.size() == stations.size()) {
        return new StationOrder(order, steps);
      }
    }
    return new StationOrder(stations, 1);
  }

  /** Kahn's algorithm, depth first so that fresh data is used soon. It omits cycles. */
  private static List<Station> sorted(List<Station> stations, int steps) {
    Map<Station, Integer> feeders = new HashMap<>();
    for (Station station : stations) {
      station.fedWithin(steps).forEach(next -> feeders.merge(next, 1, Integer::sum));
    }
    Deque<Station> ready = new ArrayDeque<>();
    stations.stream().filter(station -> !feeders.containsKey(station)).forEach(ready::add);
    List<Station> order = new ArrayList<>();
    while (!ready.isEmpty()) {
      Station station = ready.pop();
      order.add(station);
      for (Station next : station.fedWithin(steps)) {
        if (feeders.merge(next, -1, Integer::sum) == 0) {
          ready.push(next);
        }
      }
    }
    return order;
  }
}
