package org.flowtruth.generate.workload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.flowtruth.format.JsonValue;
import org.flowtruth.format.Numbers;
import org.flowtruth.generate.Arguments;
import org.flowtruth.generate.Draws;
import org.flowtruth.generate.Route;
import org.flowtruth.scenario.Flow;
import org.flowtruth.scenario.InputException;
import org.flowtruth.scenario.Limits;
import org.flowtruth.scenario.Size;
import org.flowtruth.scenario.Time;
import org.flowtruth.scenario.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Transfers that arrive at the rate which loads the busiest link as asked. Sizes, pairs, gaps and
 * paths have a random stream each, so another load gives the same flows, closer or further apart.
 */
public final class Workload {
  private enum Gaps {
    POISSON,
    LOGNORMAL
  }

  private enum Pattern {
    UNIFORM,
    PERMUTATION,
    RACK_LOCAL,
    MATRIX,
    OWN
  }

  private record Arrival(String id, int from, int to, double bytes, double seconds) {}

  private final Sizes sizes;
  private final double load;
  private final int count;
  private final Gaps gaps;
  private final double sigma;
  private final @Nullable Pattern pattern;
  private final double locality;
  private final @Nullable PairWeights matrix;
  private final @Nullable Incast incast;

  public Workload(JsonValue json) {
    json.allowing(
        "sizes",
        "sizeUnit",
        "load",
        "flows",
        "gaps",
        "sigma",
        "pattern",
        "locality",
        "matrix",
        "incast");
    sizes = Sizes.read(json);
    load = json.get("load", value -> Arguments.number(value, 1e-4, 10), 0.5);
    count =
        json.get(
            "flows",
            value -> Arguments.flows(value, json.find("incast").isPresent() ? 0 : 1),
            1000);
    gaps = json.get("gaps", value -> value.asEnum(Gaps.class), Gaps.POISSON);
    sigma = json.get("sigma", value -> Arguments.number(value, 0, 5), 1.0);
    matrix = json.find("matrix").map(PairWeights::read).orElse(null);
    pattern =
        json.find("pattern")
            .map(value -> value.asEnum(Pattern.class))
            .orElse(matrix == null ? null : Pattern.MATRIX);
    locality = json.get("locality", value -> Arguments.number(value, 0, 1), 0.8);
    incast = json.find("incast").map(value -> Incast.read(value, count > 0)).orElse(null);
    onlyIf(gaps == Gaps.LOGNORMAL, json, "sigma", "gaps to lognormal");
    onlyIf(pattern == Pattern.RACK_LOCAL, json, "locality", "pattern to rack-local");
    onlyIf(pattern == Pattern.MATRIX, json, "matrix", "pattern to matrix");
    for (String key : List.of("sizes", "load", "gaps", "pattern", "matrix")) {
      onlyIf(count > 0, json, key, "flows above 0");
    }
    if (pattern == Pattern.MATRIX && matrix == null) {
      throw json.get("pattern").error("no file gives the weights", "set workload.matrix");
    }
  }

  private static void onlyIf(boolean used, JsonValue json, String key, String setting) {
    if (!used && json.find(key).isPresent()) {
      throw json.get(key)
          .error("this would change nothing", "leave it out, or set workload." + setting);
    }
  }

  /** Whether its flows join the pairs that the network's own flows would. */
  public boolean usesOwnPairs(boolean hasHosts) {
    return pattern == null ? !hasHosts : pattern == Pattern.OWN;
  }

  /**
   * The flows, in the order of their starts.
   *
   * @param ownPairs those of the network's own flows if {@link #usesOwnPairs}, and else none
   */
  public List<Flow> flows(
      HostNetwork network, List<Route> ownPairs, long seed, Consumer<String> notes) {
    sizes.notes().forEach(notes);
    Draws draws = new Draws(seed);
    List<Arrival> arrivals = new ArrayList<>();
    double spanSeconds = 0;
    int[] targets = {};
    if (count > 0) {
      Pairs pairs = pairs(network, ownPairs, draws);
      double[] shares = pairs.channelShares(network);
      int target = busiest(shares, network);
      double meanGap =
          8 * sizes.law().mean() * shares[target] / (load * network.capacityBps(target));
      double least = (1 - 1e-9) * shares[target] / network.capacityBps(target);
      targets =
          IntStream.range(0, shares.length)
              .filter(c -> shares[c] / network.capacityBps(c) >= least)
              .toArray();
      spanSeconds = addBackground(pairs, meanGap, draws, arrivals);
    }
    if (incast != null) {
      addIncast(incast, network, spanSeconds, draws, arrivals);
    }
    Flow[] flows = new Flow[arrivals.size()];
    double[] bytes = new double[2 * network.links().size()];
    Map<List<String>, List<String>> paths = new HashMap<>();
    network.routeAll(
        arrivals.stream().mapToInt(Arrival::from).toArray(),
        arrivals.stream().mapToInt(Arrival::to).toArray(),
        draws,
        (route, f) -> {
          flows[f] =
              flow(arrivals.get(f), paths.computeIfAbsent(network.path(route), path -> path));
          Arrays.stream(route).forEach(channel -> bytes[channel] += arrivals.get(f).bytes);
        });
    if (spanSeconds > 0) {
      notes.accept(offered(bytes, targets, network, flows.length, spanSeconds));
    }
    Arrays.sort(flows, Comparator.comparingDouble(flow -> flow.start().seconds()));
    return Arrays.asList(flows);
  }

