package org.flowtruth.generate;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a flow goes, before a {@link CommonParameters} says what it sends.
 *
 * @param path the nodes to cross, or empty to be routed
 * @param members multiplies the workload's {@code count}
 */
public record Route(String id, String from, String to, List<String> path, int members) {
  public static Route of(String id, String from, String to) {
    return new Route(id, from, to, List.of(), 1);
  }

  /** The nodes at which some route begins or ends. */
  static List<String> ends(List<Route> routes) {
    return routes.stream().flatMap(route -> Stream.of(route.from, route.to)).distinct().toList();
  }

  static Route along(String id, List<String> path) {
    return new Route(id, path.get(0), path.get(path.size() - 1), path, 1);
  }

  /** Routes f0, f1, ... between two different ends; asking for more keeps the first ones. */
  static List<Route> random(List<String> ends, int count, long seed) {
    Function<String, Route> draw = randomPairs(ends, seed);
    return IntStream.range(0, count).mapToObj(f -> draw.apply("f" + f)).toList();
  }

  /** Gives each id that it is called with the next random pair of different ends. */
  public static Function<String, Route> randomPairs(List<String> ends, long seed) {
    Random random = new Draws(seed).stream("pairs", "");
    return id -> {
      int from = random.nextInt(ends.size());
      int to = (from + 1 + random.nextInt(ends.size() - 1)) % ends.size();
      return of(id, ends.get(from), ends.get(to));
    };
  }
}