  private Pairs pairs(HostNetwork network, List<Route> ownPairs, Draws draws) {
    if (matrix != null) {
      return matrix.on(network);
    } else if (!ownPairs.isEmpty()) {
      return Pairs.along(network, ownPairs);
    } else if (pattern == Pattern.PERMUTATION) {
      return Pairs.permutation(network, draws.stream("permutation", "workload"));
    }
    return pattern == Pattern.RACK_LOCAL
        ? Pairs.rackLocal(network, locality)
        : Pairs.uniform(network);
  }

  private static int busiest(double[] amounts, HostNetwork network) {
    return IntStream.range(0, amounts.length)
        .boxed()
        .max(Comparator.comparingDouble(channel -> amounts[channel] / network.capacityBps(channel)))
        .orElseThrow();
  }

  /** Returns the last start. */
  private double addBackground(
      Pairs pairs, double meanGapSeconds, Draws draws, List<Arrival> arrivals) {
    Random forPairs = draws.stream("pairs", "workload");
    Random forSizes = draws.stream("sizes", "workload");
    Random forGaps = draws.stream("gaps", "workload");
    double seconds = 0;
    for (int f = 0; f < count; f++) {
      seconds +=
          meanGapSeconds
              * (gaps == Gaps.POISSON
                  ? -StrictMath.log(1 - forGaps.nextDouble())
                  : StrictMath.exp(sigma * forGaps.nextGaussian() - sigma * sigma / 2));
      int[] pair = pairs.draw(forPairs);
      arrivals.add(new Arrival("f" + f, pair[0], pair[1], sizes.drawBytes(forSizes), seconds));
    }
    return seconds;
  }

  private static void addIncast(
      Incast incast, HostNetwork network, double spanSeconds, Draws draws, List<Arrival> arrivals) {
    Random random = draws.stream("incast", "workload");
    int bursts = incast.burstsUntil(spanSeconds);
    if (arrivals.size() + (long) bursts * incast.senders() > Limits.MAX_FLOWS) {
      throw new InputException(
          "", "there would be over " + Limits.MAX_FLOWS + " flows", "ask for fewer");
    }
    for (int burst = 0; burst < bursts; burst++) {
      int[] hosts = incast.draw(network.hosts(), random);
      double seconds = incast.startSeconds() + burst * incast.periodSeconds();
      for (int s = 1; s < hosts.length; s++) {
        arrivals.add(
            new Arrival(
                "incast" + burst + "-" + (s - 1), hosts[s], hosts[0], incast.bytes(), seconds));
      }
    }
  }

  // Whole nanoseconds, which every engine and the field's files can hold.
  private static Flow flow(Arrival arrival, List<String> path) {
    Time start = new Time(Math.rint(arrival.seconds * 1e9) / 1e9);
    Traffic traffic = new Traffic.Sized(new Size(arrival.bytes));
    return new Flow(
        arrival.id, path.get(0), path.get(path.size() - 1), path, traffic, 1, start, null);
  }

  private String offered(
      double[] bytes, int[] targets, HostNetwork network, int flows, double spanSeconds) {
    int channel = busiest(bytes, network);
    IntToDoubleFunction loads = c -> 8 * bytes[c] / network.capacityBps(c) / spanSeconds;
    double meanLoad = Arrays.stream(targets).mapToDouble(loads).average().orElseThrow();
    return flows
        + " flows arrive in "
        + new Time(Double.parseDouble(Numbers.rounded(spanSeconds, 3)))
        + " and offer a load of "
        + Numbers.rounded(loads.applyAsDouble(channel), 3)
        + " to the busiest link, "
        + network.label(channel)
        + (targets.length == 1 && targets[0] == channel
            ? ""
            : ", and "
                + Numbers.rounded(meanLoad, 3)
                + " on average to the "
                + targets.length
                + " expected to be busiest")
        + "; the target was "
        + Numbers.exact(load)
        + (incast == null ? "" : ", without the incast");
  }
}
